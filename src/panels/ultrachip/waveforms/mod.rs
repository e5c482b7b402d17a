//! The waveforms that are uploaded.
//!
//! All levels and frame counts are those that Waveshare publishes under the MIT licence, in
//! <https://github.com/waveshareteam/e-Paper>. Each constant names the module whose driver has it.
//!
//! Unless it says otherwise, a waveform has the tables for VCOM, white to white, black to white,
//! white to black, and black to black.

pub(super) mod color;
pub(super) mod flash;
pub(super) mod gray;
pub(super) mod partial;
