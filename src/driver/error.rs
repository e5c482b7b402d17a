//! What went wrong on the wire.

use core::convert::Infallible;
use core::fmt;

use super::request::RequestError;
use super::warning::Warning;
use crate::backend::Step;
use crate::units::Millis;

/// What made a [`Step`] fail. `E` is the bus's [`BusError`](crate::bus::BusError), and `D` the
/// error of a screen that is drawn in bands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Cause<E, D = Infallible> {
    /// The HAL reported an error.
    Bus(E),
    /// BUSY had not ended after this long.
    Timeout(Millis),
    /// The function that draws the screen returned this error.
    Draw(D),
    /// The display's frame was replaced by another.
    WrongFrame,
    /// The flush ran to its end with this warning, on a [strict](crate::display::Builder::strict) display.
    Warning(Warning),
    /// A [`Driver`](super::Driver) was asked for something that it cannot do.
    Request(RequestError),
}

/// A failed operation on the panel.
///
/// The display has already tried to turn the high voltage off, by command or else by a reset.
/// Nothing drawn is lost: the next flush resets the controller and refreshes fully. The same goes
/// for a [`Driver`](super::Driver), except that the full refresh is the application's to ask for.
///
/// An error at [`Step::Draw`] or [`Step::Request`] is milder: no picture was sent, and the glass is
/// as it was. So is a [`Cause::Warning`] about the clock or the sensor, which leaves nothing to repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Error<E, D = Infallible> {
    step: Step,
    cause: Cause<E, D>,
    /// One for each of the two ways of powering off.
    aftermath: [Option<Cause<E, D>>; 2],
}

impl<E, D> Error<E, D> {
    pub(crate) const fn new(step: Step, cause: Cause<E, D>) -> Self {
        Self { step, cause, aftermath: [None, None] }
    }

    /// Keeps the first failure of an operation as the error, and later ones as its aftermath.
    pub(super) fn record(outcome: &mut Result<(), Self>, step: Step, cause: Cause<E, D>) {
        match outcome {
            Ok(()) => *outcome = Err(Self::new(step, cause)),
            Err(Self { aftermath: [slot @ None, _] | [_, slot], .. }) => *slot = Some(cause),
        }
    }

    /// Adds that the power-off after a timeout went to a stuck controller, unless a failure of the
    /// power-off is on record already.
    pub(super) fn note_unheard_power_off(&mut self) {
        if let (Cause::Timeout(time), [slot @ None, _]) = (&self.cause, &mut self.aftermath) {
            *slot = Some(Cause::Timeout(*time));
        }
    }

    /// What the display was doing.
    pub const fn step(&self) -> Step {
        self.step
    }

    /// What failed.
    pub const fn cause(&self) -> &Cause<E, D> {
        &self.cause
    }

    /// Takes out what failed.
    pub fn into_cause(self) -> Cause<E, D> {
        self.cause
    }

    /// What failed afterwards, while powering off. If there is anything, the high voltage may be
    /// on until the next operation tries again: cut the panel's supply if the board can.
    pub fn power_off_failures(&self) -> impl Iterator<Item = &Cause<E, D>> {
        self.aftermath.iter().flatten()
    }
}

impl<E, D> From<Infallible> for Error<E, D> {
    /// Lets `?` follow drawing, which cannot fail, in a function that returns this error.
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl<E: fmt::Debug, D: fmt::Debug> fmt::Display for Cause<E, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "bus error {error:?}"),
            Self::Timeout(waited) => write!(f, "BUSY did not end in {waited}"),
            Self::Draw(error) => write!(f, "drawing error {error:?}"),
            Self::WrongFrame => f.write_str("the frame was replaced by another"),
            Self::Warning(warning) => write!(f, "{warning}"),
            Self::Request(error) => write!(f, "{error}"),
        }
    }
}

impl<E: fmt::Debug, D: fmt::Debug> fmt::Display for Error<E, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the display's {} failed: {}", self.step, self.cause)?;
        self.power_off_failures().try_for_each(|cause| write!(f, "; then, powering off: {cause}"))
    }
}

impl<E: fmt::Debug, D: fmt::Debug> core::error::Error for Error<E, D> {}

impl<E: fmt::Debug, D: fmt::Debug> core::error::Error for Cause<E, D> {}
