//! Waveforms as phases, and each chip's layout of them in command `32`.
//!
//! All of this runs at compile time, where a malformed table is an error. A level is written as
//! one character: `.` is ground, `+` VSH1, `-` VSL and `^` VSH2. VSH1 drives towards black and VSL
//! towards white. A pixel follows row 2 x (its bit in `26`) + (its bit in `24`), so the rows of a
//! differential waveform are black staying, turning white, turning black, and white staying.

const ROWS_AND_VCOM: usize = 5;

const fn level(symbol: u8) -> u8 {
    match symbol {
        b'.' => 0,
        b'+' => 1,
        b'-' => 2,
        b'^' => 3,
        _ => panic!("a level is one of . + - ^"),
    }
}

/// The four levels from `at` on, the first in the top bits.
const fn four_levels(text: &[u8], at: usize) -> u8 {
    level(text[at]) << 6 | level(text[at + 1]) << 4 | level(text[at + 2]) << 2 | level(text[at + 3])
}

/// Four phases, of the same lengths in every row.
#[derive(Clone, Copy)]
pub(crate) struct Group {
    frames: [u8; 4],
    levels: [u8; ROWS_AND_VCOM],
    repeats: u8,
}

/// `levels` has a word for each row and then one for VCOM, with a character for each phase. The
/// group runs once and then `repeats` times more.
pub(crate) const fn group(frames: [u8; 4], levels: &str, repeats: u8) -> Group {
    assert!(levels.len() == 5 * ROWS_AND_VCOM - 1, "a group has five words of four levels");
    let mut group = Group { frames, levels: [0; ROWS_AND_VCOM], repeats };
    let mut row = 0;
    while row < ROWS_AND_VCOM {
        group.levels[row] = four_levels(levels.as_bytes(), 5 * row);
        row += 1;
    }
    group
}

/// A group that takes no time.
pub(crate) const EMPTY: Group = Group { frames: [0; 4], levels: [0; ROWS_AND_VCOM], repeats: 0 };

/// The code of the usual frame rate, 50 Hz.
pub(crate) const USUAL_RATE: u8 = 2;

/// The layout that the SSD1675, SSD1677 and SSD1680 share: the levels row by row, a timing for each
/// group, and the frame rates of two groups to a byte. `timing` has the offsets of the four frame
/// counts and then of the repeats, which come last.
const fn by_rows<const LEN: usize>(
    groups: &[Group],
    capacity: usize,
    timing: [usize; 5],
    rates: &[u8],
) -> [u8; LEN] {
    assert!(groups.len() <= capacity, "the chip holds fewer groups");
    let (timings, stride) = (ROWS_AND_VCOM * capacity, timing[4] + 1);
    let mut lut = [0; LEN];
    let mut index = 0;
    while index < groups.len() {
        let Group { frames: [a, b, c, d], levels, repeats } = groups[index];
        let counts = [a, b, c, d, repeats];
        let mut field = 0;
        while field < ROWS_AND_VCOM {
            lut[field * capacity + index] = levels[field];
            lut[timings + index * stride + timing[field]] = counts[field];
            field += 1;
        }
        index += 1;
    }
    let mut pair = 0;
    while 2 * pair < rates.len() {
        lut[timings + capacity * stride + pair] = rates[2 * pair] << 4 | rates[2 * pair + 1];
        pair += 1;
    }
    lut
}

/// Also the SSD1619's.
pub(crate) const fn ssd1675(groups: &[Group]) -> [u8; 70] {
    by_rows(groups, 7, [0, 1, 2, 3, 4], &[])
}

pub(crate) const fn ssd1677(groups: &[Group]) -> [u8; 105] {
    by_rows(groups, 10, [0, 1, 2, 3, 4], &[USUAL_RATE; 10])
}

/// Also the SSD1681's. `rates` has the code of each group's frame rate.
pub(crate) const fn ssd1680(groups: &[Group], rates: [u8; 12]) -> [u8; 153] {
    // The gaps are for repeats of a pair of phases, which no table here has.
    by_rows(groups, 12, [0, 1, 3, 4, 6], &rates)
}

/// Four phases of one row of an SSD1683, where each row has its own timing.
#[derive(Clone, Copy)]
pub(crate) struct RowGroup([u8; 7]);

/// The first two phases run `pair_runs[0]` times, then the others `pair_runs[1]` times, and all of
/// that `runs` times.
pub(crate) const fn row_group(
    frames: [u8; 4],
    levels: &str,
    pair_runs: [u8; 2],
    runs: u8,
) -> RowGroup {
    assert!(levels.len() == 4, "a group has four levels");
    let mut bytes = [runs, 0, 0, 0, 0, pair_runs[0], pair_runs[1]];
    let mut phase = 0;
    while phase < 4 {
        assert!(frames[phase] < 64, "a phase has up to 63 frames");
        bytes[1 + phase] = level(levels.as_bytes()[phase]) << 6 | frames[phase];
        phase += 1;
    }
    RowGroup(bytes)
}

/// Takes VCOM's groups, and then those of rows 3, 2, 1 and 0.
pub(crate) const fn ssd1683(rows: [&[RowGroup]; ROWS_AND_VCOM]) -> [u8; 227] {
    const ROW_LEN: usize = 6 * 7;
    const FRAME_RATE: usize = 224;
    let mut lut = [0; 227];
    let mut row = 0;
    while row < ROWS_AND_VCOM {
        assert!(7 * rows[row].len() <= ROW_LEN, "the chip holds six groups a row");
        let mut byte = 0;
        while byte < 7 * rows[row].len() {
            lut[row * ROW_LEN + byte] = rows[row][byte / 7].0[byte % 7];
            byte += 1;
        }
        row += 1;
    }
    lut[FRAME_RATE] = USUAL_RATE;
    lut
}

/// One phase of a first-generation chip, which has no groups and a steady VCOM.
#[derive(Clone, Copy)]
pub(crate) struct Ssd1608Phase {
    frames: u8,
    levels: u8,
}

/// `levels` has a character for each row.
pub(crate) const fn phase(frames: u8, levels: &str) -> Ssd1608Phase {
    let &[zero, one, two, three] = levels.as_bytes() else { panic!("a phase has four levels") };
    Ssd1608Phase { frames, levels: four_levels(&[three, two, one, zero], 0) }
}

/// Twenty phases' levels, then their frames at four bits each.
pub(crate) const fn ssd1608(phases: &[Ssd1608Phase]) -> [u8; 30] {
    let mut lut = [0; 30];
    let mut index = 0;
    while index < phases.len() {
        assert!(phases[index].frames < 16, "a phase has up to 15 frames");
        lut[20 + index / 2] |= phases[index].frames << (4 * (index % 2));
        lut[index] = phases[index].levels;
        index += 1;
    }
    lut
}

/// Ten phases' levels, and their frames from byte 16 on. Drivers pad it to 29 or 30 bytes.
pub(crate) const fn il3895<const LEN: usize>(phases: &[Ssd1608Phase]) -> [u8; LEN] {
    assert!(phases.len() <= 10, "the chip holds ten phases");
    let mut lut = [0; LEN];
    let mut index = 0;
    while index < phases.len() {
        assert!(phases[index].frames < 32, "a phase has up to 31 frames");
        lut[index] = phases[index].levels;
        lut[16 + index] = phases[index].frames;
        index += 1;
    }
    lut
}
