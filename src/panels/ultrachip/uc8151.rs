//! Black/white panels on the UC8151.

use super::waveforms::{flash, gray, partial};
use crate::backend::uc81xx::opcode::*;
use crate::backend::uc81xx::{Planes, Uc81xx, UcChip};
use crate::backend::{List, Recipe, commands};
use crate::panels::declare::{ms, panels};

const fn black_white(init: List, full: Recipe) -> Uc81xx {
    Uc81xx::new(UcChip::UC8151, Planes::BLACK_WHITE, init, full).with_data_setting(0x97)
}

/// For the older glass, which has no waveform in OTP.
const UPLOADING: List = commands![
    POWER_SETTING: 0x03, 0x00, 0x2B, 0x2B, 0x03;
    BOOSTER: 0x17, 0x17, 0x17;
    PANEL_SETTING: 0xBF, 0x0D;
    FRAME_RATE: 0x3A;
    Resolution;
];
const FLASH: Recipe = Recipe::uploaded(flash::GDEW, ms(2000)).with_registers(commands![VCOM: 0x08]);
const PARTIAL: Recipe = Recipe::uploaded(partial::FLEXIBLE, ms(350));
const GRAY: Uc81xx = Uc81xx::new(
    UcChip::UC8151,
    Planes::GRAY,
    UPLOADING,
    Recipe::uploaded(gray::GDEW, ms(1500)).with_registers(commands![VCOM: 0x08]),
)
.with_data_setting(0x17);

const FROM_OTP: List = commands![PANEL_SETTING: 0x1F];
const FROM_OTP_WITH_VCOM: List = commands![PANEL_SETTING: 0x1F; VCOM: 0x08; Resolution];

const PARTIAL_2IN9: Recipe = PARTIAL.with_registers(commands![
    POWER_SETTING: 0x03, 0x00, 0x2B, 0x2B, 0x03;
    BOOSTER: 0x17, 0x17, 0x17;
    PANEL_SETTING: 0xBF;
    FRAME_RATE: 0x3A;
    VCOM: 0x12;
]);

const GOOD_DISPLAY_DES: Uc81xx = black_white(
    commands![
        PANEL_SETTING: 0x1F;
        BOOSTER: 0x17, 0x17, 0x1F;
        POWER_SETTING: 0x03, 0x00, 0x2B, 0x2B;
        FRAME_RATE: 0x3C;
        VCOM: 0x12;
        Resolution;
    ],
    Recipe::otp(ms(3300)),
);

const WAVESHARE_DES: Uc81xx =
    black_white(FROM_OTP, Recipe::otp(ms(3600))).floating_border_when_off();

