//! The firmware whose size is measured: one panel, the four ways to draw, a flush and sleep.

#![no_std]
#![no_main]

use core::hint::black_box;

use inkdelta::{Display, Ink, Rotation};
use inkdelta_cortex_m_bench::board::{self, Family};
use inkdelta_cortex_m_bench::{draw_in_four_ways, exit};

#[cfg(all(feature = "ultrachip", not(feature = "packed")))]
use inkdelta::{Bw as Inks, panels::GDEY075T7 as PANEL};
#[cfg(not(any(feature = "ultrachip", feature = "packed")))]
use inkdelta::{Bw as Inks, panels::GDEY0154D67 as PANEL};
#[cfg(feature = "packed")]
use inkdelta::{SevenColor as Inks, panels::WS5IN65F as PANEL};

const IS_SOLOMON: bool = !cfg!(any(feature = "ultrachip", feature = "packed"));
const FAMILY: Family = if IS_SOLOMON { Family::Solomon } else { Family::UltraChip };
const REFRESH_MS: u32 = if cfg!(feature = "packed") { 11_000 } else { 2000 };

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut PIXELS: [u8; PANEL.frame_len()] = [0; PANEL.frame_len()];
    static mut SHADOW: [u8; PANEL.frame_len()] = [0; PANEL.frame_len()];

    board::connect(black_box(FAMILY), black_box(REFRESH_MS));
    let builder = Display::builder(&PANEL, board::bus()).rotation(black_box(Rotation::Deg90));
    let builder = if cfg!(feature = "shadow") { builder.shadow(SHADOW) } else { builder };
    let display = builder.build(PIXELS);
    let Ok(mut display) = display else { exit(false) };

    for _ in 0..black_box(2) {
        draw_in_four_ways(&mut display, &[Inks::BLACK, Inks::WHITE]);
        if black_box(&display.flush()).is_err() {
            exit(false);
        }
    }
    exit(black_box(&display.sleep()).is_ok())
}
