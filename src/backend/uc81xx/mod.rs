//! UltraChip's controllers with two planes of one bit a pixel, and their clones.
//!
//! A [`Uc81xx`] is data: a [`UcChip`], the codes of the inks, the registers to set after a reset, and
//! a [`Mode`] for each kind of refresh. `sequences` turns that into commands.

mod chip;
mod il0376;
mod mode;
pub(crate) mod opcode;
pub(crate) mod phases;
mod planes;
mod sequences;

pub(crate) use chip::{Restart, UcChip};
pub(crate) use il0376::Il0376;
pub(crate) use mode::Mode;
pub(crate) use planes::Planes;

use super::{Quirk, WindowSupport, commands};
use crate::units::{Celsius, Millis};
use chip::{BorderBits, WindowCommand};
use opcode::*;

/// The backend for the UC8179 (black/white or two-plane glass) and the UC8253 (black/white).
///
/// The catalogue also drives their relatives with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Uc81xx {
    chip: UcChip,
    planes: Planes,
    registers: &'static [u8],
    /// If there are any, it also drives a UC8179 with [`Planes::COLOR`], and sets these instead.
    color_registers: &'static [u8],
    sends_resolution: bool,
    data_setting: Option<u8>,
    before_power_off: &'static [u8],
    restart: Option<Restart>,
    full: Mode,
    fast_full: Option<Mode>,
    partial: Option<Mode>,
}

/// A differential waveform for a UC8179 or UC8253, from the glass's vendor.
///
/// The bytes are sent as they are. A wrong table can harm the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Uc81xxWaveform {
    vcom: u8,
    tables: [&'static [u8]; 5],
}

impl Uc81xxWaveform {
    /// `vcom` is the parameter of command `82`, which otherwise comes from OTP with the waveform.
    /// The `tables` are those of commands `20` to `24`: VCOM, white to white, black to white, white
    /// to black, and black to black.
    pub const fn new(vcom: u8, tables: [&'static [u8]; 5]) -> Self {
        Self { vcom, tables }
    }
}

impl Uc81xx {
    /// A UC8179 (up to 800x600) whose full refresh typically takes `full`.
    pub const fn uc8179(full: Millis) -> Self {
        const BLACK_WHITE: &[u8] = commands![
            PANEL_SETTING: 0x1F;
            POWER_SETTING: 0x07, 0x07, 0x3F, 0x3F, 0x09;
            POWER_SAVING: 0x22;
            BOOSTER: 0x17, 0x17, 0x28, 0x17;
            DUAL_SPI: 0x00;
            GATE_SOURCE_GAP: 0x22;
        ];
        const COLOR: &[u8] = commands![
            PANEL_SETTING: 0x0F;
            POWER_SETTING: 0x07, 0x07, 0x3F, 0x3F;
            BOOSTER: 0x17, 0x17, 0x28, 0x17;
            DUAL_SPI: 0x00;
            GATE_SOURCE_GAP: 0x22;
        ];
        let black_white =
            Self::new(UcChip::UC8179, Planes::BLACK_WHITE, BLACK_WHITE, Mode::otp(full));
        Self { color_registers: COLOR, ..black_white }
            .with_data_setting(0x29)
            .refreshing_windows_on_request()
    }

    /// A UC8253 (up to 240x480) whose full refresh typically takes `full`.
    pub const fn uc8253(full: Millis) -> Self {
        const REGISTERS: &[u8] = commands![PANEL_SETTING: 0x1F, 0x0D];
        Self::new(UcChip::UC8253, Planes::BLACK_WHITE, REGISTERS, Mode::otp(full))
            .with_data_setting(0x97)
            .with_restart(Restart::UC8253)
            .refreshing_windows()
    }

    /// Forcing this `temperature` (command `E5`) selects a differential waveform in OTP.
    #[must_use]
    pub const fn with_partial(self, temperature: Celsius, time: Millis) -> Self {
        self.with_partial_mode(Mode::forced(temperature, time))
    }

