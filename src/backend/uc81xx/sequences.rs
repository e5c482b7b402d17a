//! The commands of each phase.

use super::chip::{BorderBits, Coordinates, Restart, WindowCommand};
use super::opcode::*;
use super::{Mode, Planes, Uc81xx, UcChip};
use crate::backend::{
    Backend, Controller, Packing, Pixels, Power, Quirk, Ram, Script, Setup, Step, Waveform,
};
use crate::color::{Bw, Bwr};
use crate::damage::Window;
use crate::units::{Celsius, Millis};

/// GxEPD2 measured 40 to 60 ms on the UC8253, and 134 ms on a UC8179.
const POWER_TIME: Millis = Millis::from_millis(150);

const USE_SENSOR: u8 = 0x00;
const USE_FORCED_TEMPERATURE: u8 = 0x02;
const SLEEP_CHECK_CODE: u8 = 0xA5;
/// The bit of a UC8179's [`DATA_SETTING`] that copies the picture to the OLD plane.
const COPY_TO_OLD: u8 = 0x08;

impl Backend for Uc81xx {
    fn controller(&self, setup: &Setup) -> Option<Controller> {
        let (sources, gates) = self.chip.outputs;
        let fits = setup.fits(sources, gates) && self.glass(setup).0.packing == setup.packing();
        let habits =
            if self.is_color_variant(setup) { UcChip::UC8179.habits } else { self.chip.habits };
        let restarts = self.restart.is_some_and(|restart| restart.after_partial);
        fits.then_some(if restarts {
            habits
        } else {
            habits.with_quirk(Quirk::KeepsPartialSettings)
        })
    }

    fn refresh_time(&self, _: &Setup, waveform: Waveform) -> Option<Millis> {
        self.mode(waveform).map(|mode| mode.time)
    }

    fn init(&self, setup: &Setup, script: &mut Script) {
        self.start(setup, self.restart, script);
        self.set_data_setting(setup, &self.full, setup.border(), script);
        // With no reset line, an interrupted write may have left partial mode on.
        if self.chip.window != WindowCommand::BeforePixels {
            script.command(PARTIAL_OUT, &[]);
        }
    }

    fn write(&self, setup: &Setup, ram: Ram, window: Window, script: &mut Script) {
        let to = self.glass(setup).0.destination(ram);
        let window = Some(window).filter(|&window| window != setup.whole());
        let partial_mode = self.chip.enter_partial_mode(window, script);
        if let (Some(window), false) = (window, partial_mode) {
            let opcode = if to.is_first { WINDOW_DATA_1 } else { WINDOW_DATA_2 };
            let words = [window.x(), window.y(), window.width(), window.height()];
            script.command(opcode, words.map(u16::to_be_bytes).as_flattened());
        } else {
            script.command(if to.is_first { DATA_1 } else { DATA_2 }, &[]);
        }
        script.pixels_as(Pixels::ALL.encoded(to.encoding));
        if partial_mode {
            script.command(PARTIAL_OUT, &[]);
        }
    }

    fn refresh(
        &self,
        setup: &Setup,
        waveform: Waveform,
        area: Option<Window>,
        script: &mut Script,
    ) {
        let flashes = waveform != Waveform::Differential;
        let mode = self.mode(waveform).unwrap_or(&self.full);
        let window = area.filter(|&area| area != setup.whole());
        let partial_mode = self.chip.enter_partial_mode(window, script);
        // The display resets the controller between a partial refresh and a flash.
        if setup.previous != Some(waveform) || self.restart.is_some() {
            load(mode, script);
        }
        self.choose_temperature(mode.temperature, script);
        let border = setup.border().filter(|_| flashes && area.is_none());
        self.set_data_setting(setup, mode, border, script);
        power_on(script);
        refresh(script);

        let restart = self.restart.filter(|restart| flashes || restart.after_partial);
        if restart.is_some() || setup.power() != Power::StayOn {
            self.power_off(setup, script);
        }
        if restart.is_some() {
            self.start(setup, restart, script);
        }
        if partial_mode {
            script.command(PARTIAL_OUT, &[]);
        }
    }

    fn power_off(&self, _: &Setup, script: &mut Script) {
        script.step(Step::PowerOff);
        script.commands(self.before_power_off);
        script.command(POWER_OFF, &[]);
        script.wait(POWER_TIME);
    }

    fn sleep(&self, _: &Setup, script: &mut Script) {
        sleep(script);
    }

    fn measure_temperature(&self, _: &Setup, script: &mut Script) {
        if self.chip.has_sensor {
            self.choose_temperature(None, script);
            script.command(READ_TEMPERATURE, &[]);
            script.wait(POWER_TIME);
            script.read_temperature();
        }
    }
}

impl Uc81xx {
    fn is_color_variant(&self, setup: &Setup) -> bool {
        setup.packing() == Packing::TwoPlane && !self.color_registers.is_empty()
    }

    /// The codes of the inks, and the registers to set after a reset.
    fn glass(&self, setup: &Setup) -> (&Planes, &'static [u8]) {
        if self.is_color_variant(setup) {
            (&Planes::COLOR, self.color_registers)
        } else {
            (&self.planes, self.registers)
        }
    }

    fn mode(&self, waveform: Waveform) -> Option<&Mode> {
        match waveform {
            Waveform::Full => Some(&self.full),
            Waveform::FastFull => self.fast_full.as_ref(),
            Waveform::Differential => self.partial.as_ref(),
        }
    }

