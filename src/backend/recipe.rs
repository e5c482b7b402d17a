//! What a controller is given for each kind of refresh.

use super::{List, Waveform};
use crate::units::{Celsius, Millis};

/// The temperature by which a controller picks a waveform from OTP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Temperature {
    Measured,
    Forced(Celsius),
    /// An SSD16xx also gets a byte of zero sixteenths.
    ForcedExactly(Celsius),
}

/// How one kind of refresh is made: where its waveform comes from, and what is set for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Recipe {
    /// How long the waveform typically takes, without powering on and off.
    pub(super) time: Millis,
    /// The commands that upload the waveform. There are none for one in OTP.
    pub(super) tables: List,
    pub(super) registers: List,
    pub(super) after_power: List,
    pub(super) temperature: Temperature,
    pub(super) control: Option<u8>,
}

impl Recipe {
    /// The module's own waveform for the temperature that the controller measures.
    pub const fn otp(time: Millis) -> Self {
        Self::uploaded(&[], time)
    }

    /// The waveform that the OTP keeps at a `temperature` that no panel reaches.
    pub const fn forced(temperature: Celsius, time: Millis) -> Self {
        Self { temperature: Temperature::Forced(temperature), ..Self::otp(time) }
    }

    pub const fn uploaded(tables: List, time: Millis) -> Self {
        let temperature = Temperature::Measured;
        Self { time, tables, registers: &[], after_power: &[], temperature, control: None }
    }

    /// These are sent before the power goes on.
    pub const fn with_registers(self, registers: List) -> Self {
        Self { registers, ..self }
    }

    /// These are sent once the power is on. An SSD16xx powers on within its refresh, so takes none.
    pub const fn after_power(self, after_power: List) -> Self {
        Self { after_power, ..self }
    }

    /// Replaces the usual value of the register that the backend completes for each refresh: an
    /// SSD16xx's stages, to which it adds the power-off, or an UltraChip's data setting, to which
    /// it adds the border.
    pub const fn with_control(self, control: u8) -> Self {
        Self { control: Some(control), ..self }
    }
}

/// A panel's recipe for each [`Waveform`] that it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Recipes([Option<Recipe>; 3]);

impl Recipes {
    pub const fn new(full: Recipe) -> Self {
        Self([None; 3]).with(Waveform::Full, full)
    }

    pub const fn with(mut self, waveform: Waveform, recipe: Recipe) -> Self {
        self.0[waveform as usize] = Some(recipe);
        self
    }

    pub const fn get(&self, waveform: Waveform) -> Option<&Recipe> {
        self.0[waveform as usize].as_ref()
    }

    pub fn get_or_full(&self, waveform: Waveform) -> Option<&Recipe> {
        self.get(waveform).or(self.get(Waveform::Full))
    }

    pub fn force_a_temperature(&self) -> bool {
        self.0.iter().flatten().any(|recipe| recipe.temperature != Temperature::Measured)
    }
}
