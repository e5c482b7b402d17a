//! Glass with a quick black/white mode beside the one for all of its inks: the content picks.

use super::{Buffering, Display};
use crate::backend::{Packing, Waveform};
use crate::bus::Wiring;
use crate::color::{Bw, Ink};
use crate::panels::InkMode;
use crate::schedule::Obstacle;

/// What a picture needs of the glass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    BlackWhite,
    /// Grey or colour.
    ExtraInks,
}

pub(super) struct Modes {
    /// The mode that the driver is not in.
    other: InkMode,
    pub drawn: Content,
    pub shown: Content,
}

impl Modes {
    pub fn new(black_white: InkMode) -> Self {
        Self { other: black_white, drawn: Content::BlackWhite, shown: Content::ExtraInks }
    }
}

impl<I: Ink, B: Wiring, M: Buffering> Display<'_, I, B, M> {
    /// The constant lets firmware for other glass leave all of this out.
    fn modes(&self) -> Option<&Modes> {
        self.modes.as_ref().filter(|_| Self::MAY_HAVE_MODES)
    }

    pub(super) fn has_modes(&self) -> bool {
        self.modes().is_some()
    }

    pub(super) fn is_in_black_white_mode(&self) -> bool {
        Self::MAY_HAVE_MODES && self.driver.mode().layout.packing == Packing::Mono
    }

    /// The inks that stand in the way of a partial refresh, if any do.
    pub(super) fn obstacle_of_inks(&self) -> Option<Obstacle> {
        let modes = self.modes()?;
        match (modes.drawn, modes.shown) {
            (Content::ExtraInks, _) if I::PACKING == Packing::Gray => Some(Obstacle::GrayInFrame),
            (Content::ExtraInks, _) => Some(Obstacle::ColorInFrame),
            (_, Content::ExtraInks) => Some(Obstacle::InksOnGlass),
            _ => None,
        }
    }

    /// Has the driver enter the mode in which the frame can be refreshed with this waveform.
    pub(super) fn enter_mode_to_refresh(&mut self, waveform: Waveform) {
        self.assume_shown(None);
        // Three-colour glass has no flash but the one for all of its inks.
        if I::PACKING == Packing::TwoPlane && waveform != Waveform::Differential {
            self.enter_mode_for(Content::ExtraInks);
        } else {
            self.enter_mode_of_glass();
        }
    }

    /// Takes the glass to show this content, or else that of the frame.
    pub(super) fn assume_shown(&mut self, shown: Option<Content>) {
        if let (true, Some(modes)) = (Self::MAY_HAVE_MODES, &mut self.modes) {
            modes.shown = shown.unwrap_or(modes.drawn);
        }
    }

    /// Whether the driver is in another mode than that of what the glass shows.
    pub(super) fn is_in_other_mode(&self) -> bool {
        self.modes().is_some_and(|modes| !self.is_in_mode_for(modes.shown))
    }

    pub(super) fn enter_mode_of_glass(&mut self) {
        if let Some(modes) = self.modes() {
            self.enter_mode_for(modes.shown);
        }
    }

    fn is_in_mode_for(&self, content: Content) -> bool {
        self.is_in_black_white_mode() == (content == Content::BlackWhite)
    }

    fn enter_mode_for(&mut self, content: Content) {
        if let (false, Some(modes)) = (self.is_in_mode_for(content), &mut self.modes) {
            self.driver.exchange_mode(&mut modes.other);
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
