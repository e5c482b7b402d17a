//! Writing pixels that arrive in reading order.
//!
//! A few lines at a time are packed into words on the stack, and then stored a column of words at
//! a time. Where lines run along rows, each word is one store. Where they run down columns, the
//! lines that share a column of bytes are transposed together, so that each byte is stored once.

use core::marker::PhantomData;
use core::ops::Range;

use super::reader::{PixelReader, SECOND_PLANE, cold_path};
use super::word::{BITS, BYTES, Word, leading, merge, merge_byte, reverse, transpose_bytes};
use super::{Addresses, Canvas};
use crate::color::Ink;

/// Words on the stack. 144 hold eight one-bit lines of the short side of any panel.
const SCRATCH: usize = if BITS == 64 { 512 } else { 144 };

/// Glyphs and icons get fewer words, which are quicker to set up.
const SMALL_SCRATCH: usize = 32;

/// The visible part of an area that a reader fills.
pub(crate) struct Lines {
    /// Addresses, counted from the first visible pixel.
    pub addresses: Addresses,
    pub width: u32,
    pub height: u32,
    /// Pixels of the reader before the first visible one.
    pub before: u64,
    /// Pixels of the reader between two visible lines.
    pub between: u32,
}

/// What is in the scratch words: whole lines or, if not even one fits, a part of one.
pub(crate) struct Block<'a> {
    lines: &'a Lines,
    x: u32,
    y: u32,
    width: u32,
    height: u32,
    /// Pixels in each line's first word, such that the later ones start on a byte.
    first: u32,
    words_a_line: u32,
    /// Pixels of the reader between the last block and this one.
    before: u64,
    /// How many lines the reader filled and, if it ran out, its pixels in the one after them.
    whole: u32,
    ragged: u32,
}

impl Block<'_> {
    /// The lines that were read into `words`, for a use other than storing them.
    pub fn lines<'a, I: Ink>(&'a self, words: &'a [Word]) -> impl Iterator<Item = Line<'a, I>> {
        (0..self.height.min(self.whole + 1)).map(move |y| {
            let width = if y < self.whole { self.width } else { self.ragged };
            Line {
                addresses: self.lines.addresses.starting_at(self.x as i32, (self.y + y) as i32),
                words: words.get((y * self.words_a_line) as usize..).unwrap_or_default(),
                in_word: self.first.min(width),
                left: width,
                ink: PhantomData,
            }
        })
    }
}

/// The pixels of one line of a block that have not been taken yet.
pub(crate) struct Line<'a, I> {
    /// Counted from the line's first pixel.
    pub addresses: Addresses,
    words: &'a [Word],
    /// The pixels left in the first of the words, and in all.
    in_word: u32,
    left: u32,
    ink: PhantomData<I>,
}

impl<I: Ink> Line<'_, I> {
    pub fn pixels_left(&self) -> u32 {
        self.left
    }

    /// The bits in each plane of the next pixels, which fit in a `u32`. The last is the lowest.
    #[inline(always)]
    pub fn take(&mut self, mut count: u32) -> [u32; 2] {
        let (depth, mut planes) = (Canvas::<I>::DEPTH, [0_u32; 2]);
        while let (1.., [word, rest @ ..]) = (count, self.words) {
            let taken = count.min(self.in_word);
            (count, self.in_word, self.left) =
                (count - taken, self.in_word - taken, self.left - taken);
            for (plane, bits) in (0..Canvas::<I>::PLANES).zip(&mut planes) {
                #[allow(clippy::unnecessary_cast, reason = "a word can have 64 bits")]
                let part = (word >> (plane * SECOND_PLANE) >> (self.in_word * depth)) as u32;
                // Shifted in two steps, since the part may be all 32 bits.
                *bits = *bits << 1 << (taken * depth - 1) | part & u32::MAX >> (32 - taken * depth);
            }
            if self.in_word == 0 {
                (self.words, self.in_word) = (rest, self.left.min(Canvas::<I>::WORD));
            }
        }
        planes
    }
}

