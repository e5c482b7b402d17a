//! A rectangle that a controller can address.

use core::fmt;
use core::ops::Range;

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::packing::{BANK, Layout};

/// A rectangle in native coordinates whose left and right edges lie on 8-pixel source banks.
///
/// Where a panel's width is no multiple of 8, a window can reach into the row's padding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Aligned so that a Cortex-M0 copies it by words, not through `memcpy`.
#[repr(align(4))]
pub struct Window {
    // In banks, then in rows; the ends are exclusive.
    left: u16,
    right: u16,
    top: u16,
    bottom: u16,
}

impl Window {
    /// Inside out, so that its union with any window is that window.
    pub(crate) const EMPTY: Self = Self { left: 0x4000, right: 0, top: 0x4000, bottom: 0 };

    /// For a place that is not in use, as zeros take the least flash to write.
    pub(crate) const ZERO: Self = Self::new(0..0, 0..0);

    #[inline]
    pub(crate) const fn new(banks: Range<u16>, rows: Range<u16>) -> Self {
        Self { left: banks.start, right: banks.end, top: rows.start, bottom: rows.end }
    }

    pub(crate) const fn whole(layout: Layout) -> Self {
        Self::new(0..layout.banks(), 0..layout.height)
    }

    /// The smallest window that holds a rectangle of native pixels, or `None` if none of it lies
    /// at coordinates from 0 to 32,767.
    pub fn covering(area: &Rectangle) -> Option<Self> {
        let span = |start: i32, length: u32| {
            let clip = |at: i64| at.clamp(0, 1 << 15) as u16;
            Some(clip(start.into())..clip(i64::from(start) + i64::from(length)))
                .filter(|span| !span.is_empty())
        };
        let columns = span(area.top_left.x, area.size.width)?;
        let rows = span(area.top_left.y, area.size.height)?;
        Some(Self::new(columns.start / BANK..columns.end.div_ceil(BANK), rows))
    }

    /// The first column, a multiple of 8.
    pub const fn x(self) -> u16 {
        self.left * BANK
    }

    /// The first row.
    pub const fn y(self) -> u16 {
        self.top
    }

    /// The width in pixels, a multiple of 8.
    pub const fn width(self) -> u16 {
        (self.right - self.left) * BANK
    }

    /// The height in pixels.
    pub const fn height(self) -> u16 {
        self.bottom - self.top
    }

    #[inline]
    pub(crate) const fn banks(self) -> Range<u16> {
        self.left..self.right
    }

    #[inline]
    pub(crate) const fn rows(self) -> Range<u16> {
        self.top..self.bottom
    }

    /// The area: banks times rows.
    #[inline]
    pub(crate) const fn bank_rows(self) -> i32 {
        (self.right as i32 - self.left as i32) * (self.bottom as i32 - self.top as i32)
    }

    #[inline]
    pub(crate) const fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    /// What is left of it from row `top` down, if anything.
    pub(crate) fn below(self, top: u16) -> Option<Self> {
        (top < self.bottom).then_some(Self { top, ..self })
    }

    /// The smallest window that holds both.
    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        Self::new(
            self.left.min(other.left)..self.right.max(other.right),
            self.top.min(other.top)..self.bottom.max(other.bottom),
        )
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        self.left <= other.left
            && other.right <= self.right
            && self.top <= other.top
            && other.bottom <= self.bottom
    }

    /// Whether the two share a pixel. Neither is empty.
    #[inline]
    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// The part that both cover, if any.
    #[inline]
    pub(crate) fn intersection(self, other: Self) -> Option<Self> {
        let banks = self.left.max(other.left)..self.right.min(other.right);
        let rows = self.top.max(other.top)..self.bottom.min(other.bottom);
        (!banks.is_empty() && !rows.is_empty()).then_some(Self::new(banks, rows))
    }
}

impl From<Window> for Rectangle {
    fn from(window: Window) -> Self {
        let corner = Point::new(window.x().into(), window.y().into());
        Self::new(corner, Size::new(window.width().into(), window.height().into()))
    }
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{} at ({}, {})", self.width(), self.height(), self.x(), self.y())
    }
}
