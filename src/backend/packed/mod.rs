//! Controllers that take one plane of packed pixels in command `10`, and have their waveforms in
//! OTP or flash: the UC8159, the four-colour ones, the SSD2677, and those of E Ink's colour glass.

pub(crate) mod opcodes;
mod pair;
mod sequences;
mod uc8159;
mod window;

pub(crate) use pair::Pair;
pub use uc8159::Uc8159;
pub(crate) use window::Windows;

use super::{Encoding, List, Packing, Pixels, Recipe, Recipes, Waveform, WindowSupport, commands};
use crate::units::Millis;
use opcodes::*;

const USUAL_POWER_OFF: List = commands![POWER_OFF: 0x00; Wait(SHORT_JOB)];

/// How the controller is made ready for another frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Restart {
    /// It is ready as it is.
    Never,
    /// It needs its registers again, and keeps its RAM.
    Registers,
    /// It needs a reset, or no driver is known to do without.
    Reset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum PowerOn {
    BeforePixels,
    AfterPixels,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum PowerOff {
    /// Skipped under [`Power::StayOn`](super::Power::StayOn).
    Optional,
    /// Follows every refresh, as it does in every recorded driver.
    Always,
}

/// How the controller's sensor is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Sensor {
    /// No recorded driver or datasheet shows how.
    Unknown,
    HalfDegrees,
}

/// One kind of glass on its controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Packed {
    packing: Packing,
    pixels: Pixels,
    pair: Option<Pair>,
    windows: Option<(Windows, WindowSupport)>,
    sensor: Sensor,
    reserved: &'static [u8],

    reset_low: Millis,
    init: List,
    restart: Restart,
    recipes: Recipes,

    powers_on: PowerOn,
    power_on: List,
    before_refresh: List,
    /// The polarity and the VCOM interval, which share a register with the border.
    data_setting: u8,
    floating_border: u8,
    refresh: List,
    powers_off: PowerOff,
    power_off: List,
}

impl Packed {
    /// Four-colour glass. It takes whole frames, each after a reset and with the power on.
    pub const fn four_color(init: List, full: Recipe) -> Self {
        Self {
            packing: Packing::TwoBit,
            pixels: Pixels::ALL,
            pair: None,
            windows: None,
            sensor: Sensor::Unknown,
            reserved: RESERVED,
            reset_low: Millis::ZERO,
            init,
            restart: Restart::Reset,
            recipes: Recipes::new(full),
            powers_on: PowerOn::BeforePixels,
            power_on: commands![POWER_ON:; Wait(SHORT_JOB)],
            before_refresh: &[],
            data_setting: 0x17,
            floating_border: 4,
            refresh: commands![REFRESH: 0x00; WaitForRefresh],
            powers_off: PowerOff::Always,
            power_off: USUAL_POWER_OFF,
        }
    }

    /// Six- or seven-colour glass on the controller that command `AA` unlocks. It takes whole
    /// frames, each after a reset and before the power goes on.
    pub const fn many_color(init: List, full: Recipe) -> Self {
        Self {
            packing: Packing::ThreeBit,
            powers_on: PowerOn::AfterPixels,
            data_setting: 0x1F,
            floating_border: 7,
            ..Self::four_color(init, full)
        }
    }

    /// Black/white glass on an SSD2677, where a pixel has two bits all the same.
    ///
    /// It gets no differential refresh, for which each pixel on the wire must carry its previous
    /// value beside its next.
    pub const fn ssd2677_black_white(init: List, full: Millis) -> Self {
        let full = Recipe::otp(full).with_registers(commands![
            CASCADE: FORCED; ByTemperature(FORCE_TEMPERATURE); LOAD_WAVEFORM:; Wait(SHORT_JOB);
        ]);
        Self::four_color(init, full).widened(Encoding::TwoBits).with_windows(Windows::FourColor)
    }

    /// It takes windows, so its RAM must be spared a reset. The only driver that writes them
    /// powers on first, and on four-colour glass sets the registers again for each frame.
    pub const fn with_windows(mut self, windows: Windows) -> Self {
        self.windows = Some((windows, WindowSupport::WritesAndRefreshes));
        self.restart = match self.packing {
            Packing::TwoBit => Restart::Registers,
            _ => Restart::Never,
        };
        self.with_early_power()
    }

    /// Like [`with_windows`](Self::with_windows), for glass that cannot refresh a window.
    pub const fn with_windows_for_writes(self, windows: Windows) -> Self {
        Self { windows: Some((windows, WindowSupport::Writes)), ..self.with_windows(windows) }
    }

    pub const fn with_fast_recipe(self, recipe: Recipe) -> Self {
        Self { recipes: self.recipes.with(Waveform::FastFull, recipe), ..self }
    }

    pub const fn with_reset_low(self, reset_low: Millis) -> Self {
        Self { reset_low, ..self }
    }

    /// The power goes on before the pixels are written.
    pub const fn with_early_power(self) -> Self {
        Self { powers_on: PowerOn::BeforePixels, ..self }
    }

    /// The power goes on only once the pixels are written.
    pub const fn with_late_power(self) -> Self {
        Self { powers_on: PowerOn::AfterPixels, ..self }
    }

    /// These are sent between the pixels and the refresh, with the power on.
    pub const fn before_refresh(self, before_refresh: List) -> Self {
        Self { before_refresh, ..self }
    }

    /// The low five bits of command `50`.
    pub const fn with_data_setting(self, data_setting: u8) -> Self {
        Self { data_setting, ..self }
    }

    /// These start the refresh and wait for it.
    pub const fn with_refresh(self, refresh: List) -> Self {
        Self { refresh, ..self }
    }

    /// The controller's rows are shorter than the frame's, which end on a bank of eight pixels.
    pub const fn with_row_bytes(mut self, bytes: u16) -> Self {
        self.pixels = self.pixels.bytes(0..bytes);
        self
    }

    /// The glass is black and white, and each bit of the frame is widened to a code.
    const fn widened(mut self, encoding: Encoding) -> Self {
        self.packing = Packing::Mono;
        self.pixels = self.pixels.encoded(encoding);
        self
    }
}
