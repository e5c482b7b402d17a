//! What a refresh looks like while it runs: an impression, not a model of any waveform.

use core::time::Duration;
use std::{vec, vec::Vec};

use embedded_graphics::primitives::Rectangle;

use super::glass_image::{GlassImage, INK, PAPER, mix};
use crate::sim::RefreshKind;

/// A long flash repeats its phases, each of about this much real time.
const PHASE_TIME: Duration = Duration::from_millis(700);

/// One still picture of a refresh.
#[derive(Clone, Copy)]
pub(super) enum FlashStill {
    Negative,
    Black,
    White,
    /// The new picture, nearly settled.
    Emerging,
}

impl FlashStill {
    /// The phases of a refresh that is on screen for `real_time`.
    pub fn all(kind: RefreshKind, real_time: Duration) -> Vec<Self> {
        const ROUND: [FlashStill; 3] = [FlashStill::Negative, FlashStill::Black, FlashStill::White];
        if kind == RefreshKind::Differential {
            return vec![Self::Emerging];
        }
        let rounds = real_time.div_duration_f32(PHASE_TIME * ROUND.len() as u32).clamp(1.0, 20.0);
        [ROUND.repeat(rounds as usize), vec![Self::Emerging]].concat()
    }

    /// Drives `area` of the image towards `goal`, which has the same view.
    pub fn apply(self, image: &mut GlassImage, area: Rectangle, goal: &GlassImage) {
        image.tint(area, |point, shown| match self {
            Self::Negative if goal.at(point) != PAPER => PAPER,
            Self::Negative | Self::Black => INK,
            Self::White => PAPER,
            Self::Emerging => mix(shown, goal.at(point), 200),
        });
    }
}
