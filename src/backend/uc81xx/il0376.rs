//! The IL0376, which has the family's commands but an order and a black plane of its own.

use super::chip::{Coordinates, WHOLE_FRAMES};
use super::opcode::*;
use super::sequences;
use crate::backend::{
    Backend, Controller, Encoding, Packing, Pixels, Ram, Script, Setup, Step, Waveform, commands,
};
use crate::damage::Window;
use crate::units::Millis;

/// How long GxEPD2 lets the sources discharge before it powers off.
const DISCHARGE_TIME: Millis = Millis::from_millis(1500);
const POWER_OFF_TIME: Millis = Millis::from_millis(100);

/// Drives three-colour glass, in whole frames. Powering off undoes its registers, so each refresh
/// sets them all, and the high voltage never stays on.
pub(crate) struct Il0376 {
    /// The supplies, which are chosen before powering on.
    pub supplies: &'static [u8],
    /// The other registers, which follow it.
    pub registers: &'static [u8],
    pub tables: &'static [&'static [u8]],
    pub time: Millis,
}

impl Il0376 {
    fn set_registers(&self, setup: &Setup, script: &mut Script) {
        script.commands(self.registers);
        Coordinates::ByteAndWord.set_resolution(setup, script);
    }
}

impl Backend for Il0376 {
    fn controller(&self, setup: &Setup) -> Option<Controller> {
        (setup.packing() == Packing::TwoPlane && setup.fits(200, 300)).then_some(WHOLE_FRAMES)
    }

    fn refresh_time(&self, _: &Setup, waveform: Waveform) -> Option<Millis> {
        (waveform == Waveform::Full).then_some(self.time)
    }

    fn init(&self, setup: &Setup, script: &mut Script) {
        self.set_registers(setup, script);
    }

    fn write(&self, _: &Setup, ram: Ram, _: Window, script: &mut Script) {
        let (opcode, encoding) = match ram {
            Ram::Picture => (DATA_1, Encoding::TwoBits),
            _ => (DATA_2, Encoding::Inverted),
        };
        script.command(opcode, &[]);
        script.pixels_as(Pixels::ALL.encoded(encoding));
    }

    fn refresh(&self, setup: &Setup, _: Waveform, _: Option<Window>, script: &mut Script) {
        script.commands(self.supplies);
        sequences::power_on(script);
        self.set_registers(setup, script);
        sequences::upload(self.tables, script);
        sequences::refresh(script);
        self.power_off(setup, script);
    }

    fn power_off(&self, _: &Setup, script: &mut Script) {
        const DISCHARGE: &[u8] =
            commands![DATA_SETTING: 0x17; VCOM: 0x00; POWER_SETTING: 0x02, 0x00, 0x00, 0x00];
        script.step(Step::PowerOff);
        script.commands(DISCHARGE);
        script.delay(DISCHARGE_TIME);
        script.command(POWER_OFF, &[]);
        // Neither known driver looks at BUSY here.
        script.delay(POWER_OFF_TIME);
    }

    fn sleep(&self, _: &Setup, script: &mut Script) {
        sequences::sleep(script);
    }
}
