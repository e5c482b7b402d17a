//! What an operation of the driver came to.

use core::fmt;

use super::warning::Warning;
use crate::units::Millis;

/// What a refresh by a [`Driver`](super::Driver) came to. It prints as one line, which ends with
/// its warnings.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Outcome {
    bytes: u32,
    pub(super) refresh_time: Option<Millis>,
    /// One bit for each [`Warning`].
    warnings: u8,
}

impl Outcome {
    pub(super) const NOTHING: Self = Self { bytes: 0, refresh_time: None, warnings: 0 };

    pub(super) fn count(&mut self, bytes: usize) {
        self.bytes = self.bytes.wrapping_add(bytes as u32);
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        self.warnings |= 1 << warning as u8;
    }

    /// The reasons to doubt the refresh, the gravest first. Usually there are none.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        let bits = self.warnings;
        Warning::ALL.iter().copied().filter(move |&warning| bits & 1 << warning as u8 != 0)
    }

    /// How long the refresh took, if BUSY showed it. It is as exact as
    /// [`Report::refresh_time`](crate::Report::refresh_time).
    pub const fn refresh_time(&self) -> Option<Millis> {
        self.refresh_time
    }

    /// The command and data bytes sent, including any that woke the controller or asked for its
    /// status.
    pub const fn bytes(&self) -> usize {
        self.bytes as usize
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.bytes)?;
        self.warnings().try_for_each(|warning| write!(f, "; warning: {warning}"))
    }
}
