//! What an SSD16xx's two memories are given, on glass where that is not the frame as it is.

use crate::backend::{Encoding, Packing, Ram, Setup, Waveform};

/// How the glass uses the two memories.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum PlaneUse {
    AsStored,
    /// A flash of black/white glass has the chip read the OLD plane as zeros.
    FlashIgnoresOld,
    /// The OLD plane is written as zeros for a flash, and gets the picture afterwards.
    FlashOverZeros,
    /// For black/white glass under a three-colour waveform, which takes the OLD plane for colour.
    OldOfZeros,
    /// For glass without partial refreshes whose vendor leaves the OLD plane white.
    OldOfOnes,
    /// Colour is sent as zeros.
    InvertedColor,
    /// The full refresh shows four levels, with white as ones in both planes.
    Gray,
    /// The full refresh shows four levels, with white as zeros in both planes.
    InvertedGray,
}

impl PlaneUse {
    pub(super) const fn takes(self, packing: Packing) -> bool {
        match self {
            Self::Gray | Self::InvertedGray => matches!(packing, Packing::Gray),
            _ => matches!(packing, Packing::Mono | Packing::TwoPlane),
        }
    }

    pub(super) fn encoding(self, setup: &Setup, ram: Ram) -> Encoding {
        // Every flash follows a reset, so a refresh has run only if this is the rewrite.
        let before_flash = setup.waveform != Waveform::Differential && setup.previous.is_none();
        match (self, ram) {
            (Self::InvertedGray, _) | (Self::InvertedColor, Ram::Color) => Encoding::Inverted,
            (Self::FlashOverZeros, Ram::Old) if before_flash => Encoding::Zeros,
            (Self::OldOfZeros, Ram::Old) => Encoding::Zeros,
            (Self::OldOfOnes, Ram::Old) => Encoding::Ones,
            _ => Encoding::AsStored,
        }
    }
}
