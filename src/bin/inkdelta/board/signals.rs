//! Makes the signals that end a program wait until the panel is asleep. Ending sooner would leave
//! its high voltage on.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::{flag, low_level};

static REGISTERED: AtomicBool = AtomicBool::new(false);
static MAY_END: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// The signal that waits, or zero.
static PENDING: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Signals wait while this lives. Those that come later act at once, as usual.
pub(super) struct Held(());

pub(super) fn hold() -> io::Result<Held> {
    MAY_END.store(false, SeqCst);
    if !REGISTERED.swap(true, SeqCst) {
        for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM] {
            flag::register_usize(signal, Arc::clone(&PENDING), signal as usize)?;
            flag::register_conditional_default(signal, Arc::clone(&MAY_END))?;
        }
    }
    Ok(Held(()))
}

impl Drop for Held {
    fn drop(&mut self) {
        MAY_END.store(true, SeqCst);
    }
}

pub fn is_pending() -> bool {
    PENDING.load(SeqCst) != 0
}

/// Ends the process by the signal that had to wait, if there is one, so that a shell's loop ends too.
pub fn obey() {
    if is_pending() {
        let _fails_only_for_unknown_signals =
            low_level::emulate_default_handler(PENDING.load(SeqCst) as i32);
    }
}
