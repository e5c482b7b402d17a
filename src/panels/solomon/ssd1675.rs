//! 2.13" panels on the SSD1675, which have no waveform in OTP.

use super::DEFAULT_SENSOR;
use super::waveforms::ssd1675::{FULL_2IN13_V2, PARTIAL_2IN13_V2};
use crate::backend::ssd16xx::SsdChip;
use crate::backend::ssd16xx::opcodes::*;
use crate::backend::{Recipe, Ssd16xx, commands};
use crate::panels::declare::{ms, panels};

const FULL: Recipe = FULL_2IN13_V2.taking(ms(1690));
const PARTIAL: Recipe = PARTIAL_2IN13_V2.taking(ms(200));

const fn glass_2in13(full: Recipe, partial: Recipe) -> Ssd16xx {
    Ssd16xx::new(SsdChip::SSD1675, full).with_partial_recipe(partial).with_init(commands![
        Include(DEFAULT_SENSOR);
        ANALOG_BLOCK: 0x54;
        DIGITAL_BLOCK: 0x3B;
        GATE_VOLTAGE: 0x15;
        SOURCE_VOLTAGE: 0x41, 0xA8, 0x32;
        DUMMY_LINES: 0x30;
        LINE_TIME: 0x0A;
    ])
}

panels! {
    GDEH0213B72: Bw {
        id: "gdeh0213b72", size: 122 x 250, inches: 2.13, controller: "SSD1675",
        name: "Good Display GDEH0213B72", marking: "HINK-E0213A22-A0 SLH1852",
        evidence: "GxEPD2, with Waveshare's waveforms",
        backend: &glass_2in13(
            FULL.with_registers(commands![VCOM: 0x70]),
            PARTIAL.with_registers(commands![VCOM: 0x26]),
        ),
    }

    WS2IN13_V2: Bw {
        id: "ws2in13-v2", size: 122 x 250, inches: 2.13, controller: "SSD1675",
        name: "Waveshare 2.13 V2", same_glass: "gdeh0213b72",
        evidence: "Waveshare",
        backend: &glass_2in13(
            FULL.with_registers(commands![VCOM: 0x55]),
            PARTIAL
                .in_mode_2()
                .with_registers(commands![VCOM: 0x26; DISPLAY_OPTIONS: 0, 0, 0, 0, 0x40, 0, 0]),
        ),
    }
}
