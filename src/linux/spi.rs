//! SPI, through spidev.

use std::io;
use std::path::Path;

use spidev::{SpiModeFlags, Spidev, SpidevOptions, SpidevTransfer};

use super::error::{Fault, OpenError};

#[derive(Debug)]
pub(super) struct SpiPort(Spidev);

impl SpiPort {
    pub fn open(path: &Path, speed_hz: u32) -> Result<Self, OpenError> {
        let mut options = SpidevOptions::new();
        options.mode(SpiModeFlags::SPI_MODE_0).bits_per_word(8).max_speed_hz(speed_hz);
        Spidev::open(path)
            .and_then(|mut spi| spi.configure(&options).map(|()| Self(spi)))
            .map_err(|error| Fault::Spi(path.into(), error).into())
    }

    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        self.0.transfer(&mut SpidevTransfer::write(bytes))
    }
}
