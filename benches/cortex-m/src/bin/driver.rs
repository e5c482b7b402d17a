//! Firmware that owns its pixels, whose size is measured: a full refresh of one panel, and sleep.
//! With the feature `frame` it first draws in the four ways, on a rotated frame.

#![no_std]
#![no_main]

use core::hint::black_box;

use inkdelta::panels::GDEY0154D67 as PANEL;
use inkdelta::{Bw, Driver, Frame, Rotation};
use inkdelta_cortex_m_bench::board::{self, Family};
use inkdelta_cortex_m_bench::{draw_in_four_ways, exit};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut PIXELS: [u8; PANEL.frame_len()] = [0; PANEL.frame_len()];

    board::connect(black_box(Family::Solomon), black_box(2000));
    let Ok(mut driver) = Driver::new(&PANEL, board::bus()) else { exit(false) };

    let mut frame;
    let pixels = if cfg!(feature = "frame") {
        let Ok(made) = Frame::new(PANEL.size(), PIXELS) else { exit(false) };
        frame = made;
        frame.set_rotation(black_box(Rotation::Deg90));
        draw_in_four_ways(&mut frame, &[Bw::Black, Bw::White]);
        frame.as_bytes()
    } else {
        black_box(&PIXELS[..])
    };

    if black_box(&driver.show(pixels)).is_err() {
        exit(false);
    }
    exit(black_box(&driver.sleep()).is_ok())
}
