//! The firmware of `driver.rs` on epd-waveshare, for the size to compare with.

#![no_std]
#![no_main]

use core::hint::black_box;

use epd_waveshare::epd1in54_v2::{Display1in54, Epd1in54};
use epd_waveshare::prelude::{Color, DisplayRotation, WaveshareDisplay};
use inkdelta_cortex_m_bench::board::{self, Busy, Dc, Delay, Family, Reset, Spi};
use inkdelta_cortex_m_bench::{draw_in_four_ways, exit};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut PIXELS: [u8; 5000] = [0; 5000];

    board::connect(black_box(Family::Solomon), black_box(2000));
    let Ok(mut driver) = Epd1in54::new(&mut Spi, Busy, Dc, Reset, &mut Delay, None) else {
        exit(false)
    };

    let mut frame;
    let pixels = if cfg!(feature = "frame") {
        frame = Display1in54::default();
        frame.set_rotation(black_box(DisplayRotation::Rotate90));
        draw_in_four_ways(&mut frame, &[Color::Black, Color::White]);
        frame.buffer()
    } else {
        black_box(&PIXELS[..])
    };

    if black_box(&driver.update_and_display_frame(&mut Spi, pixels, &mut Delay)).is_err() {
        exit(false);
    }
    exit(black_box(&driver.sleep(&mut Spi, &mut Delay)).is_ok())
}
