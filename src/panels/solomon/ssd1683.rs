//! 4.2" panels on the SSD1683.

use super::waveforms::ssd1683::GRAY_4IN2;
use super::{DEFAULT_GATES, DEFAULT_GATES_AND_SENSOR, USUAL_FULL, degrees};
use crate::backend::ssd16xx::opcodes::RAM_OPTIONS;
use crate::backend::ssd16xx::{Borders, PlaneUse, SsdChip};
use crate::backend::{Recipe, Ssd16xx, commands};
use crate::panels::declare::{ms, panels};

const GRAY: Ssd16xx = Ssd16xx::new(SsdChip::SSD1683, GRAY_4IN2.taking(ms(5000)).in_mode_2())
    .with_soft_start(&[0x8B, 0x9C, 0xA4, 0x0F])
    .with_init(commands![Include(DEFAULT_GATES_AND_SENSOR); RAM_OPTIONS: 0x00, 0x00])
    .with_planes(PlaneUse::GRAY);

panels! {
    GDEY042T81: Bw {
        id: "gdey042t81", size: 400 x 300, inches: 4.2, controller: "SSD1683",
        name: "Good Display GDEY042T81", also: ["GDEY042T91"],
        evidence: "GxEPD2, Waveshare",
        backend: &Ssd16xx::ssd1683(USUAL_FULL)
            .with_fast_recipe(Recipe::forced(degrees(0x6E), ms(1100)))
            .with_partial(ms(360)),
        gray: GDEY042T81_GRAY = &GRAY,
    }

    WS4IN2_V2: Bw {
        id: "ws4in2-v2", size: 400 x 300, inches: 4.2, controller: "SSD1683",
        name: "Waveshare 4.2 V2", same_glass: "gdey042t81",
        evidence: "Waveshare",
        backend: &Ssd16xx::ssd1683(USUAL_FULL)
            .with_init(DEFAULT_GATES_AND_SENSOR)
            .with_fast_recipe(Recipe::forced(degrees(0x6E), ms(1100)).loaded_first())
            .with_partial(ms(360))
            .with_borders(Borders::WHOLE_ROWS),
        gray: WS4IN2_V2_GRAY = &GRAY,
    }

    GYE042A87: Bw {
        id: "gye042a87", size: 400 x 300, inches: 4.2, controller: "SSD1683",
        name: "GY-E042A87", marking: "HINK-E042-A07-FPC-A1",
        evidence: "GxEPD2",
        backend: &Ssd16xx::ssd1683(USUAL_FULL)
            .with_fast_recipe(Recipe::forced(degrees(0x64), ms(1140)))
            .with_partial(ms(360)),
    }

    GDEY042Z98: Bwr {
        id: "gdey042z98", size: 400 x 300, inches: 4.2, controller: "SSD1683",
        name: "Good Display GDEY042Z98",
        evidence: "GxEPD2",
        backend: &Ssd16xx::ssd1683(ms(15_100))
            .with_fast_recipe(Recipe::forced_exactly(degrees(0x5A), ms(10_800)).loaded_first())
            .with_borders(Borders::WHOLE_ROWS),
    }

    /// Some modules under this name have an UltraChip controller, and are `ws4in2b-v2-uc` or
    /// `ws4in2b-v2-old`.
    WS4IN2B_V2: Bwr {
        id: "ws4in2b-v2", size: 400 x 300, inches: 4.2, controller: "SSD1683",
        name: "Waveshare 4.2 (B) V2", same_glass: "gdey042z98",
        evidence: "Waveshare",
        backend: &Ssd16xx::ssd1683(ms(15_100))
            .with_init(DEFAULT_GATES)
            .with_borders(Borders::WHOLE_ROWS),
    }
}
