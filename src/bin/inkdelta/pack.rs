//! The `pack` command.

use std::fs;
use std::path::Path;

use embedded_graphics::geometry::Size;

use crate::geometry::turned;
use crate::manners::{Outcome, say};
use crate::{args, erased, inky};

pub fn run(args: &args::Pack) -> Outcome {
    let mode = args.look.mode_of(args.choice.panel.ok_or(inky::NO_PANEL)?)?;
    let seen = args.size.unwrap_or(turned(mode.size(), args.mounting.rotate));
    let picture = args.look.load(&args.picture, seen)?;
    let bytes = erased::panel(mode).render(&picture, args.mounting, &args.look)?;
    fs::write(&args.out, bytes).map_err(|error| format!("{}: {error}", args.out.display()))?;

    let Size { width, height } = turned(seen, args.mounting.rotate);
    let (name, ink, file) = (constant_name(&args.out), mode.ink_type(), path_in_rust(&args.out));
    Ok(say(format_args!(
        "const {name}: inkdelta::frame::PackedImage<inkdelta::{ink}> = match \
         inkdelta::frame::PackedImage::new(embedded_graphics::geometry::Size::new({width}, \
         {height}), include_bytes!({file})) {{ Ok(image) => image, Err(_) => panic!(\"pack it \
         again\") }};"
    ))?)
}

fn constant_name(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_ascii_uppercase();
    let name = stem.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    if name.starts_with(char::is_alphabetic) { name } else { format!("PICTURE_{name}") }
}

/// `include_bytes!` starts from the source file, so in a crate's folder the path starts from there.
fn path_in_rust(path: &Path) -> String {
    let text = path.to_string_lossy();
    if path.is_relative() && Path::new("Cargo.toml").exists() {
        format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), {:?})", format!("/{text}"))
    } else {
        format!("{text:?}")
    }
}
