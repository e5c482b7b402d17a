//! A panel and its stored state, which is kept true whatever happens to a run.

mod job;
mod run;
mod start;

use inkdelta::linux::ConnectionArgs;
use inkdelta::panels::AnyPanel;
use inkdelta::{Celsius, Reason, Report};
pub use job::{Done, IfResting, Job, Task, has_warnings};
use run::Run;

use crate::args::Setting;
use crate::board::signals;
use crate::manners::Outcome;
use crate::state::{Owner, Store};
use crate::target::Target;
use crate::{config, outputs};

pub struct Station {
    pub target: Target,
    pub store: Store,
    temperature: Option<Celsius>,
}

impl Station {
    /// Waits for its turn and reads the state, but opens no device.
    pub fn open(panel: AnyPanel, setting: &Setting) -> Outcome<Self> {
        let connection = setting.wiring.resolve(panel.id()).map_err(ConnectionArgs::explain)?;
        let store = match (&setting.state, &setting.preview) {
            (None, Some(_)) => Store::in_memory(),
            (Some(folder), Some(_)) => Store::open(folder, Owner::Preview)?,
            (Some(folder), None) => Store::open(folder, Owner::Device)?,
            (None, None) => {
                let folder = config::user_folder("XDG_STATE_HOME", ".local/state")
                    .ok_or("there is no home directory to keep the state in; give --state")?;
                // Two panels on one board differ in their chip select.
                Store::open(
                    &folder.join(connection.spi().file_name().unwrap_or_default()),
                    Owner::Device,
                )?
            }
        };
        // Only now, because they may go into the state's folder.
        outputs::check_folders(setting)?;
        let target = Target::new(panel, connection, setting, store.record())?;
        Ok(Self { target, store, temperature: setting.temperature })
    }

    pub fn run(&mut self, job: &Job, if_resting: IfResting) -> Outcome<Done> {
        let mut note = None;
        loop {
            let done = self.attempt(job)?;
            note = note.or(done.note);
            let resting = done.reports.first().filter(|report| report.reason() == Reason::TooSoon);
            match resting.and_then(Report::retry_at) {
                Some(then) if if_resting == IfResting::Wait && !signals::is_pending() => {
                    self.target.rest_until(then);
                }
                _ => return Ok(Done { note, ..done }),
            }
        }
    }

    fn attempt(&mut self, job: &Job) -> Outcome<Done> {
        self.target.mark_step();
        let mut run = Run::new(job, &self.target, &mut self.store, self.temperature);
        self.target.with_wires(|wires| run.drive(wires))
    }
}
