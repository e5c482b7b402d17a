//! Glass whose memories do not take the frame as it is. Only firmware for such glass links this.

use super::opcodes::{DATA_ENTRY, RESERVED, SLAVE, X_UP};
use super::sequences::{address, write_command};
use super::{Borders, Ssd16xx};
use crate::backend::{Backend, Controller, Encoding, Pixels, Quirk, Ram, Script, Setup, Waveform};
use crate::damage::Window;
use crate::units::Millis;

/// The bank of a row that both chips of a pair have. Each shows half of it.
const SEAM: u16 = 49;

const RESERVED_ON_PAIR: [u8; 2 * RESERVED.len()] = {
    let mut both = [0; 2 * RESERVED.len()];
    let mut index = 0;
    while index < RESERVED.len() {
        both[2 * index] = RESERVED[index];
        both[2 * index + 1] = RESERVED[index] | SLAVE;
        index += 1;
    }
    both
};

/// An [`Ssd16xx`] with another way of writing its memories.
#[derive(Clone, Copy)]
pub(crate) struct WithWriter {
    backend: Ssd16xx,
    encoding: fn(&Setup, Ram) -> Encoding,
    write: fn(&Ssd16xx, &Setup, Ram, Window, Pixels, &mut Script),
    reserved: &'static [u8],
    rewrites_old_after_flash: bool,
}

impl WithWriter {
    pub const fn paired_with_master_on_left(mut self) -> Self {
        self.write = |backend, setup, ram, window, pixels, script| {
            backend.write_pair([0, SLAVE], setup, ram, window, pixels, script);
        };
        Self { reserved: &RESERVED_ON_PAIR, ..self }
    }

    pub const fn paired_with_master_on_right(mut self) -> Self {
        self.write = |backend, setup, ram, window, pixels, script| {
            backend.write_pair([SLAVE, 0], setup, ram, window, pixels, script);
        };
        Self { reserved: &RESERVED_ON_PAIR, ..self }
    }
}

impl Ssd16xx {
    /// The full refresh shows four levels, with white as zeros in both planes.
    pub(crate) const fn in_inverted_gray(self) -> WithWriter {
        self.in_gray().with_borders(Borders::INVERTED_GRAY).encoded(|_, _| Encoding::Inverted)
    }

    /// Colour is sent as zeros.
    pub(crate) const fn with_inverted_color(self) -> WithWriter {
        self.encoded(
            |_, ram| if ram == Ram::Color { Encoding::Inverted } else { Encoding::AsStored },
        )
    }

    /// For black/white glass under a three-colour waveform, which takes the OLD plane for colour.
    pub(crate) const fn with_old_plane_of_zeros(self) -> WithWriter {
        self.encoded(|_, ram| if ram == Ram::Old { Encoding::Zeros } else { Encoding::AsStored })
    }

    /// For glass without partial refreshes whose vendor leaves the OLD plane white.
    pub(crate) const fn with_old_plane_of_ones(self) -> WithWriter {
        self.encoded(|_, ram| if ram == Ram::Old { Encoding::Ones } else { Encoding::AsStored })
    }

    /// The OLD plane is zeros during a flash, and gets the picture afterwards.
    pub(crate) const fn with_flash_over_zeros(self) -> WithWriter {
        let writer = self.encoded(|setup, ram| {
            // Every flash follows a reset, so a refresh has run only if this is the rewrite.
            let before_flash = setup.waveform != Waveform::Differential && setup.previous.is_none();
            if ram == Ram::Old && before_flash { Encoding::Zeros } else { Encoding::AsStored }
        });
        WithWriter { rewrites_old_after_flash: true, ..writer }
    }

    pub(crate) const fn paired_with_master_on_left(self) -> WithWriter {
        self.encoded(|_, _| Encoding::AsStored).paired_with_master_on_left()
    }

    pub(crate) const fn paired_with_master_on_right(self) -> WithWriter {
        self.encoded(|_, _| Encoding::AsStored).paired_with_master_on_right()
    }

    const fn encoded(self, encoding: fn(&Setup, Ram) -> Encoding) -> WithWriter {
        WithWriter {
            backend: self,
            encoding,
            write: |backend, setup, ram, window, pixels, script| {
                backend.begin_write(setup, ram, window, script);
                script.pixels_as(pixels);
            },
            reserved: &RESERVED,
            rewrites_old_after_flash: false,
        }
    }

    /// Each chip counts its banks from its own edge of the glass towards the seam.
    fn write_pair(
        &self,
        [left, right]: [u8; 2],
        setup: &Setup,
        ram: Ram,
        window: Window,
        pixels: Pixels,
        script: &mut Script,
    ) {
        let banks = window.banks();
        let halves = [
            (left, X_UP, banks.start..banks.end.min(SEAM + 1)),
            (right, 0, banks.start.max(SEAM)..banks.end),
        ];
        for (chip, x_direction, part) in halves {
            if part.is_empty() {
                continue;
            }
            let x = |bank| (if x_direction == X_UP { bank } else { 2 * SEAM - bank }) as u8;
            script.command(DATA_ENTRY | chip, &[x_direction | self.y_direction()]);
            address(chip, &[x(part.start), x(part.end - 1)], self.y_span(setup, window), script);
            script.command(write_command(ram) | chip, &[]);
            script.pixels_as(pixels.bytes(part.start - banks.start..part.end - banks.start));
        }
    }
}

impl Backend for WithWriter {
    fn controller(&self, setup: &Setup) -> Option<Controller> {
        let mut controller = self.backend.controller(setup)?.with_reserved_commands(self.reserved);
        if self.rewrites_old_after_flash {
            controller = controller.with_quirk(Quirk::RewritesOldAfterFlash);
        }
        Some(controller)
    }

    fn refresh_time(&self, setup: &Setup, waveform: Waveform) -> Option<Millis> {
        self.backend.refresh_time(setup, waveform)
    }

    fn init(&self, setup: &Setup, script: &mut Script) {
        self.backend.init(setup, script);
    }

    fn write(&self, setup: &Setup, ram: Ram, window: Window, script: &mut Script) {
        let pixels = Pixels::ALL.encoded((self.encoding)(setup, ram));
        (self.write)(&self.backend, setup, ram, window, pixels, script);
    }

    fn refresh(&self, setup: &Setup, waveform: Waveform, _: Option<Window>, script: &mut Script) {
        self.backend.refresh(setup, waveform, None, script);
    }

    fn power_off(&self, setup: &Setup, script: &mut Script) {
        self.backend.power_off(setup, script);
    }

    fn sleep(&self, setup: &Setup, script: &mut Script) {
        self.backend.sleep(setup, script);
    }
}
