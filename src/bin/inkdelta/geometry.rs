//! The value of `--rotate`, and what it does to a size.

use embedded_graphics::geometry::Size;
use inkdelta::Rotation;

pub fn parse_rotation(degrees: &str) -> Result<Rotation, &'static str> {
    match degrees {
        "0" => Ok(Rotation::Deg0),
        "90" => Ok(Rotation::Deg90),
        "180" => Ok(Rotation::Deg180),
        "270" => Ok(Rotation::Deg270),
        _ => Err("use 0, 90, 180 or 270"),
    }
}

/// The screen's size given the native one, or the other way round.
pub fn turned(size: Size, rotation: Rotation) -> Size {
    match rotation {
        Rotation::Deg0 | Rotation::Deg180 => size,
        Rotation::Deg90 | Rotation::Deg270 => Size::new(size.height, size.width),
    }
}
