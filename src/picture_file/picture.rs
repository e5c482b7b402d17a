//! A loaded picture, and drawing it in inks.

use std::{fmt, vec};

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use image::{Rgb, RgbImage};

use crate::color::Ink;
use crate::picture::{Diffusion, Ordered, diffusion_buffer_len};

/// How to show the colours that a panel lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Dither {
    /// The nearest ink: for text and line art.
    None,
    /// A fixed pattern: for pictures that change in part.
    Ordered,
    /// Scattered dots: for photographs.
    Diffusion,
}

/// An opaque RGB picture of a screen's size, from a [`Loader`](super::Loader).
#[derive(Clone)]
pub struct Picture(pub(super) RgbImage);

impl Picture {
    /// The pixels, row by row from the top left. To draw with a mapping or a profile, give them to
    /// the `fill_contiguous` of one of the [adapters](crate::picture).
    pub fn colors(&self) -> impl Iterator<Item = Rgb888> {
        self.0.pixels().map(|&Rgb([r, g, b])| Rgb888::new(r, g, b))
    }

    /// Draws the picture with its top-left corner at the origin.
    ///
    /// # Errors
    ///
    /// Those of `target`.
    pub fn draw<T: DrawTarget<Color: Ink>>(
        &self,
        dither: Dither,
        target: &mut T,
    ) -> Result<(), T::Error> {
        let (area, colors) = (self.bounding_box(), self.colors());
        match dither {
            Dither::None => target.fill_contiguous(&area, colors.map(T::Color::from)),
            Dither::Ordered => Ordered::new(target).fill_contiguous(&area, colors),
            Dither::Diffusion => {
                let width = target.bounding_box().size.width;
                let mut row = vec![0; diffusion_buffer_len::<T::Color>(width)];
                Diffusion::new(target, &mut row)
                    .expect("the buffer was sized for this target")
                    .fill_contiguous(&area, colors)
            }
        }
    }
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        self.0.dimensions().into()
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture").field("size", &self.size()).finish_non_exhaustive()
    }
}
