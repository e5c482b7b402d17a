//! Tile hashes of drawing calls, which find changes without storing a pixel.
//!
//! Each call is cut at the edges of the tiles, and each share is mixed into its tile's hash in
//! order. A share is described by what it puts in the tile alone, so a tile keeps its hash whatever
//! happens in the others. Equal hashes mean equal pixels; equal pixels can have different hashes.

use super::Window;
use super::hashes::{TILE_SIDE, TileHashes};
use crate::color::Ink;
use crate::packing::{Addresses, Area, BANK, Block, Canvas, Layout, Packing, Pen, Source, Word};

/// Addresses count as in a buffer whose rows have this many bytes, so that shifts and masks turn
/// them back into native points.
pub(crate) const CALL_STRIDE: usize = 1 << (ROW_SHIFT - 3);
const ROW_SHIFT: u32 = 16;

const SIDE: u32 = TILE_SIDE as u32;

/// A drawing call after clipping. Areas are native, and inks are given by their codes.
pub(crate) enum Call<'a> {
    Pixel { address: u32, ink: u8 },
    Fill { area: &'a Area, ink: u8 },
    Lines { block: &'a Block<'a>, words: &'a [Word] },
    Bitmap { area: &'a Area, source: &'a Source<'a>, pen: &'a Pen },
    Image { area: &'a Area, planes: &'a [Source<'a>; 2], transparent: Option<u8> },
}

/// The top bits of the word that starts a share. The rest of that word says how many follow, so no
/// two lists of shares give the same words.
#[derive(Clone, Copy)]
enum Kind {
    Pixel = 1,
    Fill,
    Run,
    Bitmap,
    Image,
}

impl Kind {
    const fn with(self, details: u32) -> u32 {
        (self as u32) << 29 | details
    }
}

/// Takes a word into a hash. Changing just one of the two always changes the result.
///
/// The rounds are MurmurHash3's finaliser, by Austin Appleby (public domain).
#[inline(always)]
pub(super) const fn mix(hash: u32, word: u32) -> u32 {
    let bits = hash ^ word;
    let bits = (bits ^ bits >> 16).wrapping_mul(0x85EB_CA6B);
    let bits = (bits ^ bits >> 13).wrapping_mul(0xC2B2_AE35);
    bits ^ bits >> 16
}

/// The hash of a tile that is all one ink, whatever was drawn in it before.
const fn solid(ink: u8) -> u32 {
    mix(0, Kind::Fill.with(ink as u32))
}

/// The tile hashes, while a screen's calls go into them.
pub(crate) struct CallHashes<'a> {
    /// A pointer, which saves firmware that never hashes calls over 2,500 bytes of flash on a
    /// Cortex-M0.
    record: fn(&mut CallHashes<'_>, &Call<'_>),
    hashes: TileHashes<'a>,
    layout: Layout,
    columns: u32,
    extra_inks: Window,
}

impl<'a> CallHashes<'a> {
    /// Makes every tile white.
    pub fn new<I: Ink>(layout: Layout, hashes: TileHashes<'a>) -> Self {
        let columns = TileHashes::columns(layout);
        hashes.0.get_mut(columns..).unwrap_or_default().fill(solid(I::WHITE.code()));
        Self {
            record: |hashes, call| hashes.record_in::<I>(call),
            hashes,
            layout,
            columns: columns as u32,
            extra_inks: Window::EMPTY,
        }
    }

    #[inline(always)]
    pub fn record(&mut self, call: &Call<'_>) {
        (self.record)(self, call);
    }

    /// The hashes, and a window outside which there is no ink that
    /// [counts as extra](crate::packing::Raster::has_extra_inks). It may be empty.
    pub fn finish(self) -> (TileHashes<'a>, Window) {
        (self.hashes, self.extra_inks)
    }

    fn record_in<I: Ink>(&mut self, call: &Call<'_>) {
        match *call {
            Call::Pixel { address, ink } => self.pixel::<I>(address, ink),
            Call::Fill { area, ink } => self.fill::<I>(area, ink),
            Call::Lines { block, words } => self.lines::<I>(block, words),
            Call::Bitmap { area, source, pen } => self.bitmap::<I>(area, source, pen),
            Call::Image { area, planes, transparent } => self.image::<I>(area, planes, transparent),
        }
    }

    /// The hash of the tile that holds a native point.
    #[inline(always)]
    fn tile(&mut self, x: u32, y: u32) -> Option<&mut u32> {
        self.hashes.0.get_mut(((y / SIDE + 1) * self.columns + x / SIDE) as usize)
    }

    #[inline(always)]
    fn pixel<I: Ink>(&mut self, address: u32, ink: u8) {
        let (x, y) = point::<I>(address);
        if let Some(hash) = self.tile(x, y) {
            *hash = mix(*hash, Kind::Pixel.with(place(x, y) << 4 | u32::from(ink)));
        }
        if is_extra::<I>(ink) {
            self.note_extra_inks(x, y);
        }
    }

    #[inline(never)]
    fn fill<I: Ink>(&mut self, area: &Area, ink: u8) {
        let (width, height) = (self.layout.width.into(), self.layout.height.into());
        let extra = is_extra::<I>(ink);
        if has_extra_inks::<I>() && !extra && area.width() * area.height() == width * height {
            self.extra_inks = Window::EMPTY;
        }
        let reaches = |end: i32, limit: u32| end as u32 % SIDE == 0 || end as u32 == limit;
        self.for_each_share(area, |hash, share| {
            let is_whole = (share.left | share.top) as u32 % SIDE == 0
                && reaches(share.right, width)
                && reaches(share.bottom, height);
            let details = outline(share) << 4 | u32::from(ink);
            *hash = if is_whole { solid(ink) } else { mix(*hash, Kind::Fill.with(details)) };
            extra
        });
    }

    /// Cuts each line into runs that fill a `u32` at most, at multiples of that length, so that a
    /// run depends neither on where its line starts nor on how it was packed into words.
    #[inline(never)]
    fn lines<I: Ink>(&mut self, block: &Block<'_>, words: &[Word]) {
        let depth = Canvas::<I>::DEPTH;
        let longest = SIDE / depth;
        for mut line in block.lines::<I>(words) {
            let step = line.addresses.across;
            let (is_down, is_back) = (line.addresses.is_transposed(), step < 0);
            let direction = u32::from(is_down) << 1 | u32::from(is_back);
            let mut address = line.addresses.origin;
            while line.pixels_left() > 0 {
                let (x, y) = point::<I>(address as u32);
                let along = (if is_down { y } else { x }) % longest;
                let room = if is_back { along + 1 } else { longest - along };
                let count = room.min(line.pixels_left());
                let planes = line.take(count);
                if let Some(hash) = self.tile(x, y) {
                    *hash = mix(*hash, Kind::Run.with((place(x, y) << 6 | count) << 2 | direction));
                    *hash = mix_planes::<I>(*hash, planes);
                }
                if extra_bits::<I>(planes) != 0 {
                    self.note_extra_inks(x, y);
                }
                address = address.wrapping_add(step * count as i32);
            }
        }
    }

    #[inline(never)]
    fn bitmap<I: Ink>(&mut self, area: &Area, source: &Source<'_>, pen: &Pen) {
        let (ink, background) = pen.codes::<I>();
        let extra = is_extra::<I>(ink) || background.is_some_and(is_extra::<I>);
        let inks = u32::from(ink) << 8 | u32::from(background.unwrap_or(u8::MAX));
        self.for_each_share(area, |hash, share| {
            *hash = mix(mix(*hash, Kind::Bitmap.with(shape(share, &source.addresses))), inks);
            for_each_run(share, &source.addresses, 1, |start, bits| {
                *hash = mix(*hash, read_bits(source.bytes, start, bits));
            });
            extra
        });
    }

    #[inline(never)]
    fn image<I: Ink>(&mut self, area: &Area, planes: &[Source<'_>; 2], transparent: Option<u8>) {
        let [first, second] = planes;
        self.for_each_share(area, |hash, share| {
            *hash = mix(*hash, Kind::Image.with(shape(share, &first.addresses)));
            *hash = mix(*hash, transparent.unwrap_or(u8::MAX).into());
            let mut extra = 0;
            for_each_run(share, &first.addresses, Canvas::<I>::DEPTH, |start, bits| {
                let mut run = [read_bits(first.bytes, start, bits), 0];
                if Canvas::<I>::PLANES == 2 {
                    run[1] = read_bits(second.bytes, start, bits);
                }
                *hash = mix_planes::<I>(*hash, run);
                extra |= extra_bits::<I>(run);
            });
            extra != 0
        });
    }

    /// Visits each tile's hash with its part of an area. `visit` says if that may have extra inks.
    #[inline(always)]
    fn for_each_share(&mut self, area: &Area, mut visit: impl FnMut(&mut u32, &Area) -> bool) {
        let next_edge = |at: i32| (at | (SIDE as i32 - 1)) + 1;
        let mut top = area.top;
        while top < area.bottom {
            let (mut left, bottom) = (area.left, next_edge(top).min(area.bottom));
            while left < area.right {
                let share = Area { left, top, right: next_edge(left).min(area.right), bottom };
                if self.tile(left as u32, top as u32).is_some_and(|hash| visit(hash, &share)) {
                    self.note_extra_inks(left as u32, top as u32);
                }
                left = share.right;
            }
            top = bottom;
        }
    }

    /// Notes the tile that holds a native point.
    #[inline(never)]
    fn note_extra_inks(&mut self, x: u32, y: u32) {
        let (left, top) = ((x / SIDE * SIDE) as u16 / BANK, (y / SIDE * SIDE) as u16);
        let tile = Window::new(left..left + TILE_SIDE / BANK, top..top + TILE_SIDE);
        self.extra_inks = self.extra_inks.union(tile);
    }
}

#[inline(always)]
fn point<I: Ink>(address: u32) -> (u32, u32) {
    ((address % (1 << ROW_SHIFT)) / Canvas::<I>::DEPTH, address >> ROW_SHIFT)
}

/// Where a point lies in its tile, in 10 bits.
#[inline(always)]
fn place(x: u32, y: u32) -> u32 {
    y % SIDE * SIDE + x % SIDE
}

/// Where a share lies in its tile, in 20 bits.
#[inline(always)]
fn outline(share: &Area) -> u32 {
    place(share.left as u32, share.top as u32) << 10
        | place(share.right as u32 - 1, share.bottom as u32 - 1)
}

/// A share's outline, and which of the eight ways its source is turned.
fn shape(share: &Area, source: &Addresses) -> u32 {
    outline(share) << 3
        | u32::from(source.is_transposed()) << 2
        | u32::from(source.across < 0) << 1
        | u32::from(source.down < 0)
}

/// Visits the bits of a source that land in a share, in the source's own order and up to 32 at a
/// time: the address of the first, and how many.
#[inline(always)]
fn for_each_run(share: &Area, source: &Addresses, depth: u32, mut visit: impl FnMut(u32, u32)) {
    let x = if source.across < 0 { share.right - 1 } else { share.left };
    let y = if source.down < 0 { share.bottom - 1 } else { share.top };
    let (pixels, rows, stride) = if source.is_transposed() {
        (share.height(), share.width(), source.across)
    } else {
        (share.width(), share.height(), source.down)
    };
    let mut row = source.at(x, y) as u32;
    for _ in 0..rows {
        let (mut start, end) = (row, row + pixels * depth);
        while start < end {
            visit(start, u32::BITS.min(end - start));
            start += u32::BITS;
        }
        row += stride.unsigned_abs();
    }
}

/// From 1 to 32 bits, the last in the lowest place.
#[inline(always)]
fn read_bits(bytes: &[u8], start: u32, count: u32) -> u32 {
    let end = start + count;
    let Some([before @ .., last]) = bytes.get(start as usize / 8..end.div_ceil(8) as usize) else {
        return 0;
    };
    let high = before.iter().fold(0, |bits, &byte| bits << 8 | u32::from(byte));
    let spare = end.wrapping_neg() % 8;
    (high << (8 - spare) | u32::from(last >> spare)) & u32::MAX >> (u32::BITS - count)
}

#[inline(always)]
fn mix_planes<I: Ink>(hash: u32, [first, second]: [u32; 2]) -> u32 {
    if Canvas::<I>::PLANES == 2 { mix(mix(hash, first), second) } else { mix(hash, first) }
}

const fn has_extra_inks<I: Ink>() -> bool {
    Canvas::<I>::PLANES == 2
}

/// Given the bits of some pixels in each plane, a set bit for each that has an extra ink.
#[inline(always)]
fn extra_bits<I: Ink>([first, second]: [u32; 2]) -> u32 {
    match Packing::of::<I>() {
        Packing::Gray => first ^ second,
        Packing::TwoPlane => second,
        Packing::Mono | Packing::TwoBit | Packing::ThreeBit => 0,
    }
}

#[inline(always)]
fn is_extra<I: Ink>(ink: u8) -> bool {
    extra_bits::<I>([u32::from(ink & 1), u32::from(ink >> 1)]) != 0
}
