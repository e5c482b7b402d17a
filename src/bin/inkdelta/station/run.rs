//! One pass through a job: resume, refresh and sleep, with the state saved before and after.

use std::time::Duration;

use inkdelta::display::{Resume, StateError};
use inkdelta::{Celsius, Report, SavedState, Update};

use super::start::Start;
use super::{Done, Job, Task, has_warnings};
use crate::board::{Wires, signals};
use crate::erased::{self, Screen};
use crate::manners::Outcome;
use crate::state::Record;
use crate::target::Target;

/// Long enough to see one frame before the next.
const BETWEEN_FRAMES: Duration = Duration::from_secs(2);

pub struct Run<'a> {
    pub job: &'a Job,
    pub target: &'a Target,
    pub temperature: Option<Celsius>,
}

impl Run<'_> {
    /// Does the job and puts the panel to sleep. `save` gets a record that is marked as unfinished
    /// before anything is sent, and another at the end.
    pub fn drive(
        &self,
        start: &Start,
        wires: &dyn Wires,
        save: &mut dyn FnMut(Record) -> Outcome,
    ) -> Outcome<Done> {
        let mut memory = Vec::new();
        let (panel, connection) = (erased::panel(self.job.mode), &self.target.connection);
        let mut screen = panel.screen(wires, connection, self.job.options, &mut memory)?;

        // If the frame does not load, the saved state will not match what is there instead.
        let mut shown = screen.set_frame(&start.frame).map_or(Vec::new(), |()| start.frame.clone());
        let rejection = match screen.resume(&start.display)? {
            Resume::Rejected(StateError::Missing) if start.display.is_empty() => None,
            Resume::Rejected(StateError::Interrupted) => {
                Some("the last refresh did not finish".into())
            }
            Resume::Rejected(why) => Some(why.to_string()),
            _ => None,
        };
        if start.objection.is_some() || matches!(self.job.task, Task::ShowFully(_)) {
            screen.request_full();
        }

        save(self.record(&screen.save_state_before_flush(), &shown))?;
        let reports = self.refresh(&mut *screen, wires, &mut shown);
        let reports = reports.and_then(|reports| screen.sleep().map(|()| reports));
        let saved = save(self.record(&screen.save_state(), &shown));
        let reports = reports?;
        saved.map(|()| Done { reports, note: start.objection.clone().or(rejection) })
    }

    /// Keeps `shown` at the last frame that reached the glass.
    fn refresh(
        &self,
        screen: &mut dyn Screen,
        wires: &dyn Wires,
        shown: &mut Vec<u8>,
    ) -> Outcome<Vec<Report>> {
        let frames = match &self.job.task {
            Task::Show(frames) | Task::ShowFully(frames) => frames.iter().map(Some).collect(),
            Task::Whiten => vec![None],
        };
        let mut reports: Vec<Report> = Vec::new();
        for frame in frames {
            match reports.last() {
                Some(last) if last.is_deferred() || signals::is_pending() => break,
                Some(_) => wires.pause(BETWEEN_FRAMES),
                None => {}
            }
            let update = Update::new().at(self.target.now());
            let update = self.temperature.map_or(update, |degrees| update.temperature(degrees));
            let report = match frame {
                Some(frame) => screen.set_frame(frame).and_then(|()| screen.flush(update)),
                None => screen.whiten(update),
            }?;
            if !report.is_deferred() {
                *shown = screen.frame().to_vec();
            }
            reports.push(report);
        }
        // There may have been no panel at all, so a later run must not take the picture as shown.
        if reports.iter().any(|report| report.action().is_refresh() && has_warnings(report)) {
            screen.request_full();
        }
        Ok(reports)
    }

    fn record(&self, display: &SavedState, frame: &[u8]) -> Record {
        Record {
            panel: self.job.mode.id().into(),
            inks: self.job.mode.ink_type().into(),
            rotation: self.job.rotation,
            written_at: self.target.now(),
            display: display.as_bytes().into(),
            frame: frame.into(),
        }
    }
}
