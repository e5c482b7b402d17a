//! Solomon Systech's controllers: how a panel on one is described.

mod chip;
pub(crate) mod lut;
mod mode;
pub(crate) mod opcodes;
mod planes;
mod sequences;

pub(crate) use chip::{Borders, SsdChip};
pub(crate) use mode::Mode;
pub use mode::Ssd16xxWaveform;
pub(crate) use planes::WithWriter;

use super::Waveform;
use crate::packing::BANK;
use crate::units::{Celsius, Millis};
use chip::DeepSleep;

/// The second parameter of command `21` that moves an SSD1680's first bank to source 8.
const SOURCES_FROM_8: u8 = 0x80;

/// How many gates command `01` asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Gates {
    OnePerRow,
    Count(u16),
    /// It is not sent.
    Default,
}

/// The backend for SSD16xx controllers, with black/white or two-plane glass.
///
/// It cannot read the controller's temperature, which takes a chip select that stays low while D/C
/// changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)] // Bytes first, where a Cortex-M0 reaches them with one instruction.
pub struct Ssd16xx {
    gate_scan: u8,
    reversed_gates: bool,
    first_bank: u8,
    /// The second parameter of command `21`, which init otherwise does not send.
    source_option: Option<u8>,
    /// A flash of black/white glass reads the OLD plane as zeros.
    flash_ignores_old: bool,
    selects_sensor: bool,
    /// A flash runs whatever stages command `22` holds after a reset.
    flashes_by_default: bool,
    loads_at_init: bool,
    gray: bool,
    chip: SsdChip,
    gates: Gates,
    /// The widest glass that fits.
    sources: u16,
    reset_low: Millis,
    soft_start: &'static [u8],
    registers: &'static [u8],
    /// In the order of [`Waveform`].
    modes: [Option<Mode>; 3],
}

impl Ssd16xx {
    /// An SSD1677 (up to 960x680) whose full refresh typically takes `full`.
    pub const fn ssd1677(full: Millis) -> Self {
        Self::new(SsdChip::SSD1677, Mode::otp(full).loaded_first()).with_flash_ignoring_old()
    }

    /// An SSD1680 whose full refresh typically takes `full`. Its glass starts at source 8 and is
    /// up to 160x296, unless [`with_first_bank`](Self::with_first_bank) says otherwise.
    pub const fn ssd1680(full: Millis) -> Self {
        Self::new(SsdChip::SSD1680, Mode::otp(full)).with_sources_from_8()
    }

    /// An SSD1681 (up to 200x200) whose full refresh typically takes `full`.
    pub const fn ssd1681(full: Millis) -> Self {
        Self::new(SsdChip::SSD1681, Mode::otp(full))
    }

    /// An SSD1683 (up to 400x300) whose full refresh typically takes `full`.
    pub const fn ssd1683(full: Millis) -> Self {
        Self::new(SsdChip::SSD1683, Mode::otp(full)).with_flash_ignoring_old()
    }

    /// The glass has a differential waveform in OTP, which typically takes `time`.
    #[must_use]
    pub const fn with_partial(self, time: Millis) -> Self {
        match self.modes[Waveform::Differential as usize] {
            // A table that was given before stays.
            Some(Mode { table: Some(table), .. }) => self.with_partial_waveform(table, time),
            _ => self.with_partial_mode(Mode::otp(time).in_mode_2()),
        }
    }

    /// The glass needs its differential waveform uploaded. That is done before the first partial
    /// refresh after each reset or full refresh, because those replace it.
    #[must_use]
    pub const fn with_partial_waveform(
        self,
        table: &'static Ssd16xxWaveform,
        time: Millis,
    ) -> Self {
        self.with_partial_mode(Mode::uploaded(table, time).in_mode_2())
    }

    /// Forcing this `temperature` (command `1A`) selects a fast full waveform in OTP.
    #[must_use]
    pub const fn with_fast_full(self, temperature: Celsius, time: Millis) -> Self {
        self.with_fast_mode(Mode::forced_exactly(temperature.degrees(), time))
    }

