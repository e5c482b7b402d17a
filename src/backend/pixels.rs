//! Which of a window's pixels a write sends, in what order and in what form.

use core::ops::Range;

/// How a byte of the frame becomes bytes on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Encoding {
    AsStored,
    Inverted,
    /// Zeros, whatever the frame holds.
    Zeros,
    /// Ones, whatever the frame holds.
    Ones,
    /// One bit a pixel as two: 0 becomes 0, and 1 becomes 3.
    TwoBits,
    /// One bit a pixel as four: 0 becomes 0, and 1 becomes 3.
    FourBits,
}

impl Encoding {
    /// How many bytes on the wire a byte of the frame becomes.
    pub const fn len(self) -> u32 {
        match self {
            Self::TwoBits => 2,
            Self::FourBits => 4,
            _ => 1,
        }
    }

    /// Those bytes, as the low [`len`](Self::len) bytes of a big-endian word.
    pub fn encode(self, byte: u8) -> u32 {
        match self {
            Self::AsStored => byte.into(),
            Self::Inverted => (!byte).into(),
            Self::Zeros => 0x00,
            Self::Ones => 0xFF,
            Self::TwoBits | Self::FourBits => (0..8)
                .rev()
                .fold(0, |wide, pixel| (wide << self.len()) | (u32::from(byte >> pixel & 1) * 3)),
        }
    }
}

/// The order in which a controller takes the rows of a window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum RowOrder {
    TopDown,
    /// The top row, the bottom one, the second from the top, and so on to the middle.
    InwardsFromTop,
    /// The bottom row, the top one, the second from the bottom, and so on to the middle.
    InwardsFromBottom,
}

impl RowOrder {
    /// Which of `rows` is sent after `sent` others.
    pub const fn row(self, rows: Range<u16>, sent: u16) -> u16 {
        let from_top = sent % 2 == matches!(self, Self::InwardsFromBottom) as u16;
        match self {
            Self::TopDown => rows.start + sent,
            _ if from_top => rows.start + sent / 2,
            _ => rows.end - 1 - sent / 2,
        }
    }
}

/// How a write sends its window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))] // A Cortex-M0 then copies it by words, not through `memcpy`.
pub(crate) struct Pixels {
    /// The start and the end of the part of each row that is sent. They count bytes of the frame
    /// from the window's left edge, and the part stops at its right edge.
    pub bytes: (u16, u16),
    pub order: RowOrder,
    pub encoding: Encoding,
}

impl Pixels {
    /// All of the window, as the frame stores it.
    pub const ALL: Self =
        Self { bytes: (0, u16::MAX), order: RowOrder::TopDown, encoding: Encoding::AsStored };

    pub const fn bytes(mut self, bytes: Range<u16>) -> Self {
        self.bytes = (bytes.start, bytes.end);
        self
    }

    pub const fn in_order(mut self, order: RowOrder) -> Self {
        self.order = order;
        self
    }

    pub const fn encoded(mut self, encoding: Encoding) -> Self {
        self.encoding = encoding;
        self
    }
}
