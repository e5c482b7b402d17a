//! The drawing of the firmware whose size is measured.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

/// Calls each method of `DrawTarget`. The arguments are hidden from the compiler, which could
/// otherwise leave out the cases that they never reach.
#[inline(always)]
pub fn draw_in_four_ways<D: DrawTarget<Error = Infallible>>(target: &mut D, inks: &[D::Color; 2]) {
    let area = black_box(&const { Rectangle::new(Point::new(3, 5), Size::new(20, 10)) });
    let dot = [Pixel(const { Point::new(90, 90) }, inks[0])];
    let Ok(()) = target.clear(black_box(inks[1]));
    let Ok(()) = target.fill_solid(area, black_box(inks[0]));
    let Ok(()) = target.fill_contiguous(area, black_box(&inks[..]).iter().copied());
    let Ok(()) = target.draw_iter(black_box(&dot[..]).iter().copied());
}
