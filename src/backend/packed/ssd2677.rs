//! The SSD2677 on black/white glass, where a pixel has two bits all the same.

use super::commands::{CASCADE, FORCE_TEMPERATURE, FORCED, LOAD_WAVEFORM, send};
use super::{Mode, Packed, Restart, Windows};
use crate::backend::{Encoding, Script, Setup, commands};
use crate::units::{Celsius, Millis};

/// What GxEPD2 assumes when it has no reading.
const ROOM: Celsius = Celsius::new(25);

impl Packed {
    /// Black/white glass on an SSD2677, whose full refresh typically takes `full`.
    ///
    /// It gets no differential refresh, for which each pixel on the wire must carry its previous
    /// value beside its next.
    pub const fn ssd2677_black_white(registers: &'static [u8], full: Millis) -> Self {
        Self {
            compensate: Some(select_waveform),
            restart: Restart::Never,
            ..Self::four_color(registers, Mode::taking(full))
                .with_windows(&Windows::FOUR_COLOR)
                .widened(Encoding::TwoBits)
        }
    }
}

/// The full waveforms lie at temperatures that no sensor gives, one for each range of real ones.
fn select_waveform(setup: &Setup, script: &mut Script) {
    let slot = match setup.temperature().unwrap_or(ROOM).degrees() {
        ..=5 => 0xE8,
        6..=10 => 0xEB,
        11..=20 => 0xEE,
        21..=30 => 0xF1,
        31.. => 0xF4,
    };
    script.command(CASCADE, &[FORCED]);
    script.command(FORCE_TEMPERATURE, &[slot]);
    send(commands![LOAD_WAVEFORM:], setup, script);
}
