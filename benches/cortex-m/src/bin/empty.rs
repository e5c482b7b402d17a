//! Firmware with no library: the difference in size is the library's flash.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use inkdelta_cortex_m_bench::board::{self, Busy, Dc, Delay, Family, Spi};
use inkdelta_cortex_m_bench::exit;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::connect(black_box(Family::Solomon), black_box(0));
    let Ok(()) = Dc.set_high();
    Delay.delay_ms(black_box(0));
    exit(Spi.write(black_box(&[])).is_ok() && Busy.is_high() == Ok(false))
}