    /// Sets the registers that every refresh needs, after a soft reset if there is one.
    fn start(&self, setup: &Setup, restart: Option<Restart>, script: &mut Script) {
        if let Some(restart) = restart {
            script.commands(restart.command);
            script.delay(restart.pause);
        }
        script.commands(self.glass(setup).1);
        if self.sends_resolution {
            self.chip.coordinates.set_resolution(setup, script);
        }
    }

    /// Forces a temperature, or else returns to the sensor if one can still be in force.
    fn choose_temperature(&self, forced: Option<Celsius>, script: &mut Script) {
        let forces = |mode: &Option<Mode>| mode.is_some_and(|mode| mode.temperature.is_some());
        let always_restarts = self.restart.is_some_and(|restart| restart.after_partial);
        if let Some(temperature) = forced {
            script.command(CASCADE_SETTING, &[USE_FORCED_TEMPERATURE]);
            script.command(FORCE_TEMPERATURE, &[temperature.degrees() as u8]);
        } else if !always_restarts
            && (self.full.temperature.is_some() || forces(&self.fast_full) || forces(&self.partial))
        {
            script.command(CASCADE_SETTING, &[USE_SENSOR]);
        }
    }

    /// `border` is the code of an ink, or `None` to let it float.
    fn set_data_setting(
        &self,
        setup: &Setup,
        mode: &Mode,
        border: Option<u8>,
        script: &mut Script,
    ) {
        let Some(mut setting) = mode.data_setting.or(self.data_setting) else { return };
        let (packing, has_two_bytes) = (setup.packing(), self.chip.border == BorderBits::Middle);
        // The tables are numbered like this while 1 is white, and backwards otherwise.
        let table = match (packing, border) {
            (Packing::Mono, Some(code)) if code == Bw::Black as u8 => 1,
            (Packing::Mono, Some(_)) => 2,
            (_, Some(code)) if code == Bwr::Black as u8 => 0,
            (_, Some(code)) if code == Bwr::Red as u8 => 2,
            (_, Some(_)) => 1,
            (_, None) => 3,
        };
        let numbered = |polarity_bit| if setting & polarity_bit == 0 { 3 - table } else { table };
        setting = match self.chip.border {
            // The tables that a border can have are those of the two greys.
            _ if packing == Packing::Gray => setting,
            BorderBits::Unknown => setting,
            BorderBits::Top => setting & 0x3F | numbered(0x10) << 6,
            BorderBits::Middle if border.is_none() => setting | 0x80,
            BorderBits::Middle => setting & 0x0F | numbered(0x01) << 4,
        };
        if has_two_bytes && packing == Packing::TwoPlane {
            setting &= !COPY_TO_OLD;
        }
        let parameters = [setting, 0x07];
        script.command(DATA_SETTING, if has_two_bytes { &parameters } else { &parameters[..1] });
    }
}

impl UcChip {
    /// Returns whether it did: there may be no window, or no such mode.
    fn enter_partial_mode(&self, window: Option<Window>, script: &mut Script) -> bool {
        let (Some(window), WindowCommand::PartialMode { scan }) = (window, self.window) else {
            return false;
        };
        let (right, bottom) = (window.x() + window.width() - 1, window.y() + window.height() - 1);
        let [[a, left], [b, right], [c, top], [d, bottom]] =
            [window.x(), right, window.y(), bottom].map(u16::to_be_bytes);
        let parameters: &[u8] = match self.coordinates {
            Coordinates::Bytes => &[left, right, top, bottom, scan],
            Coordinates::ByteAndWord => &[left, right, c, top, d, bottom, scan],
            Coordinates::Words => &[a, left, b, right, c, top, d, bottom, scan],
        };
        script.command(PARTIAL_IN, &[]);
        script.command(PARTIAL_WINDOW, parameters);
        true
    }
}

impl Coordinates {
    pub(super) fn set_resolution(self, setup: &Setup, script: &mut Script) {
        let whole = setup.whole();
        let [[a, width], [b, height]] = [whole.width(), whole.height()].map(u16::to_be_bytes);
        let parameters: &[u8] = match self {
            Self::Bytes => &[width, height],
            Self::ByteAndWord => &[width, b, height],
            Self::Words => &[a, width, b, height],
        };
        script.command(RESOLUTION, parameters);
    }
}

fn load(mode: &Mode, script: &mut Script) {
    script.commands(mode.registers);
    if let Some(vcom) = mode.vcom {
        script.command(VCOM, &[vcom]);
    }
    upload(mode.tables, script);
}

pub(super) fn upload(tables: &[&[u8]], script: &mut Script) {
    for (opcode, table) in (FIRST_TABLE..).zip(tables) {
        if !table.is_empty() {
            script.command(opcode, table);
        }
    }
}

pub(super) fn power_on(script: &mut Script) {
    script.step(Step::PowerOn);
    script.command(POWER_ON, &[]);
    script.wait(POWER_TIME);
}

pub(super) fn refresh(script: &mut Script) {
    script.step(Step::Refresh);
    script.command(REFRESH, &[]);
    script.wait_for_refresh();
}

pub(super) fn sleep(script: &mut Script) {
    script.command(DEEP_SLEEP, &[SLEEP_CHECK_CODE]);
}
