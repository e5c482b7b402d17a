//! A frame whose buffer holds a part of the picture at a time, or none while its calls are hashed.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use embedded_graphics_core::geometry::Size;

use super::{Frame, FrameError, layout_of};
use crate::color::Ink;
use crate::damage::{CallHashes, Damage, TileHashes, Window};
use crate::packing::Layout;

/// What a screen has asked the frame. The methods that answer take `&self`, and a frame is `Sync`.
#[derive(Default)]
pub(super) struct Questions {
    pub pixels: Flag,
    pub visible_area: Flag,
}

#[derive(Default)]
pub(super) struct Flag(AtomicBool);

impl Flag {
    #[inline]
    pub fn raise(&self) {
        self.0.store(true, Relaxed);
    }

    pub fn is_raised(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// What hashing the calls of a screen found, besides its changes.
pub(crate) struct HashedCalls {
    pub checksum: u32,
    /// There is no extra ink outside this window.
    pub extra_inks: Option<Window>,
}

impl<'a, I: Ink> Frame<'a, I> {
    /// The layout of a frame of this size, if the buffer holds a row of it.
    #[inline(always)]
    pub(crate) fn check_band(native: Size, buffer: &[u8]) -> Result<Layout, FrameError> {
        let layout = layout_of::<I>(native)?;
        let (needed, given) = (layout.len_of(1), buffer.len());
        if given < needed { Err(FrameError::TooShort { needed, given }) } else { Ok(layout) }
    }

    /// A frame that holds only as many whole native rows as fit, starting with the first.
    pub(crate) fn band(layout: Layout, buffer: &'a mut [u8]) -> Self {
        let mut frame = Self::holding_nothing(layout, buffer);
        frame.hold(Window::whole(layout));
        frame
    }

    /// Makes the buffer hold as many rows of `window` as fit, from its top. They are white.
    pub(crate) fn hold(&mut self, window: Window) {
        let (banks, rows) = (window.banks(), window.rows());
        let row_len = Layout { width: window.width(), ..self.layout() }.len_of(1);
        // Counted, because dividing would link a routine that small processors may not need.
        let (mut end, mut room) = (rows.start, self.canvas.buffer().len());
        while end < rows.end && room >= row_len {
            (end, room) = (end + 1, room - row_len);
        }
        // Some controllers take no window of a single row.
        if end + 1 == rows.end && end - rows.start > 2 {
            end -= 1;
        }
        self.questions = Questions::default();
        self.canvas.hold(banks, rows.start..end);
        self.orient();
    }

    /// Has a screen drawn on it, and then undoes any rotation or mirror that the screen set.
    pub(crate) fn run<T>(&mut self, screen: impl FnOnce(&mut Self) -> T) -> T {
        let orientation = (self.rotation, self.mirror);
        let result = screen(self);
        if (self.rotation, self.mirror) != orientation {
            (self.rotation, self.mirror) = orientation;
            self.orient();
        }
        result
    }

    pub(crate) fn hold_nothing(&mut self) {
        self.hold(Window::ZERO);
    }

    /// Whether pixels were read since the frame last held a window or started hashing.
    pub(crate) fn was_read(&self) -> bool {
        self.questions.pixels.is_raised()
    }

    /// The same for [`visible_area`](Self::visible_area).
    pub(crate) fn was_asked_what_is_visible(&self) -> bool {
        self.questions.visible_area.is_raised()
    }

    /// Makes all drawing go into `hashes`, wherever it is on the frame, and store no pixels.
    pub(crate) fn start_hashing(&mut self, mut hashes: TileHashes<'a>) {
        let layout = self.layout();
        self.hold_nothing();
        hashes.sum_up(layout, self.canvas.buffer());
        self.view.calls = Some(CallHashes::new::<I>(layout, hashes));
        self.orient();
    }

    /// Gives the hashes back, if the frame has them, and adds the tiles whose hashes changed.
    pub(crate) fn finish_hashing(
        &mut self,
        changes: &mut Damage,
    ) -> Option<(TileHashes<'a>, HashedCalls)> {
        let layout = self.layout();
        let (mut hashes, extra_inks) = self.view.calls.take()?.finish();
        let checksum = hashes.compare_sums(layout, self.canvas.buffer(), changes);
        self.orient();
        let extra_inks = extra_inks.intersection(Window::whole(layout));
        Some((hashes, HashedCalls { checksum, extra_inks }))
    }
}
