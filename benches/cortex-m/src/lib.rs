//! What the firmware in `bin` shares: a board, a screen and an instruction counter.

#![no_std]

pub mod board;
#[cfg(feature = "counting")]
pub mod counter;
mod drawing;
#[cfg(feature = "counting")]
pub mod screen;

use cortex_m as _; // Provides the critical section that semihosting takes.
use cortex_m_semihosting::debug;
pub use drawing::draw_in_four_ways;

/// Ends QEMU with a status that says whether all went well.
pub fn exit(is_success: bool) -> ! {
    loop {
        debug::exit(if is_success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(false)
}
