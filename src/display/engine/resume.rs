//! Saving what the engine knows, and taking it up again.

use super::{Chip, Content, Engine, Memories, Phases};
use crate::damage::crc;
use crate::display::checksum::Checksum;
use crate::display::saved::{self, Glass, KeptRam, Resume, SavedState, StateError};
use crate::packing::Raster;
use crate::schedule::{Moment, Reason};

/// A picture that is on the glass, and in none of the display's buffers.
#[derive(Clone, Copy)]
pub(super) struct Unseen {
    checksum: Checksum,
    /// A pointer, so that firmware that never resumes this way links no checksum.
    compare: fn(&mut Engine<'_>, &Raster<'_>),
}

impl Engine<'_> {
    /// `picture` is the checksum of the last picture flushed, if it is known.
    pub fn save(&self, picture: Option<Checksum>, moment: Moment) -> SavedState {
        let settled = self.job.todo == Phases::NONE && self.scheduler.knows_glass();
        let picture = self.unseen_picture().or(picture);
        let picture = picture.filter(|_| settled && moment == Moment::AtRest);
        let asleep = picture.is_some() && self.chip == Chip::Asleep;
        let kept = asleep && self.memories == Memories::Current;
        let ram = if kept { self.kind_of_ram() } else { KeptRam::None };
        SavedState::new(self.fingerprint(), Glass { picture, asleep, ram }, &self.scheduler, moment)
    }

    pub fn unseen_picture(&self) -> Option<Checksum> {
        self.unseen.map(|unseen| unseen.checksum)
    }

    /// The picture that a state says is on the glass, if it is sound and knows one.
    pub fn picture_in(&self, bytes: &[u8]) -> Option<Checksum> {
        saved::read(bytes, self.fingerprint()).ok()?.0.picture
    }

    /// What ties a state to its panel.
    fn fingerprint(&self) -> u32 {
        let size = u32::from(self.layout.width) | u32::from(self.layout.height) << 16;
        crc::extend(crc::extend(crc::EMPTY, self.panel_id.as_bytes()), &size.to_le_bytes())
    }

    fn kind_of_ram(&self) -> KeptRam {
        match (self.has_modes(), self.is_in_black_white_mode()) {
            (false, _) => KeptRam::Frame,
            (true, true) => KeptRam::BlackWhiteMode,
            // Each refresh with the extra inks sends the whole frame.
            (true, false) => KeptRam::None,
        }
    }

    /// Makes the search for changes that precedes [`load`](Self::load) take in the whole frame.
    pub fn distrust_glass(&mut self) {
        self.abandon_unfinished_work();
        (self.memories, self.unseen) = (Memories::Lost, None);
        self.scheduler.forget_glass(Reason::StateRejected);
    }

    pub fn is_asleep(&self) -> bool {
        self.chip == Chip::Asleep
    }

    pub fn needs_bus(&self, update: &crate::Update) -> bool {
        let (mut scheduler, mut conditions) = (self.scheduler.clone(), self.conditions);
        scheduler.assess(update, &mut conditions);
        self.chip == Chip::MaybePowered
            || scheduler.would_refresh(&conditions, self.detector.changes.bounds())
    }

    /// Takes the picture just drawn as the one on the glass, if the state proves that it is.
    pub fn load(&mut self, bytes: &[u8], frame: &Raster<'_>) -> Resume {
        self.load_with(bytes, |engine, checksum, _| {
            let same = engine.take_frame_as_shown(checksum, frame);
            if same { Ok(()) } else { Err(StateError::PictureDiffers) }
        })
    }

    /// Takes the state's word for what is on the glass.
    pub fn load_unseen(&mut self, bytes: &[u8]) -> Resume {
        self.load_with(bytes, |engine, checksum, ram| {
            if engine.chip.may_be_busy() {
                // This display has begun a refresh that the state knows nothing of.
                return Err(StateError::Interrupted);
            }
            let black_white = ram == KeptRam::BlackWhiteMode;
            engine.assume_shown(Some(if black_white {
                Content::BlackWhite
            } else {
                Content::ExtraInks
            }));
            engine.unseen =
                Some(Unseen { checksum, compare: |engine, frame| engine.compare(frame) });
            Ok(())
        })
    }

    fn load_with(
        &mut self,
        bytes: &[u8],
        take_picture: impl FnOnce(&mut Self, Checksum, KeptRam) -> Result<(), StateError>,
    ) -> Resume {
        let loaded =
            saved::open(bytes, self.fingerprint(), &mut self.scheduler).and_then(|glass| {
                take_picture(self, glass.picture.ok_or(StateError::Interrupted)?, glass.ram)?;
                Ok(glass)
            });
        match loaded {
            Ok(glass) => {
                self.trust(glass);
                Resume::Restored
            }
            Err(error) => {
                self.scheduler.forget_glass(match error {
                    StateError::Missing => Reason::FirstFlush,
                    StateError::Interrupted => Reason::Interrupted,
                    _ => Reason::StateRejected,
                });
                Resume::Rejected(error)
            }
        }
    }

    fn trust(&mut self, glass: Glass) {
        self.scheduler.trust_glass();
        // Then a wake-up that changes nothing need not touch the panel at all.
        if glass.asleep && self.chip == Chip::Unknown {
            self.chip = Chip::Asleep;
        }
        let kept = glass.ram != KeptRam::None && glass.ram == self.kind_of_ram();
        if kept && self.chip == Chip::Asleep && self.sleep_keeps_ram() {
            self.memories = Memories::Current;
        }
    }

    /// Says whether the frame has that checksum; nothing changes if not.
    fn take_frame_as_shown(&mut self, checksum: Checksum, frame: &Raster<'_>) -> bool {
        let same = self.detector.drawn_checksum(frame) == checksum;
        if same {
            self.detector.remember(frame, self.setup.whole());
            self.detector.changes.clear();
            self.unseen = None;
            self.assume_shown(None);
        }
        same
    }

    /// Ends a search for changes. Against a picture that is unseen, they are everywhere or nowhere.
    pub fn compare_with_unseen(&mut self, frame: &Raster<'_>) {
        if let Some(unseen) = self.unseen {
            (unseen.compare)(self, frame);
        }
    }

    fn compare(&mut self, frame: &Raster<'_>) {
        if self.unseen.is_some_and(|unseen| !self.take_frame_as_shown(unseen.checksum, frame)) {
            self.detector.change_everything();
        }
    }
}
