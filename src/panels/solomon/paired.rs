//! 5.79" panels on two SSD1683s that share a chip select.
//!
//! Waveshare holds the glass the other way up from Good Display.

use super::USUAL_FULL;
use super::waveforms::ssd1683::GRAY_5IN79;
use crate::backend::Ssd16xx;
use crate::backend::ssd16xx::{Mode, SsdChip};
use crate::panels::declare::{ms, panels};

/// In the second parameter of command `21`.
const CASCADE: u8 = 0x10;

const fn pair(full: Mode) -> Ssd16xx {
    Ssd16xx::new(SsdChip::SSD1683_PAIR, full).with_default_gates()
}

const BLACK_WHITE: Ssd16xx = pair(Mode::otp(USUAL_FULL)).with_partial(ms(420));

const RED: Ssd16xx = pair(Mode::otp(ms(22_800)));

const GRAY: Ssd16xx = pair(Mode::uploaded(&GRAY_5IN79, ms(1700)).in_mode_2())
    .with_soft_start(&[0x8B, 0x9C, 0xA6, 0x0F])
    .with_default_sensor()
    .in_gray();

panels! {
    GDEY0579T93: Bw {
        id: "gdey0579t93", size: 792 x 272, inches: 5.79, controller: "2 x SSD1683",
        name: "Good Display GDEY0579T93", marking: "FPC-E004 22.04.13",
        evidence: "GxEPD2, Waveshare for grey",
        backend: &BLACK_WHITE
            .with_source_option(CASCADE)
            .with_flash_ignoring_old()
            .with_fast_mode(Mode::forced_exactly(0x64, ms(2180)))
            .paired_with_master_on_right(),
        gray: GDEY0579T93_GRAY = &GRAY.paired_with_master_on_right(),
    }

    WS5IN79: Bw {
        id: "ws5in79", size: 792 x 272, inches: 5.79, controller: "2 x SSD1683",
        name: "Waveshare 5.79", same_glass: "gdey0579t93",
        evidence: "Waveshare",
        backend: &BLACK_WHITE
            .with_default_sensor()
            .with_fast_mode(Mode::forced_exactly(0x64, ms(2180)).loaded_first())
            .with_reversed_gates()
            .with_flash_over_zeros()
            .paired_with_master_on_left(),
        gray: WS5IN79_GRAY = &GRAY.with_reversed_gates().paired_with_master_on_left(),
    }

    GDEY0579Z93: Bwr {
        id: "gdey0579z93", size: 792 x 272, inches: 5.79, controller: "2 x SSD1683",
        name: "Good Display GDEY0579Z93", marking: "FPC-E004 22.04.13",
        evidence: "GxEPD2",
        backend: &RED.paired_with_master_on_right(),
    }

    WS5IN79B: Bwr {
        id: "ws5in79b", size: 792 x 272, inches: 5.79, controller: "2 x SSD1683",
        name: "Waveshare 5.79 (B)", same_glass: "gdey0579z93",
        evidence: "Waveshare",
        backend: &RED.with_default_sensor().with_reversed_gates().paired_with_master_on_left(),
    }
}