    /// The parameters of the booster's soft start (command `0C`), which is otherwise not sent.
    #[must_use]
    pub const fn with_soft_start(mut self, parameters: &'static [u8]) -> Self {
        self.soft_start = parameters;
        self
    }

    /// The third parameter of command `01`, which sets the order of the gates (0).
    #[must_use]
    pub const fn with_gate_scan(mut self, flags: u8) -> Self {
        self.gate_scan = flags;
        self
    }

    /// The top row of the glass is the last row of the controller's memory.
    #[must_use]
    pub const fn with_reversed_gates(mut self) -> Self {
        self.reversed_gates = true;
        self
    }

    /// Drives all of the chip's sources, with the glass starting at source `8 * bank`.
    #[must_use]
    pub const fn with_first_bank(mut self, bank: u8) -> Self {
        // Either the chip skips its first 8 sources or the window does, never both.
        if let Some(option) = &mut self.source_option {
            *option &= !SOURCES_FROM_8;
        }
        self.first_bank = bank;
        self.sources = self.chip.sources.saturating_sub(bank as u16 * BANK);
        self
    }
}

/// What only the catalogue needs, to leave each controller as its vendor's driver does.
impl Ssd16xx {
    /// Init sets one gate for each row and selects the internal sensor, and no more.
    pub(crate) const fn new(chip: SsdChip, full: Mode) -> Self {
        Self {
            gate_scan: 0,
            reversed_gates: false,
            first_bank: 0,
            source_option: None,
            flash_ignores_old: false,
            selects_sensor: true,
            flashes_by_default: false,
            loads_at_init: false,
            gray: false,
            chip,
            gates: Gates::OnePerRow,
            sources: chip.sources,
            reset_low: Millis::ZERO,
            soft_start: &[],
            registers: &[],
            modes: [Some(full), None, None],
        }
    }

    pub(crate) const fn with_fast_mode(mut self, mode: Mode) -> Self {
        self.modes[Waveform::FastFull as usize] = Some(mode);
        self
    }

    pub(crate) const fn with_partial_mode(mut self, mode: Mode) -> Self {
        self.modes[Waveform::Differential as usize] = Some(mode);
        self
    }

    /// Init ends with these.
    pub(crate) const fn with_registers(mut self, registers: &'static [u8]) -> Self {
        self.registers = registers;
        self
    }

    /// Scans this many gates, though the glass has fewer rows.
    pub(crate) const fn with_gates(mut self, count: u16) -> Self {
        self.gates = Gates::Count(count);
        self
    }

    pub(crate) const fn with_default_gates(mut self) -> Self {
        self.gates = Gates::Default;
        self
    }

    pub(crate) const fn with_default_sensor(mut self) -> Self {
        self.selects_sensor = false;
        self
    }

    /// For glass whose driver never sends command `22`. The datasheets give `FF` as its default,
    /// which would be a differential refresh, so the module may have its own.
    pub(crate) const fn with_default_flash(mut self) -> Self {
        self.flashes_by_default = true;
        self
    }

    /// Init loads the waveform in OTP, for the sake of its voltages.
    pub(crate) const fn with_otp_voltages(mut self) -> Self {
        self.loads_at_init = true;
        self
    }

    pub(crate) const fn with_source_option(mut self, option: u8) -> Self {
        self.source_option = Some(option);
        self
    }

    pub(crate) const fn with_sources_from_8(mut self) -> Self {
        self.sources = self.chip.sources - 2 * BANK;
        self.with_source_option(SOURCES_FROM_8)
    }

    pub(crate) const fn with_flash_ignoring_old(mut self) -> Self {
        self.flash_ignores_old = true;
        self
    }

    pub(crate) const fn with_borders(mut self, borders: Borders) -> Self {
        self.chip.borders = borders;
        self
    }

    pub(crate) const fn with_sleep_mode_2(mut self) -> Self {
        self.chip.deepest_sleep = DeepSleep::Mode2;
        self
    }

    pub(crate) const fn with_reset_low(mut self, time: Millis) -> Self {
        self.reset_low = time;
        self
    }

    /// The full refresh shows four levels, with white as ones in both planes.
    pub(crate) const fn in_gray(mut self) -> Self {
        self.gray = true;
        self.with_borders(Borders::GRAY)
    }
}
