//! UltraChip's UC8159 (also sold as IL0371), with three bits a pixel.

use core::fmt;

use super::commands::{
    BORDER_AND_POLARITY, FLASH_ACCESS, FRAME_RATE, GATE_SOURCE_GAP, PANEL_SETTING,
    POWER_OFF_SEQUENCE, POWER_SAVING, POWER_SETTING, RESOLUTION, SELECT_SENSOR, SOFT_START, VCOM,
};
use super::{Mode, Packed, PowerOff, Restart, Windows};
use crate::backend::{Backend, Controller, Encoding, Ram, Script, Setup, Waveform, commands};
use crate::damage::Window;
use crate::units::{Celsius, Millis};

const WAKE_FLASH: u8 = 0xAB;
const FLASH_MODE: u8 = 0xE5;

const RATE_100_HZ: u8 = 0x3A;
const RATE_50_HZ: u8 = 0x3C;
/// Below this, Waveshare and GxEPD2 advise half the frame rate, which doubles the drive time.
const SLOW_BELOW: Celsius = Celsius::new(15);

/// The family's list, and the door to the waveform flash.
const RESERVED: &[u8] =
    &[0x02, 0x04, 0x07, 0x10, 0x11, 0x12, FLASH_ACCESS, 0x90, 0x91, 0x92, 0xA0, 0xA1];

impl Packed {
    /// Seven-colour glass on a UC8159. It takes whole frames only, as no working driver writes
    /// windows to it.
    pub const fn uc8159(registers: &'static [u8], full: Millis) -> Self {
        // Working drivers repeat the size before each frame.
        let full = Mode::taking(full).before_power(commands![RESOLUTION:]);
        Self {
            restart: Restart::Never,
            sensor: Some(half_degrees),
            data_setting: 0x17,
            refresh_parameters: &[],
            power_off: PowerOff::LeavesBusy,
            power_off_parameters: &[],
            reserved: RESERVED,
            ..Self::many_color(registers, full)
        }
    }
}

fn half_degrees([first, second]: [u8; 2]) -> Celsius {
    Celsius::new((first << 1 | second >> 7) as i8 >> 1)
}

// These have no times, power setting, booster, frame rate or VCOM: `Uc8159` supplies them.
const FEW_INKS: Packed = Packed {
    full: Mode::taking(Millis::ZERO),
    power_off: PowerOff::Optional,
    ..Packed::uc8159(
        commands![
            PANEL_SETTING: 0xCF, 0x08;
            SELECT_SENSOR: 0x00;
            BORDER_AND_POLARITY: 0x77;
            GATE_SOURCE_GAP: 0x22;
            RESOLUTION:;
            FLASH_MODE: 0x03;
        ],
        Millis::ZERO,
    )
    .with_windows(&Windows::PARTIAL_MODE)
};
static THREE_COLOR: Packed = FEW_INKS;
static BLACK_WHITE: Packed = FEW_INKS.widened(Encoding::FourBits);
static SEVEN_COLOR: Packed = Packed::uc8159(
    commands![
        PANEL_SETTING: 0xEF, 0x08;
        POWER_OFF_SEQUENCE: 0x00;
        SELECT_SENSOR: 0x00;
        BORDER_AND_POLARITY: 0x37;
        GATE_SOURCE_GAP: 0x22;
        RESOLUTION:;
        POWER_SAVING: 0xAA;
    ],
    Millis::ZERO,
);

/// One of the statics above, each of which is equal only to itself.
#[derive(Clone, Copy)]
struct Glass(&'static Packed);

impl PartialEq for Glass {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.0, other.0)
    }
}

impl Eq for Glass {}

impl fmt::Debug for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.packing.fmt(f)
    }
}

/// The backend for the UC8159, up to 640x480.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Uc8159 {
    #[cfg_attr(feature = "defmt", defmt(Debug2Format))]
    glass: Glass,
    full: Millis,
    power_setting: &'static [u8],
    soft_start: [u8; 3],
    vcom: Option<u8>,
    /// The frame rate unless it is cold.
    frame_rate: u8,
    /// The pause at the end of init.
    settling: Millis,
    wakes_flash: bool,
}

