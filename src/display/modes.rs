//! Glass with a quick black/white mode beside the one for all of its inks: the content picks.

use super::detector::Content;
use super::{Buffering, Display};
use crate::backend::{Packing, Waveform};
use crate::bus::Wiring;
use crate::color::{Bw, Ink};
use crate::schedule::Obstacle;

impl<I: Ink, B: Wiring, M: Buffering> Display<'_, I, B, M> {
    /// Whether this is colour glass that is also driven in black and white. `MAY_HAVE_MODES` lets
    /// firmware for other glass leave out the code of this file.
    pub(super) fn has_modes(&self) -> bool {
        Self::MAY_HAVE_MODES && self.other_mode.is_some()
    }

    pub(super) fn is_in_black_white_mode(&self) -> bool {
        Self::MAY_HAVE_MODES && self.driver.mode().layout.packing == Packing::Mono
    }

    /// The inks that stand in the way of a partial refresh, if any do.
    pub(super) fn obstacle_of_inks(&self) -> Option<Obstacle> {
        match (self.detector.drawn_content, self.detector.shown_content) {
            _ if !self.has_modes() => None,
            (Content::ExtraInks, _) if I::PACKING == Packing::Gray => Some(Obstacle::GrayInFrame),
            (Content::ExtraInks, _) => Some(Obstacle::ColorInFrame),
            (_, Content::ExtraInks) => Some(Obstacle::InksOnGlass),
            _ => None,
        }
    }

    /// Has the driver enter the mode in which the frame can be refreshed with this waveform.
    pub(super) fn enter_mode_to_refresh(&mut self, waveform: Waveform) {
        self.detector.shown_content = self.detector.drawn_content;
        // Three-colour glass has no flash but the one for all of its inks.
        if I::PACKING == Packing::TwoPlane && waveform != Waveform::Differential {
            self.enter_mode_for(Content::ExtraInks);
        } else {
            self.enter_mode_of_glass();
        }
    }

    /// Whether the driver is in another mode than that of what the glass shows.
    pub(super) fn is_in_other_mode(&self) -> bool {
        self.has_modes() && !self.is_in_mode_for(self.detector.shown_content)
    }

    pub(super) fn enter_mode_of_glass(&mut self) {
        self.enter_mode_for(self.detector.shown_content);
    }

    fn is_in_mode_for(&self, content: Content) -> bool {
        self.is_in_black_white_mode() == (content == Content::BlackWhite)
    }

    fn enter_mode_for(&mut self, content: Content) {
        let changes = self.has_modes() && !self.is_in_mode_for(content);
        if let (true, Some(other)) = (changes, &mut self.other_mode) {
            self.driver.exchange_mode(other);
        }
    }

    /// The code that the backend of the driver's mode has for an ink of the frame.
    pub(super) fn code_in_mode(&self, code: u8) -> u8 {
        if !self.is_in_black_white_mode() {
            return code;
        }
        let light = if I::PACKING == Packing::Gray { 0b10 } else { 0b01 };
        (if code & light != 0 { Bw::White } else { Bw::Black }) as u8
    }
}
