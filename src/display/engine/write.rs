//! The order in which windows go to the controller's memories, and their bytes.
//!
//! Each window goes piece by piece, and each piece to all of its memories before the next, so that
//! a band is drawn once however many planes it fills. A whole frame's windows are one piece each.

use core::ops::BitOr;

use super::{Engine, Memories, Op, Phase};
use crate::backend::{
    Addressing, Encoding, Pixels, Quirk, Ram, RowOrder, Script, Waveform, WindowSupport,
};
use crate::damage::{Planes, Window};
use crate::display::buffering::Buffering;
use crate::packing::Raster;

/// A set of the controller's memories, which are written in the order of their bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Rams(u8);

impl Rams {
    pub const NONE: Self = Self(0);
    pub const OLD: Self = Self(1);
    pub const PICTURE: Self = Self(2);
    pub const COLOR: Self = Self(4);

    pub fn contains(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    fn first(self) -> Option<Ram> {
        if self == Self::NONE {
            None
        } else if self.contains(Self::OLD) {
            Some(Ram::Old)
        } else {
            Some(if self.contains(Self::PICTURE) { Ram::Picture } else { Ram::Color })
        }
    }

    fn without_first(self) -> Self {
        Self(self.0 & self.0.wrapping_sub(1))
    }
}

impl BitOr for Rams {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// How far the writes of a phase have come.
pub(super) struct Writing {
    /// The memories that the piece has yet to go to. The first is being written.
    rams: Rams,
    /// Whether the piece has gone to one of them already.
    filled: bool,
    /// The index of the window, and how many of its rows earlier pieces took.
    window: u8,
    rows_done: u16,
    /// It outlasts the phase, as the controller's window does.
    piece: Window,
    same_piece_as_before: bool,
    /// What is left of the pixels that the script asked for, and the bytes sent of their top row.
    pixels: Pixels,
    rows_left: u16,
    bytes_done: u16,
}

impl Writing {
    pub const START: Self = Self {
        rams: Rams::NONE,
        filled: false,
        window: 0,
        rows_done: 0,
        piece: Window::ZERO,
        same_piece_as_before: false,
        pixels: Pixels::ALL,
        rows_left: 0,
        bytes_done: 0,
    };

    pub fn current(&self) -> Option<(Ram, Window)> {
        Some((self.rams.first()?, self.piece))
    }

    /// Does nothing outside a write.
    pub fn start_pixels(&mut self, pixels: Pixels) {
        let height = self.current().map_or(0, |(_, piece)| piece.height());
        self.rows_left = height;
        self.pixels = pixels;
    }

    pub fn has_pixels_left(&self) -> bool {
        self.rows_left > 0
    }

    /// Ends the script of a write, and says whether there was one.
    pub fn finish_write(&mut self) -> bool {
        let was_writing = self.rams != Rams::NONE;
        (self.rams, self.filled) = (self.rams.without_first(), true);
        was_writing
    }

    pub fn end_phase(&mut self) {
        self.window = 0;
    }

    fn addressing(&self) -> Addressing {
        match (self.filled, self.same_piece_as_before) {
            (true, _) => Addressing::JustFilled,
            (false, true) => Addressing::WindowKept,
            (false, false) => Addressing::New,
        }
    }
}

impl Engine<'_> {
    pub fn reorders_rows(&self) -> bool {
        self.controller.has(Quirk::ReordersRows)
    }

