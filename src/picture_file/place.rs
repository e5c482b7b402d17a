//! Puts a picture of any size on a page of the screen's.

use embedded_graphics_core::geometry::Size;
use image::imageops::{self, FilterType};
use image::metadata::Orientation;
use image::{DynamicImage, Rgb, RgbImage};

/// What to do with a picture of another size than the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Placement {
    /// Scale it until all of it fits, with white margins.
    Fit,
    /// Scale it until it covers the screen, and cut off the rest.
    Fill,
    /// Keep its pixels, and put its middle in the screen's.
    #[cfg_attr(feature = "clap", value(alias = "centre"))]
    Center,
}

impl Placement {
    pub(super) fn place(
        self,
        (picture, orientation): (DynamicImage, Orientation),
        screen: Size,
    ) -> RgbImage {
        // Turning after scaling moves far fewer pixels.
        let sideways = matches!(
            orientation,
            Orientation::Rotate90
                | Orientation::Rotate270
                | Orientation::Rotate90FlipH
                | Orientation::Rotate270FlipH
        );
        let room = if sideways { Size::new(screen.height, screen.width) } else { screen };
        let (width, height) = (picture.width(), picture.height());
        let scales = [(room.width, width), (room.height, height)]
            .map(|(room, side)| f64::from(room) / f64::from(side));
        let scaled = |size: Size, scale: f64| {
            let side = |side| ((f64::from(side) * scale).round() as u32).max(1);
            Size::new(side(size.width), side(size.height))
        };
        let mut picture = match self {
            Self::Fit => resize(
                on_white(picture),
                scaled(Size::new(width, height), scales[0].min(scales[1])),
            ),
            Self::Fill => {
                let kept = scaled(room, 1.0 / scales[0].max(scales[1]));
                resize(on_white(middle(&picture, kept)), room)
            }
            Self::Center => on_white(middle(&picture, room)),
        };
        picture.apply_orientation(orientation);

        let mut page = RgbImage::from_pixel(screen.width, screen.height, Rgb([255; 3]));
        let margin = screen.saturating_sub(Size::new(picture.width(), picture.height())) / 2;
        imageops::replace(
            &mut page,
            &picture.into_rgb8(),
            margin.width.into(),
            margin.height.into(),
        );
        page
    }
}

/// The middle of `picture`, no larger than `size`.
fn middle(picture: &DynamicImage, size: Size) -> DynamicImage {
    let margin = Size::new(picture.width(), picture.height()).saturating_sub(size) / 2;
    picture.crop_imm(margin.width, margin.height, size.width, size.height)
}

/// Scaling first would let the colour of transparent pixels bleed into their neighbours.
fn on_white(picture: DynamicImage) -> DynamicImage {
    if !picture.has_alpha() {
        return picture;
    }
    let mut picture = picture.into_rgba8();
    for pixel in picture.chunks_exact_mut(4) {
        let alpha = u16::from(std::mem::replace(&mut pixel[3], 255));
        for level in &mut pixel[..3] {
            *level = 255 - ((u16::from(255 - *level) * alpha + 127) / 255) as u8;
        }
    }
    picture.into()
}

fn resize(picture: DynamicImage, to: Size) -> DynamicImage {
    let (width, height) = (picture.width(), picture.height());
    if to.width % width == 0 && to.height % height == 0 {
        // Whole multiples, one among them, keep icons and bar codes sharp.
        return picture.resize_exact(to.width, to.height, FilterType::Nearest);
    }
    // Averaging blocks is quick, and leaves the good filter little to do.
    let picture = if width > 6 * to.width || height > 6 * to.height {
        DynamicImage::from(picture.into_rgb8())
            .thumbnail_exact(width.min(3 * to.width), height.min(3 * to.height))
    } else {
        picture
    };
    picture.resize_exact(to.width, to.height, FilterType::CatmullRom)
}