impl<I: Ink> Canvas<'_, I> {
    /// Pixels in a gathered word.
    const WORD: u32 = BITS / Self::DEPTH / Self::PLANES;

    /// Reads lines until they or the reader end, and hands them to `store` a block at a time.
    ///
    /// Only this and `gather` are compiled for each kind of reader, so they do as little as they can.
    #[inline(always)]
    pub fn stream(
        lines: &Lines,
        mut reader: impl PixelReader<I>,
        mut store: impl FnMut(&Block<'_>, &mut [Word]),
    ) {
        let (mut small, mut large);
        let scratch: &mut [Word] = if lines.width <= SMALL_SCRATCH as u32 {
            small = [0; SMALL_SCRATCH];
            &mut small
        } else {
            large = [0; SCRATCH];
            &mut large
        };
        let mut block = Block {
            lines,
            x: 0,
            y: 0,
            width: 0,
            height: 0,
            first: 0,
            words_a_line: 0,
            before: 0,
            whole: 0,
            ragged: 0,
        };
        while Self::plan(&mut block, scratch.len() as u32) {
            (block.whole, block.ragged) = Self::gather(&mut reader, &block, scratch);
            store(&block, scratch);
        }
    }

    /// Fills the scratch words. Returns how many lines are whole, and the pixels of the one after them.
    #[inline(always)]
    fn gather(
        reader: &mut impl PixelReader<I>,
        block: &Block<'_>,
        scratch: &mut [Word],
    ) -> (u32, u32) {
        let (mut hidden, mut begun, mut left) = (block.before, 0, 0);
        for slot in
            scratch.get_mut(..(block.height * block.words_a_line) as usize).unwrap_or_default()
        {
            let mut wanted = left.min(Self::WORD);
            if left == 0 {
                if hidden > 0 {
                    cold_path();
                    if !reader.skip(hidden) {
                        break;
                    }
                }
                (hidden, begun) = (block.lines.between.into(), begun + 1);
                (left, wanted) = (block.width, block.first);
            }
            left -= wanted;
            if let Err(missing) = reader.gather(wanted, slot) {
                return (begun - 1, block.width - left - missing);
            }
        }
        (begun, 0)
    }

    /// Moves on to the next block, if there is one.
    #[inline(never)]
    fn plan(block: &mut Block<'_>, capacity: u32) -> bool {
        let lines = block.lines;
        block.x += block.width;
        if block.x == lines.width {
            (block.x, block.y) = (0, block.y + block.height);
        }
        if block.y == lines.height || block.whole < block.height {
            return false;
        }
        let addresses = &lines.addresses;
        let phase = addresses.phase(block.x as i32, block.y as i32) / Self::DEPTH;
        let (across, down) = if addresses.is_transposed() { (0, phase) } else { (phase, 0) };

        block.width = (lines.width - block.x).min(capacity * Self::WORD - across);
        block.first = block.width.min(Self::WORD - across);
        block.before = match (block.x, block.y) {
            (0, 0) => lines.before,
            (0, _) => lines.between.into(),
            _ => 0,
        };
        block.words_a_line = (across + block.width).div_ceil(Self::WORD);
        // A power of two needs no division, and ends blocks where bytes end.
        let mut height = if block.width < lines.width { 1 } else { SMALL_SCRATCH as u32 };
        while height * block.words_a_line > capacity {
            height /= 2;
        }
        block.height = (height - (down & (height - 1))).min(lines.height - block.y);
        true
    }

    /// Stores what was read into a block's words.
    #[inline(always)]
    pub fn store(&mut self, block: &Block<'_>, scratch: &mut [Word]) {
        let (mut part, mut width) = (0..block.whole, block.width);
        loop {
            self.store_lines(block, scratch, part.clone(), width);
            if part.end == block.height || part.end > block.whole {
                return;
            }
            (part, width) = (part.end..part.end + 1, block.ragged);
        }
    }

    /// Stores the first `width` pixels of some of a block's lines.
    #[inline(always)]
    fn store_lines(
        &mut self,
        block: &Block<'_>,
        scratch: &mut [Word],
        part: Range<u32>,
        width: u32,
    ) {
        let step = block.words_a_line as usize;
        let words = scratch.get_mut(part.start as usize * step..part.end as usize * step);
        let mut column = Column {
            addresses: block
                .lines
                .addresses
                .starting_at(block.x as i32, (block.y + part.start) as i32),
            words: words.unwrap_or_default(),
            step,
            first: 0,
            width: block.first,
        };
        let mut left = width;
        while left > 0 {
            column.width = column.width.min(left);
            let mut count = 1;
            if column.addresses.across != Self::DEPTH as i32 {
                self.turn(&mut column);
            }
            if Self::can_copy(&column) {
                count = left / Self::WORD;
                self.copy_words(&column, count as usize);
            } else if !column.addresses.is_transposed() {
                self.store_upright(&column);
            }
            left -= count * column.width;
            column.addresses = column.addresses.starting_at((count * column.width) as i32, 0);
            (column.first, column.width) = (column.first + count as usize, Self::WORD);
        }
    }

    /// Whether the words are the row's bytes as they stand. Microcontrollers save the flash.
    #[inline(always)]
    fn can_copy(column: &Column<'_>) -> bool {
        let is_whole =
            column.width * Self::DEPTH == BITS && column.addresses.across == Self::DEPTH as i32;
        cfg!(target_pointer_width = "64") && is_whole
    }

    /// Stores `count` columns of whole words, row by row.
    fn copy_words(&mut self, column: &Column<'_>, count: usize) {
        for (y, line) in (0..).zip(column.words.chunks(column.step)) {
            let row =
                self.bytes.get_mut(column.addresses.at(0, y) as usize / 8..).unwrap_or_default();
            let words = line.get(column.first..column.first + count).unwrap_or_default();
            for (bytes, word) in row.chunks_exact_mut(BYTES).zip(words) {
                bytes.copy_from_slice(&word.to_be_bytes());
            }
        }
    }

    /// Stores lines that run down or up, and reverses the words of those that run to the left.
    fn turn(&mut self, column: &mut Column<'_>) {
        if column.addresses.is_transposed() {
            return self.store_turned(column);
        }
        let mut at = column.first;
        while let Some(word) = column.words.get_mut(at) {
            // Reversing exchanges the planes too.
            let reversed = reverse(*word, Self::DEPTH).rotate_left(BITS / Self::PLANES);
            *word = reversed >> (BITS / Self::PLANES - column.width * Self::DEPTH);
            at += column.step;
        }
    }

    #[inline(always)]
    fn store_upright(&mut self, column: &Column<'_>) {
        let (addresses, bits) = (column.addresses, column.width * Self::DEPTH);
        let mut start = addresses.origin as u32;
        if addresses.across < 0 {
            start = start + Self::DEPTH - bits;
        }
        let write = (leading(bits) >> (start % 8)).to_be();
        let shift = BITS - bits - start % 8;
        let (bytes, plane_len) = (&mut *self.bytes, self.plane_len);
        let (mut at, mut index) = (column.first, start / 8);
        while let Some(word) = column.words.get(at) {
            for plane in 0..Self::PLANES {
                let value = word >> (plane * SECOND_PLANE) << shift;
                merge(bytes, index + plane * plane_len, write, value.to_be());
            }
            (at, index) = (at + column.step, index.wrapping_add_signed(addresses.down >> 3));
        }
    }

    #[inline(always)]
    fn store_turned(&mut self, column: &Column<'_>) {
        let (mut square, mut write, mut bit) = ([0; 8], 0, column.addresses.origin as u32);
        let mut at = column.first;
        while let Some(word) = column.words.get(at) {
            at += column.step;
            let word = word << ((Self::WORD - column.width) * Self::DEPTH);
            square[(bit % 8 / Self::DEPTH) as usize] = word;
            write |= Self::mask(bit);
            let next = bit.wrapping_add_signed(column.addresses.down);
            if next / 8 != bit / 8 || at >= column.words.len() {
                transpose_bytes(&mut square, Self::DEPTH);
                self.store_bytes(&square, column, bit / 8, write);
                write = 0;
            }
            bit = next;
        }
    }

    /// Stores the bits of `write` down a column of bytes. The words take turns to give one.
    #[inline(always)]
    fn store_bytes(&mut self, square: &[Word; 8], column: &Column<'_>, start: u32, write: u8) {
        let (turns, step) = (8 / Self::DEPTH, (column.addresses.across >> 3) as isize);
        let (bytes, plane_len) = (&mut *self.bytes, self.plane_len as usize);
        let mut store = |index: usize, word: Word, write| {
            merge_byte(bytes, index, write, (word >> ((Self::PLANES - 1) * SECOND_PLANE)) as u8);
            if Self::PLANES == 2 {
                merge_byte(bytes, index + plane_len, write, word as u8);
            }
        };
        let mut first = start as usize;
        for (turn, word) in (0..turns).zip(square) {
            let (mut word, mut index) = (word.swap_bytes(), first);
            let mut store_some = |count, write| {
                for _ in 0..count {
                    store(index, word, write);
                    (word, index) = (word >> 8, index.wrapping_add_signed(step * turns as isize));
                }
            };
            // The usual case, spelt out so that it compiles to plain stores.
            if write == 0xff && column.width == Self::WORD {
                store_some(Self::WORD / turns, 0xff);
            } else {
                store_some((column.width + turns - 1 - turn) / turns, write);
            }
            first = first.wrapping_add_signed(step);
        }
    }
}

/// One word from each of some lines.
struct Column<'a> {
    /// Addresses, counted from the first pixel of the first word.
    addresses: Addresses,
    words: &'a mut [Word],
    /// The index of the first line's word, and the distance to the next line's.
    first: usize,
    step: usize,
    /// Pixels in each word.
    width: u32,
}
