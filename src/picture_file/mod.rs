//! Loads a picture file at the size of a screen, and draws it in a panel's inks.
//!
//! BMP, PNG and JPEG files are told by their content. The `cli` feature adds GIF, WebP and PNM.
//!
//! ```no_run
//! use embedded_graphics::prelude::*;
//! use inkdelta::picture_file::{Dither, Loader, Placement};
//! # let mut pixels = [0; 16 * 250];
//! # let mut display = inkdelta::Frame::<inkdelta::Bw>::new(Size::new(122, 250), &mut pixels)?;
//!
//! let picture = Loader::new(display.size()).with_placement(Placement::Fill).load("photo.jpg")?;
//! picture.draw(Dither::Diffusion, &mut display)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod loader;
mod picture;
mod place;

pub use loader::{LoadError, Loader};
pub use picture::{Dither, Picture};
pub use place::Placement;

/// The largest file that a [`Loader`] reads.
pub const MAX_FILE_BYTES: u64 = 500_000_000;
/// The most pixels that a [`Loader`] decodes. Phones reach 200 million.
pub const MAX_PIXELS: u64 = 250_000_000;
