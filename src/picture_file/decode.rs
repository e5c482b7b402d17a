//! From a file's bytes to pixels, refusing what is damaged or too large.

use std::boxed::Box;
use std::convert::Infallible;
use std::error::Error;
use std::format;
use std::fs::{self, File};
use std::io::{Cursor, ErrorKind, Read};
use std::path::Path;
use std::string::String;
use std::vec::Vec;

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Rgb, RgbImage};

use super::{MAX_FILE_BYTES, MAX_PIXELS};
use crate::picture::{Bmp, BmpError};

const TRUNCATED: &str = "the file is truncated";

/// Only the `cli` feature brings in the decoders of the last three formats.
const FORMATS: &[ImageFormat] = {
    use ImageFormat::{Bmp, Gif, Jpeg, Png, Pnm, WebP};
    if cfg!(feature = "cli") { &[Bmp, Png, Jpeg, Gif, WebP, Pnm] } else { &[Bmp, Png, Jpeg] }
};
const NOT_A_PICTURE: &str = if cfg!(feature = "cli") {
    "not a BMP, PNG or JPEG picture, nor a GIF, WebP or PNM one"
} else {
    "not a BMP, PNG or JPEG picture"
};

/// Opens a file, if its kind and size say that it is worth reading.
pub fn open(path: &Path) -> Result<File, Box<dyn Error>> {
    // Before opening, which would wait for ever on a named pipe.
    let metadata = fs::metadata(path)?;
    match metadata.len() {
        _ if metadata.is_dir() => Err("a directory, not a picture".into()),
        _ if !metadata.is_file() => {
            Err("not a regular file; to read a pipe, give - as the picture".into())
        }
        len if len > MAX_FILE_BYTES => {
            Err(format!("too large: {len} bytes, and the limit is {MAX_FILE_BYTES}").into())
        }
        _ => Ok(File::open(path)?),
    }
}

pub fn decode(source: impl Read) -> Result<(DynamicImage, Orientation), Box<dyn Error>> {
    let (bytes, format) = read(source)?;
    if format == ImageFormat::Bmp {
        // `image` reads more kinds of BMP, but paints a missing palette entry black.
        match Bmp::from_slice(&bytes) {
            Ok(bmp) => {
                check_pixel_count(bmp.size().into())?;
                let mut canvas = Canvas(RgbImage::new(bmp.size().width, bmp.size().height));
                bmp.draw(&mut canvas)?;
                return Ok((canvas.0.into(), Orientation::NoTransforms));
            }
            Err(damage @ (BmpError::Truncated | BmpError::MissingPaletteEntry(_))) => {
                return Err(damage.into());
            }
            Err(_) => {}
        }
    }
    // `image` would fill in the missing part with grey.
    if format == ImageFormat::Jpeg && !jpeg_is_complete(&bytes) {
        return Err(TRUNCATED.into());
    }
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(explain)?;
    check_pixel_count(decoder.dimensions())?;
    let orientation = decoder.orientation().map_err(explain)?;
    Ok((DynamicImage::from_decoder(decoder).map_err(explain)?, orientation))
}

/// Reads to the end, if the first bytes are those of a picture.
fn read(source: impl Read) -> Result<(Vec<u8>, ImageFormat), Box<dyn Error>> {
    let mut source = source.take(MAX_FILE_BYTES + 1);
    let mut bytes = Vec::new();
    if source.by_ref().take(16).read_to_end(&mut bytes)? == 0 {
        return Err("the file is empty".into());
    }
    let format = image::guess_format(&bytes).ok().filter(|format| FORMATS.contains(format));
    let format = format.ok_or(NOT_A_PICTURE)?;
    source.read_to_end(&mut bytes)?;
    if source.limit() == 0 {
        return Err(format!("too large: the limit is {MAX_FILE_BYTES} bytes").into());
    }
    Ok((bytes, format))
}

fn check_pixel_count((width, height): (u32, u32)) -> Result<(), String> {
    match u64::from(width) * u64::from(height) {
        0 => Err("the picture has no pixels".into()),
        1..=MAX_PIXELS => Ok(()),
        _ => {
            Err(format!("too large: {width}x{height} pixels, and the limit is {MAX_PIXELS} in all"))
        }
    }
}

fn explain(error: ImageError) -> Box<dyn Error> {
    match error {
        ImageError::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => TRUNCATED.into(),
        ImageError::Limits(limit) => format!("too large: {limit}").into(),
        error => error.into(),
    }
}

/// Whether the end-of-image marker is there. Segments are stepped over, because a thumbnail has
/// its own; and it need not come last, because phones append video.
fn jpeg_is_complete(mut rest: &[u8]) -> bool {
    loop {
        rest = match rest {
            [] => return false,
            [0xFF, 0xD9, ..] => return true,
            [0xFF, 0xC0..=0xCF | 0xDA..=0xFE, high, low, ..] => {
                let len = usize::from(u16::from_be_bytes([*high, *low]));
                rest.get(2 + len..).unwrap_or_default()
            }
            [_, rest @ ..] => rest,
        };
    }
}

/// Lets a [`Bmp`] draw itself on an `RgbImage`.
struct Canvas(RgbImage);

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        self.0.dimensions().into()
    }
}

impl DrawTarget for Canvas {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<P: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: P,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(pixel) = self.0.get_pixel_mut_checked(point.x as u32, point.y as u32) {
                *pixel = Rgb([color.r(), color.g(), color.b()]);
            }
        }
        Ok(())
    }
}