panels! {
    GDEW0154T8: Bw {
        id: "gdew0154t8", size: 152 x 152, inches: 1.54, controller: "UC8151",
        name: "Good Display GDEW0154T8", marking: "WFT0154CZ17",
        evidence: "GxEPD2, Waveshare",
        backend: &black_white(UPLOADING, FLASH),
    }

    GDEW0154M10: Bw {
        id: "gdew0154m10", size: 152 x 152, inches: 1.54, controller: "UC8151",
        name: "Good Display GDEW0154M10", marking: "WFT0154CZ17",
        evidence: "GxEPD2",
        backend: &black_white(
            commands![
                PANEL_SETTING: 0x1F;
                POWER_SETTING: 0x03, 0x00, 0x21, 0x21, 0x03;
                VCOM: 0x12;
                Resolution;
            ],
            Recipe::otp(ms(3665)),
        ),
    }

    WS1IN54_DES: Bw {
        id: "ws1in54-des", size: 152 x 152, inches: 1.54, controller: "UC8151",
        name: "Waveshare 1.54 DES", same_glass: "gdew0154m10",
        evidence: "Waveshare",
        backend: &WAVESHARE_DES,
    }

    /// Its partial refresh is Waveshare's for the same glass.
    GDEW0213I5F: Bw {
        id: "gdew0213i5f", size: 104 x 212, inches: 2.13, controller: "UC8151",
        name: "Good Display GDEW0213I5F", marking: "WFT0213CZ16",
        evidence: "GxEPD2, Waveshare",
        backend: &black_white(UPLOADING, FLASH)
            .with_partial_recipe(PARTIAL.with_registers(commands![VCOM: 0x08]))
            .refreshing_windows(),
        gray: GDEW0213I5F_GRAY = &GRAY,
    }

    WS2IN13D: Bw {
        id: "ws2in13d", size: 104 x 212, inches: 2.13, controller: "UC8151",
        name: "Waveshare 2.13 (D)", same_glass: "gdew0213i5f",
        evidence: "Waveshare",
        backend: &black_white(
            UPLOADING,
            Recipe::uploaded(flash::WS2IN13D, ms(2100)).with_registers(commands![VCOM: 0x00]),
        )
        .with_partial_recipe(PARTIAL.with_registers(commands![VCOM: 0x03]))
        .refreshing_windows()
        .floating_border_when_off(),
    }

    GDEW0213M21: Bw {
        id: "gdew0213m21", size: 104 x 212, inches: 2.13, controller: "UC8151",
        name: "Good Display GDEW0213M21", marking: "WFT0213CZ16",
        evidence: "GxEPD2",
        backend: &GOOD_DISPLAY_DES,
    }

    WS2IN13_DES: Bw {
        id: "ws2in13-des", size: 104 x 212, inches: 2.13, controller: "UC8151",
        name: "Waveshare 2.13 DES", same_glass: "gdew0213m21",
        evidence: "Waveshare",
        backend: &WAVESHARE_DES,
    }

    GDEW0213T5D: Bw {
        id: "gdew0213t5d", size: 104 x 212, inches: 2.13, controller: "UC8151",
        name: "Good Display GDEW0213T5D", marking: "WFT0213CZ16",
        evidence: "GxEPD2",
        backend: &black_white(FROM_OTP_WITH_VCOM, Recipe::otp(ms(4600))),
    }

    GDEW026T0: Bw {
        id: "gdew026t0", size: 152 x 296, inches: 2.6, controller: "UC8151",
        name: "Good Display GDEW026T0", also: ["Waveshare 2.6"], marking: "WFT0154CZ17",
        evidence: "GxEPD2, Waveshare",
        backend: &black_white(UPLOADING, FLASH.with_registers(commands![VCOM: 0x1C])),
    }

    GDEW026M01: Bw {
        id: "gdew026m01", size: 152 x 296, inches: 2.6, controller: "UC8151",
        name: "Good Display GDEW026M01", marking: "WFT0260CZB2",
        evidence: "GxEPD2",
        backend: &GOOD_DISPLAY_DES,
    }

    GDEW029T5: Bw {
        id: "gdew029t5", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Good Display GDEW029T5", marking: "WFT0290CZ10",
        evidence: "GxEPD2, Waveshare",
        backend: &black_white(UPLOADING, FLASH),
        gray: GDEW029T5_GRAY = &GRAY,
    }

    GDEW029T5D: Bw {
        id: "gdew029t5d", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Good Display GDEW029T5D", marking: "WFT0290CZ10",
        evidence: "GxEPD2",
        backend: &black_white(FROM_OTP_WITH_VCOM, Recipe::otp(ms(3250))),
    }

    /// Its partial refresh is Waveshare's for the same glass.
    GDEW029I6FD: Bw {
        id: "gdew029i6fd", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Good Display GDEW029I6FD", marking: "WFT0290CZ10",
        evidence: "GxEPD2, Waveshare",
        backend: &black_white(FROM_OTP_WITH_VCOM, Recipe::otp(ms(3550)))
            .with_partial_recipe(PARTIAL_2IN9)
            .refreshing_windows(),
    }

    WS2IN9D: Bw {
        id: "ws2in9d", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Waveshare 2.9 (D)", same_glass: "gdew029i6fd",
        evidence: "Waveshare",
        backend: &black_white(commands![Include(FROM_OTP); Resolution], Recipe::otp(ms(3550)))
            .with_partial_recipe(PARTIAL_2IN9)
            .refreshing_windows()
            .floating_border_when_off(),
    }

    GDEW029M06: Bw {
        id: "gdew029m06", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Good Display GDEW029M06", marking: "WFT0290CZ10",
        evidence: "GxEPD2",
        backend: &black_white(
            commands![
                PANEL_SETTING: 0x1F;
                POWER_SETTING: 0x03, 0x00, 0x2B, 0x2B, 0x03;
                BOOSTER: 0x17, 0x17, 0x17;
                FRAME_RATE: 0x3C;
                VCOM: 0x12;
                Resolution;
            ],
            Recipe::otp(ms(3530)),
        ),
    }

    WS2IN9_DES: Bw {
        id: "ws2in9-des", size: 128 x 296, inches: 2.9, controller: "UC8151",
        name: "Waveshare 2.9 DES", same_glass: "gdew029m06",
        evidence: "Waveshare",
        backend: &WAVESHARE_DES,
    }
}
