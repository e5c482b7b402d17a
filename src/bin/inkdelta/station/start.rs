//! What a job can take from the stored state.

use inkdelta::display::{Resume, StateError};

use super::Job;
use crate::erased::Screen;
use crate::manners::Outcome;
use crate::state::{Record, Stored};

/// What a display knows once it has been given the stored state.
#[derive(Default)]
pub struct Start {
    /// The last frame that was shown, or nothing if that is unknown.
    pub shown: Vec<u8>,
    /// Why the stored state does not allow a partial refresh.
    pub note: Option<String>,
}

/// Gives the display as much of the stored state as fits the job. Nothing is sent, because the
/// display has a shadow.
pub fn resume(screen: &mut dyn Screen, job: &Job, stored: &Stored) -> Outcome<Start> {
    let record = match stored {
        Stored::Nothing => return Ok(Start::default()),
        Stored::Unusable(why) => return Ok(reject(screen, why.clone())),
        Stored::Record(Record { panel, .. }) if panel != job.mode.id() => {
            return Ok(reject(screen, format!("the state was stored for another panel, {panel}")));
        }
        Stored::Record(record) => record,
    };

    // Despite an objection the display resumes, because the times in its state still count.
    let (frame, objection) = if record.inks != job.mode.ink_type() {
        (&[][..], Some("the state was stored with another choice of --gray"))
    } else if record.rotation != job.rotation {
        (&record.frame[..], Some("the state was stored for another rotation"))
    } else {
        (&record.frame[..], None)
    };
    // If the frame does not load, the saved state will not match what is there instead.
    let shown = screen.set_frame(frame).map_or(Vec::new(), |()| frame.to_vec());
    let rejection = match screen.resume(&record.display)? {
        Resume::Rejected(StateError::Missing) if record.display.is_empty() => None,
        Resume::Rejected(StateError::Interrupted) => Some("the last refresh did not finish".into()),
        Resume::Rejected(why) => Some(why.to_string()),
        _ => None,
    };
    if objection.is_some() {
        screen.request_full();
    }
    Ok(Start { shown, note: objection.map(String::from).or(rejection) })
}

fn reject(screen: &mut dyn Screen, why: String) -> Start {
    screen.reject_state();
    screen.request_full();
    Start { shown: Vec::new(), note: Some(why) }
}
