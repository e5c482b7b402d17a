//! Black/white panels on the SSD1680, and on the taller SSD1685.

use super::waveforms::ssd1680::{
    FAST_2IN9, FULL_2IN9, FULL_2IN13, GRAY_2IN7, GRAY_2IN9, PARTIAL_2IN9, PARTIAL_2IN13,
    PARTIAL_2IN66,
};
use super::{
    DEFAULT_GATES, DEFAULT_GATES_AND_SENSOR, DEFAULT_SENSOR, USUAL_FULL, degrees, ping_pong,
};
use crate::backend::ssd16xx::opcodes::*;
use crate::backend::ssd16xx::{Borders, PlaneUse, SsdChip};
use crate::backend::{Recipe, Ssd16xx, Ssd16xxWaveform, commands};
use crate::panels::declare::{ms, operating, panels};

/// Init sends no command `21`, so the chip drives the sources that it does by default.
const ALL_SOURCES: Ssd16xx = Ssd16xx::new(SsdChip::SSD1680, Recipe::otp(USUAL_FULL));

/// GxEPD2 uploads the table and then loads the OTP's, so that only the glass can tell which runs.
const DKE_PARTIAL: Recipe = PARTIAL_2IN66.taking(ms(740)).in_mode_2().with_registers(commands![
    Load(CLOCK_ON | ANALOG_ON | LOAD_TEMPERATURE | LOAD_WAVEFORM | MODE_2);
]);

/// The grey of Waveshare's 2.7" V2, which GxEPD2 uses on smaller glass too.
const fn shared_gray(chip: SsdChip) -> Ssd16xx {
    const TABLE: Ssd16xxWaveform =
        GRAY_2IN7.with_end_option(0x22).with_voltages(0x17, [0x41, 0x00, 0x32], 0x1C);
    Ssd16xx::new(chip, TABLE.taking(ms(5300)))
        .with_init(commands![Include(DEFAULT_SENSOR); ANALOG_BLOCK: 0x54; DIGITAL_BLOCK: 0x3B])
        .with_planes(PlaneUse::INVERTED_GRAY)
}

const GRAY_ON_2IN9_V2: Ssd16xx = Ssd16xx::new(SsdChip::SSD1680, GRAY_2IN9.taking(ms(3500)))
    .with_init(DEFAULT_SENSOR)
    .with_first_bank(1)
    .with_planes(PlaneUse::INVERTED_GRAY);

