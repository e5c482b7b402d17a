//! Drives a virtual panel from pixels that the application owns, and saves what its glass shows.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use inkdelta::backend::Waveform;
use inkdelta::damage::Window;
use inkdelta::driver::Request;
use inkdelta::{Driver, FourWire, panels::GDEY0154D67, sim::VirtualPanel};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // On a board, these five parts come from your HAL.
    let panel = VirtualPanel::new("gdey0154d67")?;
    let bus = FourWire::new(panel.spi(), panel.dc(), panel.reset(), panel.busy(), panel.delay());
    let mut driver = Driver::new(&GDEY0154D67, bus)?;

    // A row of this glass is 25 bytes, and a set bit is white. Every 40th row is ruled.
    let mut frame = [0xFF; GDEY0154D67.frame_len()];
    frame.chunks_mut(25).step_by(40).for_each(|row| row.fill(0x00));
    println!("the frame: {}", driver.show(&frame)?);

    // Three black squares of 16x16 pixels appear in turn, with no flash.
    for x in [32, 88, 144] {
        let square = Rectangle::new(Point::new(x, 92), Size::new(16, 16));
        let window = Window::covering(&square).ok_or("the square is off the glass")?;
        let request = Request::window(window, &[0x00; 32], Waveform::Differential);
        println!("a square: {}", driver.refresh(request)?);
    }

    driver.sleep()?;
    panel.glass().save_png("driver.png")?;
    Ok(())
}
