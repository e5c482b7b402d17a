//! Brings the frame to the engine: looks for changes, and starts operations.

use embedded_graphics_core::draw_target::DrawTarget;

use super::bands::Search;
use super::draw::Draw;
use super::engine::{Content, Task};
use super::{Buffering, Cause, Display, Error, Resume};
use crate::backend::Step;
use crate::bus::Wiring;
use crate::color::Ink;
use crate::schedule::Update;

impl<I: Ink, B: Wiring, M: Buffering> Display<'_, I, B, M> {
    /// Finds what changed, if the task needs that, and sets the engine to work on it.
    #[inline(always)]
    pub(super) fn begin<D>(
        &mut self,
        task: Task,
        update: &Update,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Error<B::Error, D>> {
        self.engine.abandon_unfinished_work();
        if let Task::Flush | Task::Whiten | Task::Wake = task {
            if M::BANDED && self.can_skip_search() {
                self.skip_search();
            } else {
                self.find_changes(Search::matching(self.engine.unseen_picture()), draw)?;
                self.prepare_next_search(draw)?;
            }
        }
        let border = if task == Task::Whiten { Some(I::WHITE.code()) } else { self.engine.border };
        self.engine.begin(task, update, border);
        Ok(())
    }

    pub(super) fn whiten_frame(&mut self) {
        let Ok(()) = self.frame.clear(I::WHITE);
        self.request_full();
    }

    pub(super) fn begin_resume<D>(
        &mut self,
        state: &[u8],
        draw: &mut impl Draw<I, D>,
    ) -> Result<Resume, Error<B::Error, D>> {
        self.engine.distrust_glass();
        let picture = if M::BANDED { self.engine.picture_in(state) } else { None };
        if M::BANDED && picture.is_none() && self.has_its_frame() {
            self.skip_search();
        } else {
            self.find_changes(Search::matching(picture), draw)?;
        }
        let resume = self.engine.load(state, &self.frame.raster());
        self.prepare_next_search(draw)?;
        self.engine.begin(Task::Restore, &Update::new(), self.engine.border);
        Ok(resume)
    }

    fn prepare_next_search<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Error<B::Error, D>> {
        if M::BANDED {
            self.renew_hashes(draw).map_err(|cause| Error::new(Step::Draw, cause))?;
        }
        Ok(())
    }

    pub(super) fn find_changes<D>(
        &mut self,
        search: Search,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Error<B::Error, D>> {
        if !self.has_its_frame() {
            return Err(Error::new(Step::Draw, Cause::WrongFrame));
        }
        let extra_inks = if M::BANDED {
            self.search_bands(search, draw).map_err(|cause| Error::new(Step::Draw, cause))?
        } else {
            self.engine.scan(&self.frame.raster(), self.frame.damage());
            self.holds_extra_inks()
        };
        if Self::MAY_HAVE_MODES {
            self.engine.set_content(if extra_inks {
                Content::ExtraInks
            } else {
                Content::BlackWhite
            });
        }
        self.engine.compare_with_unseen(&self.frame.raster());
        self.frame.damage_mut().clear();
        Ok(())
    }

    pub(super) fn holds_extra_inks(&self) -> bool {
        Self::MAY_HAVE_MODES && self.engine.has_modes() && self.frame.raster().has_extra_inks()
    }

    /// Takes over an operation whose refresh was left running.
    pub(super) fn take_back(&mut self) {
        let drawn = self.has_its_frame().then(|| self.frame.damage());
        self.engine.take_back(drawn);
    }

    /// The outcome of an operation that has ended.
    pub(super) fn verdict<D>(
        &self,
        outcome: Result<(), Error<B::Error, D>>,
    ) -> Result<(), Error<B::Error, D>> {
        match self.engine.refused_warning() {
            Some((step, warning)) if outcome.is_ok() => {
                Err(Error::new(step, Cause::Warning(warning)))
            }
            _ => outcome,
        }
    }

    /// Whoever is lent the frame can put another in its place.
    pub(super) fn has_its_frame(&self) -> bool {
        self.frame.belongs_to_a_display() && self.frame.layout() == self.engine.layout
    }
}
