//! The `show` and `clear` commands.

use std::time::{Duration, SystemTime};

use inkdelta::display::Warning;
use inkdelta::{Report, Rotation};

use crate::erased::Options;
use crate::geometry::turned;
use crate::manners::{Outcome, remark, say};
use crate::station::{IfResting, Job, Station, Task, has_warnings};
use crate::{Status, args, erased, inky};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Voice {
    Usual,
    Quiet,
}

pub fn show(args: &args::Show) -> Outcome<Status> {
    let panel = inky::panel(&args.choice, &args.setting)?;
    let (mode, rotation) = (args.look.mode_of(panel)?, args.mounting.rotate);
    if args.black_white_updates && !panel.offers_black_white_updates() {
        return Err(format!("{} does not offer --black-white-updates", panel.id()).into());
    }
    // First, so that a bad picture changes nothing and a slow one holds up no other run.
    let screen = turned(mode.size(), rotation);
    let picture = args.look.load(&args.picture, screen)?;
    let frames = vec![erased::panel(mode).render(&picture, args.mounting, &args.look)?];

    let task = if args.full { Task::ShowFully(frames) } else { Task::Show(frames) };
    let options =
        Options { policy: args.policy.into(), black_white_updates: args.black_white_updates };
    let job = Job { mode, rotation, options, task };
    let if_resting = if args.wait { IfResting::Wait } else { IfResting::Return };
    let voice = if args.quiet { Voice::Quiet } else { Voice::Usual };
    perform(Station::open(panel, &args.setting)?, &job, if_resting, voice)
}

pub fn clear(args: &args::Clear) -> Outcome<Status> {
    let panel = inky::panel(&args.choice, &args.setting)?;
    let station = Station::open(panel, &args.setting)?;
    // White is the same in every mode and rotation, so those that the next `show` will use are kept.
    let stored = station.store.record();
    let kept = stored.and_then(|record| Some((record.mode_of(panel)?, record.rotation)));
    let (mode, rotation) = kept.unwrap_or((panel, Rotation::Deg0));

    let job = Job { mode, rotation, options: Options::MANUAL, task: Task::Whiten };
    let if_resting = if args.wait { IfResting::Wait } else { IfResting::Return };
    perform(station, &job, if_resting, Voice::Usual)
}

fn perform(
    mut station: Station,
    job: &Job,
    if_resting: IfResting,
    voice: Voice,
) -> Outcome<Status> {
    let done = station.run(job, if_resting);
    // A recording is most wanted when the run failed.
    let finished = station.target.finish();
    let done = done?;
    if let Some(note) = done.note {
        let is_deferred = done.reports.iter().any(Report::is_deferred);
        let which = if is_deferred { "the next refresh will be" } else { "the refresh is" };
        remark(format_args!("note: {note}, so {which} full"));
    }
    finished?;

    let Some(report) = done.reports.last() else { return Ok(Status::Done) };
    if voice == Voice::Usual {
        say(report)?;
    }
    if let Some(then) = report.retry_at() {
        if voice == Voice::Usual {
            let time =
                SystemTime::UNIX_EPOCH + Duration::from_secs(then.as_millis().div_ceil(1000));
            let seconds = then.since(station.target.now()).as_millis().div_ceil(1000);
            let time = humantime::format_rfc3339_seconds(time);
            say(format_args!("the panel has to wait until {time}: try again in {seconds} s"))?;
        }
        return Ok(Status::TryLater);
    }
    for warning in report.warnings() {
        let hint = match warning {
            Warning::BusyNeverRose => "; a board with no BUSY wire needs --no-busy",
            _ => "",
        };
        remark(format_args!("warning: {warning} (`inkdelta check` tests the panel{hint})"));
    }
    Ok(if has_warnings(report) { Status::Doubtful } else { Status::Done })
}
