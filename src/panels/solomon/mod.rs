//! Panels on Solomon's controllers.
//!
//! Each init leaves alone the registers that the recorded driver leaves alone. Times are those that
//! GxEPD2's author measured on the same glass. Where he measured none, that of an uploaded waveform
//! follows from its frames, and that of one in OTP is taken from the nearest relative.

mod inky;
mod paired;
mod ssd1608;
mod ssd1675;
mod ssd1677;
mod ssd1680;
mod ssd1680_color;
mod ssd1681;
mod ssd1683;
mod waveforms;

pub use inky::*;
pub use paired::*;
pub use ssd1608::*;
pub use ssd1675::*;
pub use ssd1677::*;
pub use ssd1680::*;
pub use ssd1680_color::*;
pub use ssd1681::*;
pub use ssd1683::*;

use super::declare::{Entry, ms};
use crate::backend::ssd16xx::opcodes::*;
use crate::backend::{List, Recipe, Ssd16xxWaveform, commands};
use crate::units::{Celsius, Millis};

pub(super) const LISTS: &[&[Entry]] = &[
    ssd1681::LIST,
    ssd1680::LIST,
    ssd1680_color::LIST,
    ssd1683::LIST,
    paired::LIST,
    ssd1677::LIST,
    ssd1675::LIST,
    ssd1608::LIST,
    inky::LIST,
];

/// No source times the thorough refresh of most black/white glass, which borrows the EDP154BW001's.
const USUAL_FULL: Millis = ms(4000);

// The usual init, for drivers that leave the gates, the sensor or both as a reset does.
const DEFAULT_GATES: List = commands![
    SOFT_RESET:; Wait(SOFT_RESET_TIME); SoftStart; MemoryLayout; SELECT_SENSOR: INTERNAL_SENSOR;
];
const DEFAULT_SENSOR: List =
    commands![SOFT_RESET:; Wait(SOFT_RESET_TIME); SoftStart; GatePerRow; MemoryLayout];
const DEFAULT_GATES_AND_SENSOR: List =
    commands![SOFT_RESET:; Wait(SOFT_RESET_TIME); SoftStart; MemoryLayout];

const fn degrees(degrees: i8) -> Celsius {
    Celsius::new(degrees)
}

/// A partial refresh as Waveshare uploads it, with the two memories changing places after each.
const fn ping_pong(table: &'static Ssd16xxWaveform, time: Millis) -> Recipe {
    let options = commands![DISPLAY_OPTIONS: 0, 0, 0, 0, 0, 0x40, 0, 0, 0, 0];
    table.taking(time).in_mode_2().with_registers(options)
}