impl Uc8159 {
    /// Glass for [`Bwy`](crate::Bwy) or [`BwrPacked`](crate::color::BwrPacked), with this parameter
    /// of the VCOM command (`82`), whose refresh typically takes `full`.
    pub const fn three_color(vcom: u8, full: Millis) -> Self {
        Self {
            glass: Glass(&THREE_COLOR),
            full,
            power_setting: &[0x37, 0x00],
            soft_start: [0xC7, 0xCC, 0x15],
            vcom: Some(vcom),
            frame_rate: RATE_100_HZ,
            settling: Millis::ZERO,
            wakes_flash: false,
        }
    }

    /// Like [`three_color`](Self::three_color), for [`Bw`](crate::Bw) glass.
    pub(crate) const fn black_white(vcom: u8, full: Millis) -> Self {
        Self { glass: Glass(&BLACK_WHITE), ..Self::three_color(vcom, full) }
    }

    /// Glass for [`SevenColor`](crate::SevenColor), whose refresh typically takes `full`. It takes
    /// whole frames only, as no working driver writes windows to it.
    pub const fn seven_color(full: Millis) -> Self {
        Self {
            glass: Glass(&SEVEN_COLOR),
            full,
            power_setting: &[0x37, 0x00, 0x23, 0x23],
            soft_start: [0xC7, 0xC7, 0x1D],
            vcom: None,
            frame_rate: RATE_50_HZ,
            settling: Millis::from_millis(100),
            wakes_flash: false,
        }
    }

    /// Other parameters for the power setting (command `01`).
    #[must_use]
    pub const fn with_power_setting(mut self, parameters: &'static [u8]) -> Self {
        self.power_setting = parameters;
        self
    }

    /// Wakes the module's waveform flash chip at init, in case other firmware put it to sleep.
    #[must_use]
    pub const fn with_flash_wake(mut self) -> Self {
        self.wakes_flash = true;
        self
    }

    pub(crate) const fn with_soft_start(mut self, parameters: [u8; 3]) -> Self {
        self.soft_start = parameters;
        self
    }

    /// Uses the slower frame rate however warm it is.
    pub(crate) const fn at_50_hz(mut self) -> Self {
        self.frame_rate = RATE_50_HZ;
        self
    }
}

impl Backend for Uc8159 {
    fn controller(&self, setup: &Setup) -> Option<Controller> {
        self.glass.0.controller(setup).filter(|_| setup.fits(640, 480))
    }

    fn refresh_time(&self, _: &Setup, waveform: Waveform) -> Option<Millis> {
        (waveform == Waveform::Full).then_some(self.full)
    }

    fn init(&self, setup: &Setup, script: &mut Script) {
        if self.wakes_flash {
            script.command(FLASH_ACCESS, &[0x01]);
            script.command(WAKE_FLASH, &[]);
            script.command(FLASH_ACCESS, &[0x00]);
        }
        script.command(POWER_SETTING, self.power_setting);
        self.glass.0.init(setup, script);
        script.command(SOFT_START, &self.soft_start);
        if let Some(vcom) = self.vcom {
            script.command(VCOM, &[vcom]);
        }
        if self.settling != Millis::ZERO {
            script.delay(self.settling);
        }
    }

    fn prepare(&self, setup: &Setup, script: &mut Script) {
        let cold = setup.temperature().is_some_and(|temperature| temperature < SLOW_BELOW);
        script.command(FRAME_RATE, &[if cold { RATE_50_HZ } else { self.frame_rate }]);
        self.glass.0.prepare(setup, script);
    }

    fn write(&self, setup: &Setup, ram: Ram, window: Window, script: &mut Script) {
        self.glass.0.write(setup, ram, window, script);
    }

    fn refresh(
        &self,
        setup: &Setup,
        waveform: Waveform,
        area: Option<Window>,
        script: &mut Script,
    ) {
        self.glass.0.refresh(setup, waveform, area, script);
    }

    fn power_off(&self, setup: &Setup, script: &mut Script) {
        self.glass.0.power_off(setup, script);
    }

    // The GDEW075C21 datasheet also puts the flash chip to sleep. No working driver does, and
    // firmware that does not wake it would then show nothing.
    fn sleep(&self, setup: &Setup, script: &mut Script) {
        self.glass.0.sleep(setup, script);
    }

    fn measure_temperature(&self, setup: &Setup, script: &mut Script) {
        self.glass.0.measure_temperature(setup, script);
    }

    fn decode_temperature(&self, reading: [u8; 2]) -> Celsius {
        self.glass.0.decode_temperature(reading)
    }
}
