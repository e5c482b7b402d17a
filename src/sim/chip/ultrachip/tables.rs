//! Uploaded waveforms: the layouts of their tables, and the length of a frame.

use core::{iter, time::Duration};
use std::vec::Vec;

use crate::sim::{
    Controller::{self, Ek796xx, Il0376, Jd79653, Uc8171, Uc8175, Uc8179, Uc8253, Uc8276},
    chip::phases::{Pull, TimedPull},
};

/// Nested repeats could make millions of phases. No real table has a tenth as many as this.
const MOST_PHASES: usize = 8192;

/// Writes out the repeats of a table.
pub fn phases(controller: Controller, table: &[u8]) -> Vec<TimedPull> {
    let groups: Vec<(Vec<TimedPull>, u8)> = match controller {
        Uc8253 | Uc8276 | Jd79653 => table.chunks_exact(7).map(two_pairs).collect(),
        Il0376 => table.chunks_exact(3).map(one_pair).collect(),
        _ => table.chunks_exact(6).map(four_phases).collect(),
    };
    let runs = groups.iter().flat_map(|(phases, count)| iter::repeat_n(phases, (*count).into()));
    runs.flatten().copied().take(MOST_PHASES).collect()
}

/// A byte of four levels with the first on top, their frames, and the repeats.
fn four_phases(group: &[u8]) -> (Vec<TimedPull>, u8) {
    let levels = [6, 4, 2, 0].map(|shift| group[0] >> shift);
    (levels.into_iter().zip(&group[1..5]).map(|(a, &b)| phase(a, b)).collect(), group[5])
}

/// The repeats, four phases, and the repeats of the first two and of the last two.
fn two_pairs(group: &[u8]) -> (Vec<TimedPull>, u8) {
    let pair =
        |at: usize, count: u8| [packed(group[at]), packed(group[at + 1])].repeat(count.into());
    ([pair(1, group[5]), pair(3, group[6])].concat(), group[0])
}

/// Two phases and the repeats.
fn one_pair(group: &[u8]) -> (Vec<TimedPull>, u8) {
    ([packed(group[0]), packed(group[1])].into(), group[2])
}

/// A level above six bits of frames.
fn packed(byte: u8) -> TimedPull {
    phase(byte >> 6, byte & 0x3F)
}

fn phase(level: u8, frames: u8) -> TimedPull {
    let pull = [Pull::Ground, Pull::Black, Pull::White, Pull::Color][usize::from(level & 3)];
    TimedPull { pull, frames: frames.into() }
}

/// `setting` is the parameter of command `30`. Every controller starts at 50 Hz.
///
/// Only the UC8253's rates are from its datasheet. The others fit the rates that drivers name, and
/// the times that GxEPD2's author measured for tables of known length.
pub fn frame_time(controller: Controller, setting: Option<u8>) -> Duration {
    let hertz = setting.map(u32::from).and_then(|setting| match controller {
        Uc8253 | Uc8276 => Some(5 * (setting % 32 + 1)),
        Uc8175 => Some(5 * (setting % 64 + 1) / 2),
        Uc8171 | Uc8179 | Ek796xx => (setting % 16).checked_sub(1).map(|step| 10 * step),
        _ => (200 * (setting >> 3 & 7) / 7).checked_div(setting & 7),
    });
    Duration::from_secs(1) / hertz.filter(|&hertz| hertz > 0).unwrap_or(50)
}
