//! Where a pixel's bits lie in a buffer.

use core::ops::Range;

use super::Packing;

/// Pixels in one source bank, the unit in which controllers address a row.
pub(crate) const BANK: u16 = 8;

/// The shape of a whole frame. Rows are padded to whole banks, and the padding is always white.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    pub packing: Packing,
    pub width: u16,
    pub height: u16,
}

impl Layout {
    pub const fn banks(self) -> u16 {
        self.width.div_ceil(BANK)
    }

    /// Bytes in one row of one plane.
    pub const fn stride(self) -> usize {
        self.banks() as usize * self.packing.bank_bytes()
    }

    /// Bytes that hold this many rows of every plane.
    pub const fn len_of(self, rows: u16) -> usize {
        self.stride().saturating_mul(self.packing.planes()).saturating_mul(rows as usize)
    }
}

/// A read-only view of some banks of some rows of a frame: all of them, or a band.
#[derive(Clone, Debug)]
pub(crate) struct Raster<'a> {
    pub layout: Layout,
    /// The part of the frame that `bytes` holds.
    pub banks: Range<u16>,
    pub rows: Range<u16>,
    /// That part of each plane, and no more.
    pub bytes: &'a [u8],
}

impl<'a> Raster<'a> {
    /// All of a frame.
    pub fn whole(layout: Layout, bytes: &'a [u8]) -> Self {
        Self { layout, banks: 0..layout.banks(), rows: 0..layout.height, bytes }
    }

    /// Whether the view has these banks of row `y`.
    pub fn holds(&self, banks: Range<u16>, y: u16) -> bool {
        self.rows.contains(&y) && self.banks.start <= banks.start && banks.end <= self.banks.end
    }

    /// Bytes in one row of one plane.
    pub fn stride(&self) -> usize {
        usize::from(self.banks.end - self.banks.start) << self.layout.packing.bank_shift()
    }

    /// These rows of one plane, end to end. Empty unless the view holds them all.
    pub fn rows(&self, plane: usize, rows: Range<u16>) -> &'a [u8] {
        let (first, end) = (usize::from(self.rows.start), usize::from(self.rows.end));
        let (top, bottom) = (usize::from(rows.start), usize::from(rows.end));
        if top < first || bottom < top || end < bottom {
            return &[];
        }
        let start = |y: usize| (plane * (end - first) + y - first) * self.stride();
        self.bytes.get(start(top)..start(bottom)).unwrap_or(&[])
    }

    /// Whether these rows show more than black and white, on glass that has a black/white mode:
    /// grey, or the colour of two-plane glass.
    pub fn has_extra_inks(&self) -> bool {
        let (first, second) = self.bytes.split_at(self.bytes.len() / 2);
        match self.layout.packing {
            Packing::Gray => first != second,
            Packing::TwoPlane => second.iter().any(|&byte| byte != 0),
            Packing::Mono | Packing::TwoBit | Packing::ThreeBit => false,
        }
    }

    /// These banks of row `y` of one plane. Empty unless the view holds them all.
    pub fn span(&self, plane: usize, y: u16, banks: Range<u16>) -> &'a [u8] {
        let bytes = |bank: u16| {
            usize::from(bank.wrapping_sub(self.banks.start)) << self.layout.packing.bank_shift()
        };
        let row = self.rows(plane, y..y.wrapping_add(1));
        row.get(bytes(banks.start)..bytes(banks.end)).unwrap_or(&[])
    }
}
