//! From a path to a picture of the screen's size.

use std::path::Path;
use std::string::String;
use std::{error, fmt, format, io};

use embedded_graphics_core::geometry::Size;

use super::{Picture, Placement, decode};
use crate::frame::MAX_SIDE;

/// Reads picture files for a screen of one size.
#[derive(Clone, Debug)]
pub struct Loader {
    screen: Size,
    placement: Placement,
}

impl Loader {
    /// A loader that [fits](Placement::Fit) pictures to `screen`, which is the size after rotation.
    pub fn new(screen: Size) -> Self {
        Self { screen, placement: Placement::Fit }
    }

    /// Changes what is done with a picture of another size than the screen.
    #[must_use]
    pub fn with_placement(self, placement: Placement) -> Self {
        Self { placement, ..self }
    }

    /// Reads a picture at exactly the screen's size. The path `-` is standard input.
    ///
    /// EXIF orientation is obeyed, transparency goes on white, and an animation gives its first
    /// frame. A picture that already has the screen's size keeps its pixels.
    ///
    /// # Errors
    ///
    /// The file is unreadable, damaged or not a picture, or is beyond
    /// [`MAX_FILE_BYTES`](super::MAX_FILE_BYTES) or [`MAX_PIXELS`](super::MAX_PIXELS). Or a side of
    /// the screen is zero or longer than [`MAX_SIDE`].
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Picture, LoadError> {
        let (path, Size { width, height }) = (path.as_ref(), self.screen);
        let is_stdin = path == Path::new("-");
        let decoded = if width.min(height) == 0 || width.max(height) > MAX_SIDE {
            Err(format!("the screen is {width}x{height}; each side must be 1 to {MAX_SIDE}").into())
        } else if is_stdin {
            decode::decode(io::stdin())
        } else {
            decode::open(path).and_then(decode::decode)
        };
        let decoded = decoded.map_err(|cause| {
            let name = if is_stdin { "standard input".into() } else { path.to_string_lossy() };
            LoadError(format!("{name}: {cause}").trim_end().replace(char::is_control, " "))
        })?;
        Ok(Picture(self.placement.place(decoded, self.screen)))
    }
}

/// Why a picture did not load. It prints as one line that names the file and the cause.
#[derive(Debug)]
pub struct LoadError(String);

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl error::Error for LoadError {}
