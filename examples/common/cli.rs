//! What the examples' command lines have in common: a mistake gives one line and a non-zero exit.

#![allow(dead_code, reason = "no example uses all of it")]

use std::io::{self, Write};
use std::process::ExitCode;
use std::{error::Error, fmt};

use clap::error::ContextKind;
use inkdelta::Rotation;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// Parses the command line and calls `run`. The exit status is 2 for a mistake in the command line,
/// and 1 for an error of `run`.
pub fn main<Args: clap::Parser>(run: impl FnOnce(Args) -> Outcome) -> ExitCode {
    let (message, status) = match Args::try_parse().map(run) {
        Ok(Ok(())) => return ExitCode::SUCCESS,
        Ok(Err(error)) => (format!("error: {error}"), 1),
        Err(help) if !help.use_stderr() => help.exit(),
        Err(mistake) => {
            // The paragraphs after the first are tips and usage.
            let text = mistake.to_string();
            let cause = text.split("\n\n").next().unwrap_or_default().trim_end();
            let meant = mistake.get(ContextKind::SuggestedArg);
            let guess = meant.map_or(String::new(), |flag| format!("; similar: {flag}"));
            (format!("{cause}{guess} (see --help)"), 2)
        }
    };
    let lines: Vec<_> = message.lines().map(str::trim).collect();
    // `eprintln!` would panic once the terminal has hung up.
    let _nowhere_to_say_so = writeln!(io::stderr(), "{}", lines.join(" "));
    ExitCode::from(status)
}

/// Prints a line. Unlike `println!`, it carries on when a reader such as `head` has left.
pub fn say(line: impl fmt::Display) -> Outcome {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Parses the value of `--rotate`.
pub fn rotation(degrees: &str) -> Result<Rotation, &'static str> {
    use Rotation::{Deg0, Deg90, Deg180, Deg270};
    let known = [("0", Deg0), ("90", Deg90), ("180", Deg180), ("270", Deg270)];
    let found = known.into_iter().find(|(name, _)| *name == degrees);
    found.map(|(_, rotation)| rotation).ok_or("use 0, 90, 180 or 270")
}
