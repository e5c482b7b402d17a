//! Command-line manners: one line for a mistake, and output that may be cut short.

use std::io::{self, Write};
use std::process::{ExitCode, Termination};
use std::{error::Error, fmt};

use clap::Parser;
use clap::error::{ContextKind, ErrorKind};

/// What a command returns. `Err("text".into())` and `?` both work.
pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// Parses the command line and calls `run`. Any mistake becomes one line on stderr and a non-zero
/// exit: 2 for the command line itself, 1 for an error of `run`.
pub fn main<Args: Parser, T: Termination>(run: impl FnOnce(Args) -> Outcome<T>) -> ExitCode {
    match Args::try_parse() {
        Ok(args) => match run(args) {
            Ok(status) => status.report(),
            Err(error) => {
                remark(format_args!("error: {}", one_line(&error.to_string())));
                ExitCode::FAILURE
            }
        },
        Err(error)
            if matches!(error.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) =>
        {
            error.exit()
        }
        Err(error) => {
            let meant = [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand];
            let meant = meant.into_iter().find_map(|kind| error.get(kind));
            let guess = meant.map_or(String::new(), |word| format!("; similar: {word}"));
            remark(format_args!("error: {}{guess} (see --help)", cause(&error)));
            ExitCode::from(2)
        }
    }
}

/// What clap objects to, without its tips and usage.
pub fn cause(error: &clap::Error) -> String {
    let message = error.to_string();
    one_line(message.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default())
}

/// Prints a line on stdout. A reader such as `head` may leave early, which is no reason to stop.
pub fn say(line: impl fmt::Display) -> io::Result<()> {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Err(error) => Err(io::Error::new(error.kind(), format!("standard output: {error}"))),
        Ok(()) => Ok(()),
    }
}

/// Prints a line on stderr. Unlike `eprintln!`, it does not panic once the terminal has hung up.
pub fn remark(line: impl fmt::Display) {
    let _nowhere_to_say_so = writeln!(io::stderr(), "{line}");
}

fn one_line(text: &str) -> String {
    text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
}
