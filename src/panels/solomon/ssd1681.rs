//! 1.54" panels on the SSD1681.

use super::waveforms::ssd1680::{FULL_1IN54, GRAY_2IN7, PARTIAL_1IN54};
use super::{USUAL_FULL, degrees, ping_pong};
use crate::backend::ssd16xx::{Borders, PlaneUse, SsdChip};
use crate::backend::{Recipe, Ssd16xx};
use crate::panels::declare::{ms, panels};

/// Waveshare fills the memories from the last row, and scans the gates from the last too.
const fn from_last_row(backend: Ssd16xx) -> Ssd16xx {
    backend.with_gate_scan(0x01).with_reversed_gates()
}

panels! {
    /// Its grey is the waveform of Waveshare's 2.7" V2, which GxEPD2 uses on this glass.
    GDEY0154D67: Bw {
        id: "gdey0154d67", size: 200 x 200, inches: 1.54, controller: "SSD1681",
        name: "Good Display GDEY0154D67", marking: "FPC-B001 20.05.21",
        evidence: "GxEPD2",
        backend: &Ssd16xx::ssd1681(USUAL_FULL)
            .with_fast_recipe(Recipe::forced(degrees(0x64), ms(1900)))
            .with_partial(ms(460)),
        gray: GDEY0154D67_GRAY = &Ssd16xx::new(SsdChip::SSD1681, GRAY_2IN7.taking(ms(5300)))
            .with_planes(PlaneUse::INVERTED_GRAY),
    }

    GDEH0154D67: Bw {
        id: "gdeh0154d67", size: 200 x 200, inches: 1.54, controller: "SSD1681",
        name: "Good Display GDEH0154D67", marking: "HINK-E154A07-A1",
        evidence: "GxEPD2",
        backend: &Ssd16xx::ssd1681(ms(2510)).with_partial(ms(460)),
    }

    WS1IN54_V2: Bw {
        id: "ws1in54-v2", size: 200 x 200, inches: 1.54, controller: "SSD1681",
        name: "Waveshare 1.54 V2", same_glass: "gdeh0154d67",
        evidence: "Waveshare",
        backend: &from_last_row(Ssd16xx::new(SsdChip::SSD1681, FULL_1IN54.taking(ms(1500))))
            .with_partial_recipe(ping_pong(&PARTIAL_1IN54, ms(340)))
            .with_borders(Borders::ROWS),
    }

    /// GxEPD2 also uploads a differential waveform, but then loads the one in OTP over it.
    DEPG0150BN: Bw {
        id: "depg0150bn", size: 200 x 200, inches: 1.5, controller: "SSD1681",
        name: "DKE DEPG0150BN", also: ["LilyGo TTGO T5 V2.4.1 1.50"], marking: "FPC8101",
        evidence: "GxEPD2",
        backend: &Ssd16xx::ssd1681(ms(3830)).with_partial(ms(740)),
    }

    GDEH0154Z90: Bwr {
        id: "gdeh0154z90", size: 200 x 200, inches: 1.54, controller: "SSD1681",
        name: "Good Display GDEH0154Z90", marking: "HINK-E154A07-A1",
        evidence: "GxEPD2",
        backend: &Ssd16xx::ssd1681(ms(13_600)),
    }

    WS1IN54B_V2: Bwr {
        id: "ws1in54b-v2", size: 200 x 200, inches: 1.54, controller: "SSD1681",
        name: "Waveshare 1.54 (B) V2", same_glass: "gdeh0154z90",
        evidence: "Waveshare",
        backend: &from_last_row(Ssd16xx::ssd1681(ms(13_600))),
    }
}
