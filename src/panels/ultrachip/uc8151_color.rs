//! Three-colour panels on the UC8151.

use super::YELLOW_TIME;
use crate::backend::uc81xx::opcode::*;
use crate::backend::uc81xx::{Planes, Uc81xx, UcChip};
use crate::backend::{List, Recipe, commands};
use crate::panels::declare::{ms, panels};
use crate::units::Millis;

const fn color(init: List, time: Millis) -> Uc81xx {
    Uc81xx::new(UcChip::UC8151, Planes::ZERO_IS_INK, init, Recipe::otp(time))
        .with_data_setting(0x77)
}

const BOOSTED: List = commands![BOOSTER: 0x17, 0x17, 0x17; PANEL_SETTING: 0x8F; Resolution];
const BOOSTED_SMALL: List =
    commands![BOOSTER: 0x17, 0x17, 0x17; PANEL_SETTING: 0x0F, 0x0D; Resolution];
const GOOD_DISPLAY_UC8151D: List = commands![PANEL_SETTING: 0x8F; Resolution];
const WAVESHARE_UC8151D: List = commands![PANEL_SETTING: 0x0F, 0x89; Resolution];

const RED_TIME: Millis = ms(14_900);

panels! {
    WS1IN54C: BwyPlanes {
        id: "ws1in54c", size: 152 x 152, inches: 1.54, controller: "UC8151",
        name: "Waveshare 1.54 (C)",
        evidence: "Waveshare",
        backend: &color(BOOSTED_SMALL, YELLOW_TIME),
    }

    GDEW0213Z16: Bwr {
        id: "gdew0213z16", size: 104 x 212, inches: 2.13, controller: "UC8151",
        name: "Good Display GDEW0213Z16", marking: "WFT0213CZ16",
        evidence: "GxEPD2",
        backend: &color(BOOSTED, RED_TIME),
    }

    /// The yellow (C) module is [`WS2IN13C`].
    WS2IN13BC: Bwr {
        id: "ws2in13bc", size: 104 x 212, inches: 2.13, controller: "UC8151",
        name: "Waveshare 2.13 (B)", same_glass: "gdew0213z16",
        evidence: "Waveshare",
        backend: &color(BOOSTED, RED_TIME).with_data_setting(0xF0),
    }

    /// Waveshare has one driver for this and [`WS2IN13BC`].
    WS2IN13C: BwyPlanes {
        id: "ws2in13c", size: 104 x 212, inches: 2.13, controller: "UC8151",
        name: "Waveshare 2.13 (C)",
        evidence: "Waveshare",
        backend: &color(BOOSTED, YELLOW_TIME).with_data_setting(0xF0),
    }

    GDEW0213Z19: Bwr {
        id: "gdew0213z19", size: 104 x 212, inches: 2.13, controller: "UC8151",
        name: "Good Display GDEW0213Z19", also: ["Good Display GDEH0213Z19"],
        marking: "HINK-E0213A20-A2 2020-11-19",
        evidence: "GxEPD2",
        backend: &color(GOOD_DISPLAY_UC8151D, ms(16_800)),
    }

    WS2IN13B_V3: Bwr {
        id: "ws2in13b-v3", size: 104 x 212, inches: 2.13, controller: "UC8151",
        name: "Waveshare 2.13 (B) V3", same_glass: "gdew0213z19",
        evidence: "Waveshare",
        backend: &color(WAVESHARE_UC8151D, ms(16_800)).floating_border_when_off(),
    }

    GDEW029Z10: Bwr {
        id: "gdew029z10", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Good Display GDEW029Z10", marking: "WFT0290CZ10",
        evidence: "GxEPD2",
        backend: &color(BOOSTED_SMALL, RED_TIME).floating_border_when_off(),
    }

    /// The yellow (C) module is [`WS2IN9C`].
    WS2IN9BC: Bwr {
        id: "ws2in9bc", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Waveshare 2.9 (B)", same_glass: "gdew029z10",
        evidence: "Waveshare",
        backend: &color(BOOSTED, RED_TIME),
    }

    /// Waveshare has one driver for this and [`WS2IN9BC`].
    WS2IN9C: BwyPlanes {
        id: "ws2in9c", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Waveshare 2.9 (C)",
        evidence: "Waveshare",
        backend: &color(BOOSTED, YELLOW_TIME),
    }

    GDEH029Z13: Bwr {
        id: "gdeh029z13", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Good Display GDEH029Z13", marking: "HINK-E029A10-A3 20160809",
        evidence: "GxEPD2",
        backend: &color(GOOD_DISPLAY_UC8151D, ms(17_800)).floating_border_when_off(),
    }

    WS2IN9B_V3: Bwr {
        id: "ws2in9b-v3", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Waveshare 2.9 (B) V3", same_glass: "gdeh029z13",
        evidence: "Waveshare",
        backend: &color(WAVESHARE_UC8151D, ms(17_800)),
    }
}
