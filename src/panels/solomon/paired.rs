//! 5.79" panels on two SSD1683s that share a chip select.
//!
//! Waveshare holds the glass the other way up from Good Display.

use super::waveforms::ssd1683::GRAY_5IN79;
use super::{DEFAULT_GATES, DEFAULT_GATES_AND_SENSOR, USUAL_FULL, degrees};
use crate::backend::ssd16xx::{PlaneUse, SsdChip};
use crate::backend::{Recipe, Ssd16xx};
use crate::panels::declare::{ms, panels};

/// In the second parameter of command `21`.
const CASCADE: u8 = 0x10;

const GOOD_DISPLAY: SsdChip = SsdChip::PAIR_WITH_MASTER_ON_RIGHT;
const WAVESHARE: SsdChip = SsdChip::PAIR_WITH_MASTER_ON_LEFT;

const fn black_white(pair: SsdChip) -> Ssd16xx {
    Ssd16xx::new(pair, Recipe::otp(USUAL_FULL)).with_partial(ms(420))
}

const RED: Recipe = Recipe::otp(ms(22_800));

const fn gray(pair: SsdChip) -> Ssd16xx {
    Ssd16xx::new(pair, GRAY_5IN79.taking(ms(1700)).in_mode_2())
        .with_soft_start(&[0x8B, 0x9C, 0xA6, 0x0F])
        .with_init(DEFAULT_GATES_AND_SENSOR)
        .with_planes(PlaneUse::GRAY)
}

panels! {
    GDEY0579T93: Bw {
        id: "gdey0579t93", size: 792 x 272, inches: 5.79, controller: "2 x SSD1683",
        name: "Good Display GDEY0579T93", marking: "FPC-E004 22.04.13",
        evidence: "GxEPD2, Waveshare for grey",
        backend: &black_white(SsdChip { source_option: Some(CASCADE), ..GOOD_DISPLAY })
            .with_init(DEFAULT_GATES)
            .with_planes(PlaneUse::FLASH_IGNORES_OLD)
            .with_fast_recipe(Recipe::forced_exactly(degrees(0x64), ms(2180))),
        gray: GDEY0579T93_GRAY = &gray(GOOD_DISPLAY),
    }

    WS5IN79: Bw {
        id: "ws5in79", size: 792 x 272, inches: 5.79, controller: "2 x SSD1683",
        name: "Waveshare 5.79", same_glass: "gdey0579t93",
        evidence: "Waveshare",
        backend: &black_white(WAVESHARE)
            .with_init(DEFAULT_GATES_AND_SENSOR)
            .with_fast_recipe(Recipe::forced_exactly(degrees(0x64), ms(2180)).loaded_first())
            .with_reversed_gates()
            .with_planes(PlaneUse::FLASH_OVER_ZEROS),
        gray: WS5IN79_GRAY = &gray(WAVESHARE).with_reversed_gates(),
    }

    GDEY0579Z93: Bwr {
        id: "gdey0579z93", size: 792 x 272, inches: 5.79, controller: "2 x SSD1683",
        name: "Good Display GDEY0579Z93", marking: "FPC-E004 22.04.13",
        evidence: "GxEPD2",
        backend: &Ssd16xx::new(GOOD_DISPLAY, RED).with_init(DEFAULT_GATES),
    }

    WS5IN79B: Bwr {
        id: "ws5in79b", size: 792 x 272, inches: 5.79, controller: "2 x SSD1683",
        name: "Waveshare 5.79 (B)", same_glass: "gdey0579z93",
        evidence: "Waveshare",
        backend: &Ssd16xx::new(WAVESHARE, RED)
            .with_init(DEFAULT_GATES_AND_SENSOR)
            .with_reversed_gates(),
    }
}
