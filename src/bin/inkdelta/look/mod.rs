//! How a picture becomes a frame: its way round, its place and its inks.

mod mapping;
mod profile;
mod values;

use std::path::Path;

use embedded_graphics::prelude::*;
use inkdelta::panels::AnyPanel;
use inkdelta::picture::{Diffusion, Mapped, Ordered, diffusion_buffer_len};
use inkdelta::picture_file::{Dither, Loader, Picture, Placement};
use inkdelta::{Frame, Ink, Mirror, Rotation};
use mapping::MappingArgs;
use profile::ProfileArgs;

use crate::geometry;
use crate::manners::Outcome;

/// How the panel is mounted.
#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "Picture")]
pub struct Mounting {
    /// Turn the picture clockwise on the glass
    #[arg(long, alias = "rotation", value_name = "0|90|180|270", default_value = "0")]
    #[arg(value_parser = geometry::parse_rotation)]
    pub rotate: Rotation,

    /// Swap left and right, for glass that shows text mirrored
    #[arg(long)]
    mirror: bool,
}

impl Mounting {
    pub fn apply<I: Ink>(self, frame: &mut Frame<'_, I>) {
        frame.set_rotation(self.rotate);
        frame.set_mirror(if self.mirror { Mirror::Horizontal } else { Mirror::None });
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Picture")]
pub struct Look {
    /// What to do with a picture of another size than the screen
    #[arg(long, value_enum, ignore_case = true, default_value_t = Placement::Fit)]
    place: Placement,

    /// Use four levels of grey, on a panel that has them
    #[arg(long, alias = "grey")]
    gray: bool,

    /// How to show the colours that the panel lacks [default: ordered]
    #[arg(long, value_enum, ignore_case = true)]
    dither: Option<Dither>,

    #[command(flatten)]
    mapping: MappingArgs,

    #[command(flatten)]
    profile: ProfileArgs,
}

impl Look {
    /// The panel, or its grey twin.
    pub fn mode_of(&self, panel: AnyPanel) -> Outcome<AnyPanel> {
        let mode = if self.gray { panel.gray() } else { Some(panel) };
        Ok(mode.ok_or_else(|| format!("{} has no grey waveform; leave out --gray", panel.id()))?)
    }

    pub fn load(&self, path: &Path, screen: Size) -> Outcome<Picture> {
        Ok(Loader::new(screen).with_placement(self.place).load(path)?)
    }

    pub fn draw<I: Ink>(&self, picture: &Picture, frame: &mut Frame<'_, I>) -> Outcome {
        let (dither, area, colors) = (self.dither()?, frame.bounding_box(), picture.colors());
        let Ok(()) = if self.mapping.is_given() {
            Mapped::new(frame, self.mapping.build(&mut Vec::new())?).fill_contiguous(&area, colors)
        } else if !self.profile.is_given() {
            picture.draw(dither, frame)
        } else if dither == Dither::Ordered {
            Ordered::new(frame).with_profile(&self.profile.build()?).fill_contiguous(&area, colors)
        } else {
            let mut row = vec![0; diffusion_buffer_len::<I>(area.size.width)];
            Diffusion::new(frame, &mut row)?
                .with_profile(&self.profile.build()?)
                .fill_contiguous(&area, colors)
        };
        Ok(())
    }

    /// Fails if a flag would have no effect.
    fn dither(&self) -> Result<Dither, &'static str> {
        let is_mapped = self.mapping.is_given();
        match self.dither.unwrap_or(if is_mapped { Dither::None } else { Dither::Ordered }) {
            Dither::None if self.profile.is_given() => Err(
                "--real-inks and the other flags for photographs need dithering, which a mapping \
                 and --dither none turn off",
            ),
            Dither::Ordered | Dither::Diffusion if is_mapped => {
                Err("--threshold and the other flags of a mapping need --dither none")
            }
            dither => Ok(dither),
        }
    }
}
