//! Has a screen drawn in bands, to find what changed and to send it.
//!
//! | The display has | Changes are found by | A band is |
//! |---|---|---|
//! | tile hashes | one run that hashes the drawing calls | any part of a changed window |
//! | tile hashes, and a screen that reads pixels | hashing the pixels of each band | whole rows |
//! | no hashes | a checksum of the pixels of each band | whole rows |
//!
//! With no hashes, there is no search when all of the screen is certain to be sent. Its checksum is
//! taken on the way.

use super::checksum::{Checksum, Screen};
use super::draw::Draw;
use super::{Buffering, Cause, Display};
use crate::backend::Quirk;
use crate::bus::Wiring;
use crate::color::Ink;
use crate::damage::{Window, crc};
use crate::frame::HashedCalls;

/// What a search takes its hashes and its checksum of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Search {
    Pixels,
    /// A checksum of calls is to be matched, so the screen is known not to read pixels.
    Calls,
    /// Calls, unless the screen reads pixels.
    Any,
}

impl Search {
    /// The search whose result can be compared with this.
    pub fn matching(checksum: Option<Checksum>) -> Self {
        match checksum {
            Some(Checksum::Pixels(_)) => Self::Pixels,
            Some(Checksum::Calls(_)) => Self::Calls,
            None => Self::Any,
        }
    }
}

impl<I: Ink, B: Wiring, M: Buffering> Display<'_, I, B, M> {
    /// Finds what changed, and says whether the screen has extra inks, if that matters.
    ///
    /// A search that fails half-way loses nothing: each hash it renewed has its change on the list.
    pub(super) fn search_bands<D>(
        &mut self,
        search: Search,
        draw: &mut impl Draw<I, D>,
    ) -> Result<bool, Cause<B::Error, D>> {
        self.take_hashes_back();
        let detector = &self.detector;
        let is_first = detector.screens.drawn.checksum().is_none();
        if is_first && detector.has_hashes() && search == Search::Any {
            self.try_real_bands(draw)?;
        }
        let had_changes = self.detector.begin_bands();
        let calls = if search == Search::Pixels { None } else { self.hash_calls(draw)? };
        let (checksum, extra_inks) = match calls {
            Some(calls) => (Checksum::Calls(calls.checksum), calls.extra_inks),
            None => self.hash_pixels(draw)?,
        };
        self.detector.end_bands(checksum, had_changes);

        // Calls do not tell whether later ones covered those inks, so the pixels have to.
        let mut rest = extra_inks.filter(|_| self.has_modes());
        while let Some(window) = rest {
            self.draw_band(window, draw)?;
            if self.holds_extra_inks() {
                return Ok(true);
            }
            rest = window.below(self.frame.raster().rows.end);
        }
        Ok(false)
    }

    /// Shows whether the screen reads pixels, before it is run without any. One band does, unless
    /// the screen asks what is visible, as it may then do other things in other bands.
    fn try_real_bands<D>(&mut self, draw: &mut impl Draw<I, D>) -> Result<(), Cause<B::Error, D>> {
        let mut rest = Some(Window::whole(self.detector.layout));
        while let Some(window) = rest {
            self.draw_band(window, draw)?;
            let is_in_doubt = self.frame.was_asked_what_is_visible() && !self.frame.was_read();
            rest = window.below(self.frame.raster().rows.end).filter(|_| is_in_doubt);
        }
        Ok(())
    }

    pub(super) fn can_skip_search(&mut self) -> bool {
        self.take_hashes_back();
        // Glass with two modes needs the search to tell which of them to send the screen in, and a
        // checksum can be taken on the way only of rows that go in order.
        let reorders_rows = self.driver.mode().controller.has(Quirk::ReordersRows);
        let needs_search = self.detector.has_hashes() || self.has_modes() || reorders_rows;
        self.scheduler.owes_refresh() && !needs_search && self.has_its_frame()
    }

    /// Takes all of the screen as changed, without drawing it.
    pub(super) fn skip_search(&mut self) {
        self.take_hashes_back();
        self.frame.hold_nothing();
        self.detector.skip_bands();
    }

    /// Leaves the tile hashes ready for the next search, if the screen was searched by its pixels
    /// only for the sake of a saved checksum.
    pub(super) fn renew_hashes<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Cause<B::Error, D>> {
        let detector = &self.detector;
        let is_on_the_glass = detector.changes.is_empty();
        let is_due = matches!(detector.screens.drawn, Screen::Known(Checksum::Pixels(_)))
            && !detector.screens.read_pixels;
        if is_due && detector.has_hashes() {
            self.search_bands(Search::Any, draw)?;
            if is_on_the_glass {
                self.detector.changes.clear();
            }
        }
        Ok(())
    }

    /// `None` if there are no hashes, or the screen reads pixels.
    fn hash_calls<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<Option<HashedCalls>, Cause<B::Error, D>> {
        let detector = &mut self.detector;
        let can_hash = !detector.screens.read_pixels;
        let Some(hashes) = detector.hashes().filter(|_| can_hash) else { return Ok(None) };
        self.frame.start_hashing(core::mem::take(hashes));
        let drawn = self.frame.run(|band| draw(band));
        let calls = self.take_hashes_back();
        if self.frame.was_read() {
            // What it read was made up, and so may be the cause of any error.
            self.detector.screens.read_pixels = true;
            return Ok(None);
        }
        drawn.map_err(Cause::Draw)?;
        calls.map(Some).ok_or(Cause::WrongFrame)
    }

    /// The frame is lent the hashes while a screen runs, and still has them if that panicked.
    fn take_hashes_back(&mut self) -> Option<HashedCalls> {
        let detector = &mut self.detector;
        let (hashes, calls) = self.frame.finish_hashing(&mut detector.changes)?;
        *detector.hashes()? = hashes;
        Some(calls)
    }

    /// Returns the checksum, and the first band that has extra inks.
    fn hash_pixels<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(Checksum, Option<Window>), Cause<B::Error, D>> {
        let (mut checksum, mut extra_inks) = (crc::EMPTY, None);
        let mut rest = Some(Window::whole(self.detector.layout));
        while let Some(window) = rest {
            self.draw_band(window, draw)?;
            if extra_inks.is_none() && self.holds_extra_inks() {
                extra_inks = Some(window);
            }
            let band = self.frame.raster();
            checksum = crc::extend_with_rows(checksum, &band);
            self.detector.scan_band(&band);
            rest = window.below(band.rows.end);
        }
        Ok((Checksum::Pixels(checksum), extra_inks))
    }

    /// Has the screen drawn on as much of `window`, from its top, as the band holds.
    pub(super) fn draw_band<D>(
        &mut self,
        mut window: Window,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Cause<B::Error, D>> {
        // This test of a constant lets firmware with a whole frame leave out the code below.
        if !M::BANDED {
            return Err(Cause::WrongFrame);
        }
        if self.detector.screens.read_pixels {
            // It may read any pixel of a row that it draws in.
            window = Window::new(0..self.detector.layout.banks(), window.rows());
        }
        self.frame.hold(window);
        let drawn = self.frame.run(|band| draw(band));
        self.detector.screens.read_pixels |= self.frame.was_read();
        drawn.map_err(Cause::Draw)?;

        let band = self.frame.raster();
        if !self.has_its_frame() || !band.holds(window.banks(), window.y()) {
            return Err(Cause::WrongFrame);
        }
        if !self.detector.has_hashes() {
            self.detector.screens.drawn.take_in(&band);
        }
        Ok(())
    }
}