    /// Takes up the next piece if the phase writes and is between two. Returns the rows to draw
    /// first, if the frame does not hold them.
    pub(super) fn choose_write<M: Buffering>(
        &mut self,
        phase: Phase,
        frame: &Raster<'_>,
    ) -> Option<Window> {
        let wanted = match phase {
            Phase::Write => self.job.writes,
            Phase::Rewrite => self.job.rewrites,
            _ => return None,
        };
        let (writing, controller) = (&mut self.job.writing, &self.controller);
        while writing.rams == Rams::NONE {
            let index = usize::from(writing.window);
            let (window, planes) = if phase == Phase::Write && self.memories == Memories::Lost {
                (self.report.windows().nth(index)?, Planes::all(self.layout.packing))
            } else {
                self.detector.changes.get(index)?
            };
            let in_plane = |plane, rams: Rams| if planes.contains(plane) { rams.0 } else { 0 };
            let changed = in_plane(0, Rams::OLD | Rams::PICTURE) | in_plane(1, Rams::COLOR);
            let rams = Rams(wanted.0 & changed);

            let (top, bottom) =
                (window.y() + if M::BANDED { writing.rows_done } else { 0 }, window.rows().end);
            let mut end = bottom;
            let has_planes_to_share = M::BANDED && rams.without_first() != Rams::NONE;
            if has_planes_to_share && controller.windows != WindowSupport::None {
                if !frame.holds(window.banks(), top) {
                    return Some(Window::new(window.banks(), top..bottom));
                }
                // Neither the piece nor what it leaves may be lower than a window can be.
                let least = 1 + u16::from(controller.padding.0.is_some());
                let held = frame.rows.end.max(top + least);
                if held + least <= bottom {
                    end = held;
                }
            }

            let piece = Window::new(window.banks(), top..end);
            writing.same_piece_as_before = writing.piece == piece;
            (writing.rams, writing.piece, writing.filled) = (rams, piece, false);
            writing.rows_done = if end == bottom { 0 } else { end - window.y() };
            writing.window += u8::from(end == bottom);
        }
        self.setup.addressing = writing.addressing();
        None
    }

    pub(super) fn next_pixels<'s, M: Buffering>(
        &'s mut self,
        phase: Phase,
        frame: &Raster<'s>,
        script: &'s mut Script,
    ) -> Op<'s> {
        let Writing { rams, piece, pixels, rows_left, bytes_done, .. } = &mut self.job.writing;
        // Until the end of `Write` the shadow has the previous picture. After it, it has the one
        // being refreshed, whatever has been drawn on the frame since.
        let previous = rams.contains(Rams::OLD) && self.setup.waveform == Waveform::Differential;
        let shadow = self.detector.shadow().filter(|_| previous || phase == Phase::Rewrite);
        let source = shadow.as_ref().unwrap_or(frame);
        let plane = usize::from(*rams == Rams::COLOR);

        let top = pixels.order.row(piece.rows(), piece.height() - *rows_left);
        if M::BANDED && !source.holds(piece.banks(), top) {
            return Op::Draw(Window::new(piece.banks(), top..piece.rows().end));
        }
        let bottom = if pixels.order == RowOrder::TopDown { piece.rows().end } else { top + 1 };
        let end = if M::BANDED { bottom.min(source.rows.end) } else { bottom };
        let part = |y| {
            let row = source.span(plane, y, piece.banks());
            row.get(pixels.bytes.0.into()..row.len().min(pixels.bytes.1.into())).unwrap_or(&[])
        };

        let (mut y, mut data) = (top, part(top));
        let as_stored = pixels.encoding == Encoding::AsStored && script.allows_long_transfers();
        if as_stored && data.len() == source.stride() {
            // Whole rows lie end to end, so all that are at hand go in one write.
            (y, data) = (end, source.rows(plane, top..end));
        } else {
            // A transfer costs a system call or a DMA set-up, so short rows go together.
            script.clear_data();
            while y < end {
                let rest = part(y).get(usize::from(*bytes_done)..).unwrap_or(&[]);
                let taken = script.append_data(rest, pixels.encoding);
                if taken < rest.len() {
                    *bytes_done += taken as u16;
                    break;
                }
                (y, *bytes_done) = (y + 1, 0);
            }
            data = script.data();
        }
        *rows_left -= y - top;
        self.report.bytes += data.len();
        Op::Send(None, data)
    }
}
