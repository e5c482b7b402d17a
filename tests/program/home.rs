//! A user's home directory for one test, with pictures in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Output, Stdio};

use embedded_graphics::prelude::*;
use image::{Rgb, RgbImage};
use inkdelta::panels::AnyPanel;
use inkdelta::sim::Glass;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_inkdelta");
pub const BLACK: Rgb<u8> = Rgb([0; 3]);
pub const WHITE: Rgb<u8> = Rgb([255; 3]);

pub struct Home(PathBuf);

impl Home {
    pub fn new(test: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("program").join(test);
        if folder.exists() {
            fs::remove_dir_all(&folder).unwrap();
        }
        fs::create_dir_all(folder.join(".config/inkdelta")).unwrap();
        Self(folder)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn configure(&self, text: &str) {
        fs::write(self.path(".config/inkdelta/config.toml"), text).unwrap();
    }

    /// With as bare an environment as cron's.
    fn command_for(&self, program: impl AsRef<Path>, line: &str) -> Command {
        let mut command = Command::new(program.as_ref());
        command.args(line.split_whitespace()).current_dir(&self.0).env_clear();
        command.env("HOME", &self.0).env("USERPROFILE", &self.0);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn command(&self, line: &str) -> Command {
        self.command_for(PROGRAM, line)
    }

    pub fn example(&self, name: &str, line: &str) -> Command {
        let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
        let example = Path::new(PROGRAM).with_file_name("examples").join(file);
        assert!(example.exists(), "first run: cargo build --features cli --example {name}");
        self.command_for(example, line)
    }

    /// Only for a command line that opens no device.
    pub fn run(&self, line: &str) -> Run {
        self.command(line).output().unwrap().into()
    }

    /// Writes `0.png`, `1.png` and so on: one scene, with a small block in different places.
    pub fn pictures<const N: usize>(&self, id: &str, accent: Rgb<u8>) -> [RgbImage; N] {
        let size = id.parse::<AnyPanel>().unwrap().size();
        std::array::from_fn(|step| {
            let block = 8 + 12 * step as u32..18 + 12 * step as u32;
            let picture = RgbImage::from_fn(size.width, size.height, |x, y| match (x, y) {
                (_, 60..70) if block.contains(&x) => BLACK,
                (..3, ..50) => accent,
                _ if y < 40 && x > 2 * y => BLACK,
                _ => WHITE,
            });
            picture.save(self.path(&format!("{step}.png"))).unwrap();
            picture
        })
    }

    pub fn picture(&self, name: &str) -> RgbImage {
        image::open(self.path(name)).unwrap().into_rgb8()
    }
}

#[derive(Debug)]
pub struct Run {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status, stdout: text(stdout), stderr: text(stderr) }
    }
}

impl Run {
    /// It succeeded, its output starts with `start`, and it had nothing else to say.
    #[track_caller]
    pub fn assert_plain(&self, start: &str) {
        assert!(self.status.success() && self.stdout.starts_with(start), "{self:?}");
        assert_eq!(self.stderr, "");
    }

    /// It refreshed fully, and said why.
    #[track_caller]
    pub fn assert_full_because(&self, why: &str) {
        assert!(self.status.success() && self.stdout.starts_with("full"), "{self:?}");
        assert!(self.stderr.contains(why), "{self:?}");
    }

    /// It failed with one line that has `cause`.
    #[track_caller]
    pub fn assert_refused(&self, cause: &str) {
        assert!(matches!(self.status.code(), Some(1 | 2)), "{self:?}");
        assert!(self.stderr.lines().count() == 1 && self.stderr.contains(cause), "{self:?}");
    }
}

pub fn same(glass: &Glass, picture: &RgbImage) -> bool {
    glass.size() == picture.dimensions().into()
        && glass
            .pixels()
            .map(|color| Rgb([color.r(), color.g(), color.b()]))
            .eq(picture.pixels().copied())
}