panels! {
    /// That the glass starts at source 8 is taken from drivers for DKE's other panels, as is the
    /// time of a partial refresh.
    EDP154BW001: Bw {
        id: "edp154bw001", size: 152 x 152, inches: 1.54, controller: "SSD1680",
        name: "EDP154BW001",
        evidence: "datasheet, GxEPD2, bb_epaper, heltec-eink-modules",
        backend: &Ssd16xx::ssd1680(ms(4000)).with_partial(ms(740)),
        options: with_care(operating(0, 50)),
    }

    /// Its grey is the waveform of Waveshare's 2.7" V2, which GxEPD2 uses on this glass.
    GDEY0213B74: Bw {
        id: "gdey0213b74", size: 122 x 250, inches: 2.13, controller: "SSD1680",
        name: "Good Display GDEY0213B74", marking: "FPC-A002 20.04.08",
        evidence: "GxEPD2, Waveshare",
        backend: &Ssd16xx::ssd1680(USUAL_FULL)
            .with_fast_recipe(Recipe::forced(degrees(0x64), ms(1600)))
            .with_partial(ms(460)),
        gray: GDEY0213B74_GRAY = &shared_gray(SsdChip::SSD1680_FROM_SOURCE_8).with_init(commands![
            SOFT_RESET:; Wait(SOFT_RESET_TIME); Gates(296); MemoryLayout; ANALOG_BLOCK: 0x54;
            DIGITAL_BLOCK: 0x3B;
        ]),
    }

    WS2IN13_V4: Bw {
        id: "ws2in13-v4", size: 122 x 250, inches: 2.13, controller: "SSD1680",
        name: "Waveshare 2.13 V4", same_glass: "gdey0213b74",
        evidence: "Waveshare",
        backend: &Ssd16xx::ssd1680(USUAL_FULL)
            .with_fast_recipe(Recipe::forced_exactly(degrees(0x64), ms(1600)).loaded_first())
            .with_partial(ms(460)),
    }

    GDEM0213B74: Bw {
        id: "gdem0213b74", size: 122 x 250, inches: 2.13, controller: "SSD1680",
        name: "Good Display GDEM0213B74",
        evidence: "GxEPD2",
        backend: &Ssd16xx::ssd1680(ms(3500)).with_partial(ms(460)),
    }

    /// It may carry DKE's DEPG0213BN instead.
    WS2IN13_V3: Bw {
        id: "ws2in13-v3", size: 122 x 250, inches: 2.13, controller: "SSD1680",
        name: "Waveshare 2.13 V3", same_glass: "gdem0213b74",
        evidence: "Waveshare",
        backend: &Ssd16xx::new(SsdChip::SSD1680_FROM_SOURCE_8, FULL_2IN13.taking(ms(2500)))
            .with_partial_recipe(ping_pong(&PARTIAL_2IN13, ms(440))),
    }

    DEPG0213BN: Bw {
        id: "depg0213bn", size: 122 x 250, inches: 2.13, controller: "SSD1680",
        name: "DKE DEPG0213BN", also: ["LilyGo TTGO T5 V2.3.1 2.13", "LilyGo TTGO T5 V2.4.1 2.13"],
        marking: "FPC-7528B",
        evidence: "GxEPD2, with Waveshare's waveform",
        backend: &Ssd16xx::ssd1680(ms(4010))
            .with_init(commands![
                SOFT_RESET:; Wait(SOFT_RESET_TIME); Gates(296); MemoryLayout;
                SELECT_SENSOR: INTERNAL_SENSOR;
            ])
            .with_partial_recipe(DKE_PARTIAL),
    }

    GDEY0266T90: Bw {
        id: "gdey0266t90", size: 152 x 296, inches: 2.66, controller: "SSD1680",
        name: "Good Display GDEY0266T90", marking: "FPC-A003 HB",
        evidence: "GxEPD2",
        backend: &Ssd16xx::ssd1680(USUAL_FULL)
            .with_fast_recipe(Recipe::forced(degrees(0x64), ms(1620)))
            .with_partial(ms(460)),
    }

    DEPG0266BN: Bw {
        id: "depg0266bn", size: 152 x 296, inches: 2.66, controller: "SSD1680",
        name: "DKE DEPG0266BN", also: ["LilyGo TTGO T5 2.66"], marking: "FPC7510",
        evidence: "GxEPD2, with Waveshare's waveform",
        backend: &Ssd16xx::ssd1680(ms(3850)).with_partial_recipe(DKE_PARTIAL),
    }

    /// It may carry Good Display's GDEY0266T90 instead.
    WS2IN66: Bw {
        id: "ws2in66", size: 152 x 296, inches: 2.66, controller: "SSD1680",
        name: "Waveshare 2.66", same_glass: "depg0266bn",
        evidence: "Waveshare",
        backend: &ALL_SOURCES
            .with_first_bank(1)
            .with_init(DEFAULT_GATES_AND_SENSOR)
            .with_default_flash()
            .with_partial_recipe(ping_pong(&PARTIAL_2IN66, ms(640)))
            .with_borders(Borders::ROWS),
    }

    GDEY027T91: Bw {
        id: "gdey027t91", size: 176 x 264, inches: 2.7, controller: "SSD1680",
        name: "Good Display GDEY027T91", marking: "FB",
        evidence: "GxEPD2, Waveshare for grey",
        backend: &ALL_SOURCES
            .with_init(DEFAULT_GATES)
            .with_fast_recipe(Recipe::forced(degrees(0x64), ms(1630)))
            .with_partial(ms(460)),
        gray: GDEY027T91_GRAY = &shared_gray(SsdChip::SSD1680),
    }

    WS2IN7_V2: Bw {
        id: "ws2in7-v2", size: 176 x 264, inches: 2.7, controller: "SSD1680",
        name: "Waveshare 2.7 V2", same_glass: "gdey027t91",
        evidence: "Waveshare",
        backend: &ALL_SOURCES
            .with_init(DEFAULT_GATES_AND_SENSOR)
            .with_fast_recipe(Recipe::forced_exactly(degrees(0x64), ms(1630)).loaded_first())
            .with_partial(ms(460)),
        gray: WS2IN7_V2_GRAY = &shared_gray(SsdChip::SSD1680),
    }

    /// Waveshare's 2.9" V2 looks the same, but is [`WS2IN9_V2`].
    GDEY029T94: Bw {
        id: "gdey029t94", size: 128 x 296, inches: 2.9, controller: "SSD1680",
        name: "Good Display GDEY029T94", marking: "FPC-A005 20.06.15",
        evidence: "GxEPD2",
        backend: &Ssd16xx::ssd1680(USUAL_FULL)
            .with_fast_recipe(Recipe::forced(degrees(0x64), ms(1700)))
            .with_partial(ms(360)),
    }

    /// Its grey is the waveform of Waveshare's 2.7" V2, which GxEPD2 uses on this glass.
    GDEM029T94: Bw {
        id: "gdem029t94", size: 128 x 296, inches: 2.9, controller: "SSD1680",
        name: "Good Display GDEM029T94", marking: "FPC-7519 rev.b",
        evidence: "GxEPD2",
        backend: &Ssd16xx::ssd1680(ms(3160)).with_partial(ms(460)),
        gray: GDEM029T94_GRAY = &shared_gray(SsdChip::SSD1680_FROM_SOURCE_8),
    }

    /// The variant with no differential waveform in OTP.
    GDEM029T94_V2: Bw {
        id: "gdem029t94-v2", size: 128 x 296, inches: 2.9, controller: "SSD1680",
        name: "Good Display GDEM029T94 V2", marking: "FPC-7519 rev.b", same_glass: "gdem029t94",
        evidence: "GxEPD2, with Waveshare's waveforms",
        backend: &Ssd16xx::ssd1680(ms(4010)).with_partial_waveform(&PARTIAL_2IN66, ms(640)),
        gray: GDEM029T94_V2_GRAY = &GRAY_ON_2IN9_V2,
    }

    WS2IN9_V2: Bw {
        id: "ws2in9-v2", size: 128 x 296, inches: 2.9, controller: "SSD1680",
        name: "Waveshare 2.9 V2", marking: "FPC-7519 rev.b", same_glass: "gdem029t94",
        evidence: "Waveshare",
        backend: &Ssd16xx::new(SsdChip::SSD1680_FROM_SOURCE_8, FULL_2IN9.taking(ms(3000)))
            .with_init(DEFAULT_SENSOR)
            .with_fast_recipe(FAST_2IN9.taking(ms(1000)))
            .with_partial_recipe(ping_pong(&PARTIAL_2IN9, ms(440))),
        gray: WS2IN9_V2_GRAY = &GRAY_ON_2IN9_V2,
    }

    DEPG0290BS: Bw {
        id: "depg0290bs", size: 128 x 296, inches: 2.9, controller: "SSD1680",
        name: "DKE DEPG0290BS", also: ["LilyGo TTGO T5 V2.4.1 2.9"], marking: "FPC-7519 rev.b",
        evidence: "GxEPD2, with Waveshare's waveform",
        backend: &Ssd16xx::ssd1680(ms(3840)).with_partial_waveform(&PARTIAL_2IN66, ms(640)),
    }

    /// Partial refreshes run at the temperature that selects the fast full one, as in GxEPD2.
    GDEY029T71H: Bw {
        id: "gdey029t71h", size: 168 x 384, inches: 2.9, controller: "SSD1685",
        name: "Good Display GDEY029T71H", marking: "FPC-H004 22.03.24",
        evidence: "GxEPD2",
        backend: &Ssd16xx::new(SsdChip::SSD1685, Recipe::otp(USUAL_FULL))
            .with_first_bank(1)
            .with_planes(PlaneUse::FLASH_IGNORES_OLD)
            .with_fast_recipe(Recipe::forced_exactly(degrees(0x6E), ms(1700)).loaded_first())
            .with_partial_recipe(Recipe::forced_exactly(degrees(0x6E), ms(360)).in_mode_2()),
    }
}
