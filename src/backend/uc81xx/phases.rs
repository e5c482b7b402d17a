//! Waveforms as phases, and the three layouts in which the controllers take them.
//!
//! The functions here run at compile time, where a table that does not fit is an error.

use super::opcode::FIRST_TABLE;
use crate::backend::Entry;

/// The commands that upload these tables, from command `20` onwards. An empty table is not sent.
pub(crate) const fn upload<const N: usize>(tables: [&'static [u8]; N]) -> [Entry; N] {
    let mut commands = [Entry::NOTHING; N];
    let mut index = 0;
    while index < N {
        if !tables[index].is_empty() {
            commands[index] = Entry::Command(FIRST_TABLE + index as u8, tables[index]);
        }
        index += 1;
    }
    commands
}

/// A voltage that is held for a number of frames. In the table for VCOM, `Black` and `White` are
/// the same high and low voltages.
#[derive(Clone, Copy)]
pub(crate) enum Pulse {
    Rest(u8),
    Black(u8),
    White(u8),
    Color(u8),
}

impl Pulse {
    const fn level_and_frames(self) -> (u8, u8) {
        match self {
            Self::Rest(frames) => (0, frames),
            Self::Black(frames) => (1, frames),
            Self::White(frames) => (2, frames),
            Self::Color(frames) => (3, frames),
        }
    }

    const fn in_one_byte(self) -> u8 {
        let (level, frames) = self.level_and_frames();
        assert!(frames < 64);
        level << 6 | frames
    }
}

/// Phases that are repeated together.
#[derive(Clone, Copy)]
pub(crate) struct Group {
    repeats: u8,
    phases: &'static [Pulse],
}

pub(crate) const fn times(repeats: u8, phases: &'static [Pulse]) -> Group {
    Group { repeats, phases }
}

pub(crate) const fn once(phases: &'static [Pulse]) -> Group {
    times(1, phases)
}

/// A table of `N` bytes, with six to a group: four levels in one byte, their frames, and the
/// repeats. Most controllers take these.
pub(crate) const fn table<const N: usize>(groups: &[Group]) -> [u8; N] {
    six_byte_groups(0, groups)
}

/// The IL91874's table for VCOM, which has two more bytes before its groups.
pub(crate) const fn il91874_vcom_table(groups: &[Group]) -> [u8; 44] {
    six_byte_groups(2, groups)
}

const fn six_byte_groups<const N: usize>(start: usize, groups: &[Group]) -> [u8; N] {
    let mut bytes = [0; N];
    let mut group = 0;
    while group < groups.len() {
        let (at, Group { repeats, phases }) = (start + 6 * group, groups[group]);
        assert!(phases.len() <= 4);
        let mut phase = 0;
        while phase < phases.len() {
            let (level, frames) = phases[phase].level_and_frames();
            bytes[at] |= level << (6 - 2 * phase);
            bytes[at + 1 + phase] = frames;
            phase += 1;
        }
        bytes[at + 5] = repeats;
        group += 1;
    }
    bytes
}

/// A UC8253's table of `N` bytes, with one group: its repeats, four phases, and the repeats of
/// each pair of phases.
pub(crate) const fn uc8253_table<const N: usize>(phases: [Pulse; 4]) -> [u8; N] {
    let mut bytes = [0; N];
    (bytes[0], bytes[5], bytes[6]) = (1, 1, 1);
    let mut phase = 0;
    while phase < phases.len() {
        bytes[1 + phase] = phases[phase].in_one_byte();
        phase += 1;
    }
    bytes
}

/// An IL0376's table, with three bytes to a group: two phases and the repeats.
pub(crate) const fn il0376_table(groups: &[Group]) -> [u8; 15] {
    let mut bytes = [0; 15];
    let mut group = 0;
    while group < groups.len() {
        let Group { repeats, phases } = groups[group];
        assert!(phases.len() == 2);
        bytes[3 * group] = phases[0].in_one_byte();
        bytes[3 * group + 1] = phases[1].in_one_byte();
        bytes[3 * group + 2] = repeats;
        group += 1;
    }
    bytes
}
