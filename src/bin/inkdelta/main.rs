//! The `inkdelta` program. `docs/program.md` is its manual.

mod args;
mod board;
mod check;
mod config;
mod erased;
mod geometry;
mod inky;
mod look;
mod manners;
mod outputs;
mod pack;
mod panels;
mod progress;
mod replay;
mod show;
mod state;
mod station;
mod target;
mod trace;

use std::process::{ExitCode, Termination};

use args::{Args, Command};
use board::signals;
use manners::Outcome;

/// How a command ended, if not with an error. Scripts rely on the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Done = 0,
    /// The panel may not show what was sent.
    Doubtful = 3,
    /// `EX_TEMPFAIL` of sysexits.h.
    TryLater = 75,
}

impl Termination for Status {
    fn report(self) -> ExitCode {
        ExitCode::from(self as u8)
    }
}

fn main() -> ExitCode {
    let status = manners::main(run);
    signals::obey();
    status
}

fn run(args: Args) -> Outcome<Status> {
    let command = config::apply(args)?.command;
    outputs::check_distinct(&command)?;
    match command {
        Command::Panels(args) => panels::run(&args).map(|()| Status::Done),
        Command::Show(args) => show::show(&args),
        Command::Clear(args) => show::clear(&args),
        Command::Check(args) => check::run(&args),
        Command::Pack(args) => pack::run(&args).map(|()| Status::Done),
        Command::Replay(args) => replay::run(args).map(|()| Status::Done),
    }
}
