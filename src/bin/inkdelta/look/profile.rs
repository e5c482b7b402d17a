//! The flags that dither a photograph by the colours that real inks have.

use clap::builder::RangedI64ValueParser;
use inkdelta::Ink;
use inkdelta::picture::{Percent, Profile};

use super::values::InkColor;
use crate::manners::Outcome;

#[derive(clap::Args)]
#[command(next_help_heading = "Dithering, for photographs")]
pub struct ProfileArgs {
    /// Dither by the published colours of real inks, in place of pure ones
    #[arg(long)]
    real_inks: bool,

    /// Like --real-inks, with one ink as it is on your glass, as in red=b21318; may be repeated
    #[arg(long, value_name = "INK=COLOR", value_parser = InkColor::parse)]
    measured: Vec<InkColor>,

    /// Match colours as they are: more vivid, but what is lighter than the paper is lost
    #[arg(long)]
    clip: bool,

    /// How far colours are from grey: 0 to 200, and 100 changes nothing
    #[arg(long, value_name = "PERCENT", value_parser = percent())]
    saturation: Option<u16>,

    /// How light the middle tones are, likewise
    #[arg(long, value_name = "PERCENT", value_parser = percent())]
    brightness: Option<u16>,

    /// How far tones are from mid-grey, likewise
    #[arg(long, value_name = "PERCENT", value_parser = percent())]
    contrast: Option<u16>,
}

fn percent() -> RangedI64ValueParser<u16> {
    clap::value_parser!(u16).range(0..=200)
}

impl ProfileArgs {
    pub fn is_given(&self) -> bool {
        let settings = [self.saturation, self.brightness, self.contrast];
        self.has_real_inks() || self.clip || settings.iter().any(Option::is_some)
    }

    fn has_real_inks(&self) -> bool {
        self.real_inks || !self.measured.is_empty()
    }

    pub fn build<I: Ink>(&self) -> Outcome<Profile<I>> {
        let measured =
            self.measured.iter().map(InkColor::resolve).collect::<Result<Vec<_>, _>>()?;
        let profile =
            if self.has_real_inks() { Profile::measured(&measured)? } else { Profile::pure() };
        let percent = |setting: Option<u16>| Percent(setting.unwrap_or(100));
        let profile = profile
            .with_saturation(percent(self.saturation))
            .with_brightness(percent(self.brightness))
            .with_contrast(percent(self.contrast));
        Ok(if self.clip { profile.clipped() } else { profile })
    }
}
