//! The smallest panels, each on a controller of its own: the UC8175, JD79653 and IL0376.

use super::waveforms::{color, flash, partial};
use crate::backend::commands;
use crate::backend::uc81xx::opcode::*;
use crate::backend::uc81xx::{Il0376, Mode, Planes, Uc81xx, UcChip};
use crate::panels::declare::{ms, panels};

/// Selects the uploaded tables, at 60 frames a second.
const UPLOADING_1IN02: &[u8] = commands![PANEL_SETTING: 0x6F; FRAME_RATE: 0x17];

const fn uc8175(full: Mode) -> Uc81xx {
    const REGISTERS: &[u8] = commands![
        0xD2: 0x3F;
        PANEL_SETTING: 0x4F;
        POWER_SETTING: 0x03, 0x00, 0x2B, 0x2B;
        BOOSTER: 0x3F;
        TABLE_OPTION: 0x00, 0x00;
        FRAME_RATE: 0x13;
        GATE_SOURCE_GAP: 0x22;
        VCOM: 0x12;
        POWER_SAVING: 0x33;
    ];
    let partial = Mode::uploaded(partial::WS1IN02, ms(600)).with_registers(UPLOADING_1IN02);
    Uc81xx::new(UcChip::UC8175, Planes::BLACK_WHITE, REGISTERS, full)
        .with_data_setting(0x57)
        .with_partial_mode(partial.with_data_setting(0xF2))
}

const fn il0376(registers: &'static [u8]) -> Il0376 {
    const SUPPLIES: &[u8] =
        commands![POWER_SETTING: 0x07, 0x00, 0x08, 0x00; BOOSTER: 0x07, 0x07, 0x07];
    Il0376 { supplies: SUPPLIES, registers, tables: color::WS1IN54B, time: ms(7200) }
}

panels! {
    /// Its partial refresh is Waveshare's for the same glass. The border is the module's own.
    GDEW0102T4: Bw {
        id: "gdew0102t4", size: 80 x 128, inches: 1.02, controller: "UC8175",
        name: "Good Display GDEW0102T4", marking: "WFT0102CZA2",
        evidence: "GxEPD2, Waveshare",
        backend: &uc8175(Mode::otp(ms(3500))),
    }

    /// The border is the module's own.
    WS1IN02: Bw {
        id: "ws1in02", size: 80 x 128, inches: 1.02, controller: "UC8175",
        name: "Waveshare 1.02", same_glass: "gdew0102t4",
        evidence: "Waveshare",
        backend: &uc8175(Mode::uploaded(flash::WS1IN02, ms(3000)).with_registers(UPLOADING_1IN02))
            .floating_border_when_off(),
    }

    /// GxEPD2 uploads waveforms that no vendor publishes, so this uses the one in OTP, with the
    /// registers of LVGL's driver for the JD79653A. The undocumented ones are the same in both.
    GDEW0154M09: Bw {
        id: "gdew0154m09", size: 200 x 200, inches: 1.54, controller: "JD79653",
        name: "Good Display GDEW0154M09", marking: "WFT0154CZB3",
        evidence: "GxEPD2, LVGL",
        backend: &Uc81xx::new(
            UcChip::JD79653,
            Planes::BLACK_WHITE,
            commands![
                PANEL_SETTING: 0xDF, 0x0E;
                0x4D: 0x55;
                0xAA: 0x0F;
                0xE9: 0x02;
                0xB6: 0x11;
                0xF3: 0x0A;
                GATE_SOURCE_GAP: 0x00;
                POWER_SAVING: 0x00;
            ],
            Mode::otp(ms(1500)),
        )
        .with_data_setting(0x97),
    }

    /// The border is the module's own.
    GDEW0154Z04: Bwr {
        id: "gdew0154z04", size: 200 x 200, inches: 1.54, controller: "IL0376",
        name: "Good Display GDEW0154Z04", marking: "WFT0000CZ04",
        evidence: "GxEPD2, Waveshare",
        backend: &il0376(
            commands![PANEL_SETTING: 0xCF; DATA_SETTING: 0x37; FRAME_RATE: 0x39; VCOM: 0x0E],
        ),
    }

    /// The border is the module's own.
    WS1IN54B: Bwr {
        id: "ws1in54b", size: 200 x 200, inches: 1.54, controller: "IL0376",
        name: "Waveshare 1.54 (B)", same_glass: "gdew0154z04",
        evidence: "Waveshare",
        backend: &il0376(
            commands![PANEL_SETTING: 0xCF; DATA_SETTING: 0x17; FRAME_RATE: 0x39; VCOM: 0x0E],
        ),
    }
}
