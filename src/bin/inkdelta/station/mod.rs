//! A panel and its stored state, which is kept true whatever happens to a run.

mod job;
mod run;
mod start;

use std::io;
use std::time::Duration;

use embedded_hal::digital::PinState;
use inkdelta::linux::ConnectionArgs;
use inkdelta::panels::AnyPanel;
use inkdelta::{Celsius, Reason, Report};
pub use job::{Done, IfResting, Job, Task, has_warnings};
use run::Run;
use start::Start;

use crate::args::Setting;
use crate::board::{Wires, signals};
use crate::manners::Outcome;
use crate::progress::Progress;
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
        let (target, store) = (&self.target, &mut self.store);
        let run = Run { job, target, temperature: self.temperature };

        // A job that succeeds with no wires does not need the device.
        let mut rehearsed = None;
        let start = Start::new(job, store.stored());
        if let Ok(done) = run.drive(&start, &Unplugged, &mut |record| {
            rehearsed = Some(record);
            Ok(())
        }) {
            // The display times a rest from when it is first asked, and must learn of a clock that
            // was set back.
            let is_news = done.reports.iter().any(Report::is_deferred)
                || store.record().is_some_and(|record| record.written_at > target.now());
            rehearsed.filter(|_| is_news).map_or(Ok(()), |record| store.save(record))?;
            return Ok(done);
        }

        let _progress = Progress::start("refreshing");
        target.with_wires(|wires| {
            wires.connect()?;
            run.drive(&start, wires, &mut |record| store.save(record))
        })
    }
}

/// Wires on which everything fails at once.
struct Unplugged;

impl Wires for Unplugged {
    fn connect(&self) -> Outcome {
        Ok(())
    }

    fn write(&self, _: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::NotConnected.into())
    }

    fn set_dc(&self, _: PinState) -> io::Result<()> {
        Err(io::ErrorKind::NotConnected.into())
    }

    fn set_reset(&self, _: PinState) -> io::Result<()> {
        Err(io::ErrorKind::NotConnected.into())
    }

    fn busy(&self) -> io::Result<PinState> {
        Err(io::ErrorKind::NotConnected.into())
    }

    fn pause(&self, _: Duration) {}
}
