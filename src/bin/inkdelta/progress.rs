//! A line on the terminal while something takes long. A log gets nothing.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::board::signals;

/// Counts seconds from the first on, and wipes its line when it is dropped.
pub struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub fn start(what: impl Into<String>) -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let (what, start) = (what.into(), Instant::now());
        let (stop, stopped) = mpsc::channel();
        let ticker = thread::Builder::new().spawn(move || {
            let mut width = 0;
            while stopped.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
                let ending = if signals::is_pending() { ", then stopping" } else { "" };
                let line = format!("{what}{ending}: {} s", start.elapsed().as_secs());
                width = width.max(line.len());
                let _only_a_courtesy = write!(io::stderr(), "\r{line:width$}");
            }
            if width > 0 {
                let _only_a_courtesy = write!(io::stderr(), "\r{:width$}\r", "");
            }
        });
        Self(ticker.ok().map(|ticker| (stop, ticker)))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, ticker)) = self.0.take() {
            drop(stop);
            let _only_a_courtesy = ticker.join();
        }
    }
}
