//! Controllers that take one plane of packed pixels in command `10`, and have their waveforms in
//! OTP or flash: the UC8159, the four-colour ones, the SSD2677, and those of E Ink's colour glass.

pub(crate) mod commands;
mod pair;
mod sequences;
mod ssd2677;
mod uc8159;
mod window;

pub(crate) use pair::Pair;
pub use uc8159::Uc8159;
pub(crate) use window::Windows;

use super::{Encoding, Packing, Pixels, Script, Setup};
use crate::units::{Celsius, Millis};

/// A way to refresh, and the registers that it needs beside those of init.
#[derive(Clone, Copy)]
pub(crate) struct Mode {
    time: Millis,
    before_power: &'static [u8],
    after_power: &'static [u8],
}

impl Mode {
    /// One that typically takes `time`.
    pub const fn taking(time: Millis) -> Self {
        Self { time, before_power: &[], after_power: &[] }
    }

    pub const fn before_power(mut self, registers: &'static [u8]) -> Self {
        self.before_power = registers;
        self
    }

    pub const fn after_power(mut self, registers: &'static [u8]) -> Self {
        self.after_power = registers;
        self
    }
}

/// How the controller is made ready for another frame.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Restart {
    /// It is ready as it is.
    Never,
    /// It needs its registers again, and keeps its RAM.
    Registers,
    /// It needs a reset, or no driver is known to do without.
    Reset,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum PowerOn {
    BeforePixels,
    AfterPixels,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum PowerOff {
    /// Skipped under [`Power::StayOn`](super::Power::StayOn).
    Optional,
    /// The same, and BUSY may stay on after it.
    LeavesBusy,
    /// Follows every refresh, as it does in every recorded driver.
    Always,
}

/// One kind of glass on its controller. Behaviour that few have is behind a reference or a
/// function, so that other firmware does not link it.
#[derive(Clone, Copy)]
pub(crate) struct Packed {
    packing: Packing,
    pixels: Pixels,
    /// Sends the whole frame, if that takes more than one command.
    write_frame: Option<fn(&Setup, &mut Script)>,
    windows: Option<&'static Windows>,

    reset_low: Millis,
    registers: &'static [u8],
    restart: Restart,
    full: Mode,
    fast_full: Option<&'static Mode>,
    /// Sets what depends on the temperature, before the power goes on.
    compensate: Option<fn(&Setup, &mut Script)>,
    /// Decodes the sensor, where a recorded driver or a datasheet shows how to read it.
    sensor: Option<fn([u8; 2]) -> Celsius>,

    power_on: PowerOn,
    before_refresh: &'static [u8],
    /// The polarity and the VCOM interval, which share a register with the border.
    data_setting: u8,
    floating_border: u8,
    refresh_parameters: &'static [u8],
    power_off: PowerOff,
    power_off_parameters: &'static [u8],
    reserved: &'static [u8],
}

impl Packed {
    /// Four-colour glass with this list of commands for init. It takes whole frames,
    /// each after a reset and with the power on.
    pub const fn four_color(registers: &'static [u8], full: Mode) -> Self {
        Self {
            packing: Packing::TwoBit,
            pixels: Pixels::ALL,
            write_frame: None,
            windows: None,
            reset_low: Millis::ZERO,
            registers,
            restart: Restart::Reset,
            full,
            fast_full: None,
            compensate: None,
            sensor: None,
            power_on: PowerOn::BeforePixels,
            before_refresh: &[],
            data_setting: 0x17,
            floating_border: 4,
            refresh_parameters: &[0x00],
            power_off: PowerOff::Always,
            power_off_parameters: &[0x00],
            reserved: commands::RESERVED,
        }
    }

    /// Six- or seven-colour glass on the controller that command `AA` unlocks. It takes whole
    /// frames, each after a reset and before the power goes on.
    pub const fn many_color(registers: &'static [u8], full: Mode) -> Self {
        Self {
            packing: Packing::ThreeBit,
            power_on: PowerOn::AfterPixels,
            data_setting: 0x1F,
            floating_border: 7,
            ..Self::four_color(registers, full)
        }
    }

    /// It takes windows, so its RAM must be spared a reset. The only driver that writes them
    /// powers on first, and on four-colour glass sets the registers again for each frame.
    pub const fn with_windows(mut self, windows: &'static Windows) -> Self {
        self.windows = Some(windows);
        self.restart = match self.packing {
            Packing::TwoBit => Restart::Registers,
            _ => Restart::Never,
        };
        self.with_early_power()
    }

    pub const fn with_fast_full(mut self, mode: &'static Mode) -> Self {
        self.fast_full = Some(mode);
        self
    }

    pub const fn with_reset_low(mut self, time: Millis) -> Self {
        self.reset_low = time;
        self
    }

    /// The power goes on before the pixels are written.
    pub const fn with_early_power(mut self) -> Self {
        self.power_on = PowerOn::BeforePixels;
        self
    }

    /// The power goes on only once the pixels are written.
    pub const fn with_late_power(mut self) -> Self {
        self.power_on = PowerOn::AfterPixels;
        self
    }

    /// Registers to set between the pixels and the refresh, with the power on.
    pub const fn before_refresh(mut self, registers: &'static [u8]) -> Self {
        self.before_refresh = registers;
        self
    }

    /// The low five bits of command `50`.
    pub const fn with_data_setting(mut self, bits: u8) -> Self {
        self.data_setting = bits;
        self
    }

    pub const fn with_refresh_parameters(mut self, parameters: &'static [u8]) -> Self {
        self.refresh_parameters = parameters;
        self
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
