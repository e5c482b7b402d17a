//! Windows for controllers that cannot take one of a single bank or row.

use core::ops::Range;

use crate::damage::Window;

/// Grows a window to two banks by two rows: within `bounds` if it can, so that padding never costs
/// more than sending `bounds` would.
pub(super) fn padded(window: Window, bounds: Window, whole: Window) -> Window {
    Window::new(
        pad(window.banks(), bounds.banks().end, whole.banks().end),
        pad(window.rows(), bounds.rows().end, whole.rows().end),
    )
}

#[inline(never)] // Saves flash.
fn pad(range: Range<u16>, end_of_bounds: u16, end_of_glass: u16) -> Range<u16> {
    if range.end - range.start >= 2 {
        range
    } else if range.end < end_of_bounds || range.start == 0 {
        range.start..end_of_glass.min(range.end + 1)
    } else {
        range.start - 1..range.end
    }
}