    /// The glass needs its differential waveform uploaded, which is done before a partial refresh
    /// whenever the controller may have lost it.
    #[must_use]
    pub const fn with_partial_waveform(
        self,
        tables: &'static Uc81xxWaveform,
        time: Millis,
    ) -> Self {
        const UC8179: &[u8] = commands![PANEL_SETTING: 0x3F];
        const UC8253: &[u8] = commands![PANEL_SETTING: 0x3F, 0x0D];
        let select = if matches!(self.chip.border, BorderBits::Middle) { UC8179 } else { UC8253 };
        let mode = Mode::uploaded(&tables.tables, time).with_vcom(tables.vcom);
        self.with_partial_mode(mode.with_registers(select))
    }

    /// Forcing this `temperature` (command `E5`) selects a fast full waveform in OTP.
    #[must_use]
    pub const fn with_fast_full(self, temperature: Celsius, time: Millis) -> Self {
        self.with_fast_mode(Mode::forced(temperature, time))
    }

    /// `registers` are set after each reset, and so is the resolution. Windows are written, and
    /// the whole glass is refreshed.
    pub(crate) const fn new(
        chip: UcChip,
        planes: Planes,
        registers: &'static [u8],
        full: Mode,
    ) -> Self {
        Self {
            chip,
            planes,
            registers,
            color_registers: &[],
            sends_resolution: true,
            data_setting: None,
            before_power_off: &[],
            restart: None,
            full,
            fast_full: None,
            partial: None,
        }
    }

    /// The first parameter of [`DATA_SETTING`], whose border bits give way to the application's
    /// choice. Without one the module's own polarity and border stand.
    pub(crate) const fn with_data_setting(mut self, setting: u8) -> Self {
        self.data_setting = Some(setting);
        self
    }

    /// The module knows its size, and its driver leaves it at that.
    pub(crate) const fn without_resolution(mut self) -> Self {
        self.sends_resolution = false;
        self
    }

    pub(crate) const fn with_fast_mode(mut self, mode: Mode) -> Self {
        self.fast_full = Some(mode);
        self
    }

    pub(crate) const fn with_partial_mode(mut self, mode: Mode) -> Self {
        self.partial = Some(mode);
        self
    }

    pub(crate) const fn with_restart(mut self, restart: Restart) -> Self {
        self.restart = Some(restart);
        self
    }

    /// These registers are set before each power-off.
    pub(crate) const fn before_power_off(mut self, registers: &'static [u8]) -> Self {
        self.before_power_off = registers;
        self
    }

    /// The border is released before each power-off.
    pub(crate) const fn floating_border_when_off(self) -> Self {
        const TOP: &[u8] = commands![DATA_SETTING: 0xF7];
        const MIDDLE: &[u8] = commands![DATA_SETTING: 0xF7, 0x07];
        self.before_power_off(if matches!(self.chip.border, BorderBits::Middle) {
            MIDDLE
        } else {
            TOP
        })
    }

    pub(crate) const fn refreshing_windows(mut self) -> Self {
        self.chip.habits.windows = WindowSupport::WritesAndRefreshes;
        self
    }

    /// GxEPD2 finds the UC8179's picture better when it refreshes outside partial mode.
    pub(crate) const fn refreshing_windows_on_request(mut self) -> Self {
        self.chip.habits = self.chip.habits.with_quirk(Quirk::RefreshesWindowsOnRequest);
        self
    }

    pub(crate) const fn without_windows(mut self) -> Self {
        self.chip.habits.windows = WindowSupport::None;
        self
    }

    /// The last parameter of [`PARTIAL_WINDOW`].
    pub(crate) const fn with_window_scan(mut self, scan: u8) -> Self {
        self.chip.window = WindowCommand::PartialMode { scan };
        self
    }
}
