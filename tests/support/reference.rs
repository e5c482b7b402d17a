//! A plain per-pixel screen, and random drawing to compare a display with it.

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use fastrand::Rng;
use inkdelta::frame::Mirror;
use inkdelta::sim::VirtualPanel;
use inkdelta::{Ink, Rotation};

pub const ROTATIONS: [Rotation; 4] =
    [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];

/// One ink a pixel, in native order.
#[derive(Clone)]
pub struct Reference<I> {
    native: Size,
    rotation: Rotation,
    mirror: Mirror,
    pixels: Vec<I>,
}

impl<I: Ink> Reference<I> {
    pub fn new(native: Size) -> Self {
        Self::rotated(native, Rotation::Deg0)
    }

    pub fn rotated(native: Size, rotation: Rotation) -> Self {
        let pixels = vec![I::WHITE; (native.width * native.height) as usize];
        Self { native, rotation, mirror: Mirror::None, pixels }
    }

    /// Turns and reflects later drawing.
    pub fn orient(&mut self, rotation: Rotation, mirror: Mirror) {
        (self.rotation, self.mirror) = (rotation, mirror);
    }

    /// The glass equals this screen, and nothing was wrong on the wire.
    #[track_caller]
    pub fn assert_shown_on(&self, sim: &VirtualPanel) {
        assert_eq!(sim.violations(), []);
        assert_eq!(self.first_wrong_pixel(sim), None, "the first wrong pixel");
    }

    /// The native column and row at which the glass first differs from this screen.
    #[track_caller]
    pub fn first_wrong_pixel(&self, sim: &VirtualPanel) -> Option<(usize, usize)> {
        let glass = sim.glass();
        assert_eq!(glass.size(), self.native);
        let differs = |(shown, &ink): (Rgb888, &I)| shown != ink.into();
        let wrong = glass.pixels().zip(&self.pixels).position(differs);
        let width = self.native.width as usize;
        wrong.map(|at| (at % width, at / width))
    }
}

impl<I> OriginDimensions for Reference<I> {
    fn size(&self) -> Size {
        match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => self.native,
            Rotation::Deg90 | Rotation::Deg270 => Size::new(self.native.height, self.native.width),
        }
    }
}

impl<I: Ink> DrawTarget for Reference<I> {
    type Color = I;
    type Error = Infallible;

    fn draw_iter<P: IntoIterator<Item = Pixel<I>>>(&mut self, pixels: P) -> Result<(), Infallible> {
        let (screen, width, height) =
            (self.bounding_box(), self.native.width as i32, self.native.height as i32);
        for Pixel(Point { x, y }, ink) in pixels.into_iter().filter(|p| screen.contains(p.0)) {
            let (x, y) = match self.mirror {
                Mirror::None => (x, y),
                Mirror::Horizontal => (screen.size.width as i32 - 1 - x, y),
                Mirror::Vertical => (x, screen.size.height as i32 - 1 - y),
            };
            let (x, y) = match self.rotation {
                Rotation::Deg0 => (x, y),
                Rotation::Deg90 => (width - 1 - y, x),
                Rotation::Deg180 => (width - 1 - x, height - 1 - y),
                Rotation::Deg270 => (y, height - 1 - x),
            };
            self.pixels[(y * width + x) as usize] = ink;
        }
        Ok(())
    }

    fn clear(&mut self, ink: I) -> Result<(), Infallible> {
        self.pixels.fill(ink);
        Ok(())
    }
}

/// A few random shapes, some over the edges. The same seed draws the same on any target.
pub fn scribble<I: Ink, D: DrawTarget<Color = I>>(
    target: &mut D,
    seed: u64,
) -> Result<(), D::Error> {
    let inks: Vec<I> = (0..8).filter_map(I::from_code).collect();
    scribble_in(&inks, target, seed)
}

/// As [`scribble`], with these inks only.
pub fn scribble_in<I: Ink, D: DrawTarget<Color = I>>(
    inks: &[I],
    target: &mut D,
    seed: u64,
) -> Result<(), D::Error> {
    let mut rng = Rng::with_seed(seed);
    let size = target.bounding_box().size;
    let ink = |rng: &mut Rng| inks[rng.usize(..inks.len())];
    let place = |rng: &mut Rng| {
        let mut along = |side: u32| match rng.u8(..8) {
            0 => 0,
            1 => side as i32 - 1,
            _ => rng.i32(-20..side as i32 + 4),
        };
        Point::new(along(size.width), along(size.height))
    };

    for _ in 0..rng.choice([0, 1, 1, 2, 4, 14]).unwrap() {
        let area = Rectangle::new(place(&mut rng), Size::new(rng.u32(..60), rng.u32(..40)));
        let color = ink(&mut rng);
        match rng.u8(..41) {
            0 => target.clear(color)?,
            1..=12 => target.fill_solid(&area, color)?,
            13..=20 => {
                let mut noise = rng.fork();
                target.fill_contiguous(&area, area.points().map(|_| ink(&mut noise)))?;
            }
            21..=28 => Pixel(area.top_left, color).draw(target)?,
            29..=34 => Line::new(area.top_left, place(&mut rng))
                .into_styled(PrimitiveStyle::with_stroke(color, 1))
                .draw(target)?,
            _ => {
                let style = MonoTextStyleBuilder::new().font(&FONT_6X10).text_color(color).build();
                Text::new("12:34 ink", area.top_left, style).draw(target)?;
            }
        }
    }
    Ok(())
}
