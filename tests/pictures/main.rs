//! Nearest inks, mappings, dithering, BMP files, the picture loader and the test pattern.

mod bmp;
mod bmp_file;
mod dither;
mod hues;
mod loading;
mod mapping;
mod profile;
mod released;
mod screen;
mod test_pattern;

use std::path::{Path, PathBuf};

/// The "good" files of BMP Suite, or none if they are not beside the project.
fn bmp_suite() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/bmp");
    let Ok(entries) = folder.read_dir() else {
        eprintln!("skipped: {} does not exist", folder.display());
        return Vec::new();
    };
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == "bmp"));
    assert_eq!(files.len(), 27);
    files
}
