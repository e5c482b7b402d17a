//! Finds what differs between the frame and the glass, before anything is decided.

use super::bands::Search;
use super::detector::Content;
use super::draw::{Draw, draw_nothing};
use super::{Buffering, Cause, Display, Error};
use crate::backend::Step;
use crate::bus::Wiring;
use crate::color::Ink;
use crate::schedule::Update;

impl<I: Ink, B: Wiring> Display<'_, I, B> {
    /// Whether [`flush_with`](Self::flush_with) would use the bus, given this `update`. Nothing is
    /// sent, and the update does not count as given.
    ///
    /// Ask before work that only a refresh needs, such as switching the panel's supply on. If the
    /// answer is no, the flush reports that it is unchanged or deferred, or fails with
    /// [`Cause::WrongFrame`].
    pub fn needs_bus(&mut self, update: Update) -> bool {
        if self.has_started_flush() {
            return true;
        }
        self.notice_interruption();
        if self.find_changes(&mut draw_nothing).is_err() {
            return false;
        }
        let mut scheduler = self.scheduler.clone();
        let conditions = scheduler.assess(&update);
        scheduler.would_refresh(&conditions, self.detector.changes.bounds())
            || self.driver.chip.needs_powering_off()
    }
}

impl<I: Ink, B: Wiring, M: Buffering> Display<'_, I, B, M> {
    /// Brings the detector's changes up to date.
    pub(super) fn find_changes<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Error<B::Error, D>> {
        if M::BANDED && self.can_skip_search() {
            self.skip_search();
            return Ok(());
        }
        self.search(Search::matching(self.detector.unseen), draw)?;
        // Against a picture that is unseen, the changes are everywhere or nowhere.
        if self.detector.unseen.is_some_and(|unseen| !self.take_frame_as_shown(unseen)) {
            self.detector.change_everything();
        }
        self.prepare_next_search(draw)
    }

    pub(super) fn search<D>(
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
            if self.scheduler.knows_glass() && self.detector.unseen.is_none() {
                self.detector.scan(&self.frame.raster(), self.frame.damage());
            } else {
                // Everything will be sent, so there is nothing to compare; only hashes to renew.
                self.detector.scan_band(&self.frame.raster());
            }
            self.holds_extra_inks()
        };
        self.detector.drawn_content =
            if extra_inks { Content::ExtraInks } else { Content::BlackWhite };
        self.frame.damage_mut().clear();
        Ok(())
    }

    pub(super) fn prepare_next_search<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Error<B::Error, D>> {
        if M::BANDED {
            self.renew_hashes(draw).map_err(|cause| Error::new(Step::Draw, cause))?;
        }
        Ok(())
    }

    pub(super) fn holds_extra_inks(&self) -> bool {
        self.has_modes() && self.frame.raster().has_extra_inks()
    }

    pub(super) fn has_its_frame(&self) -> bool {
        self.frame.address() == self.frame_address
    }
}
