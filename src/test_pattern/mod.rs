//! A picture for the first test of a panel.

use core::fmt::{self, Write};
use core::marker::PhantomData;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, ascii};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, Triangle};
use embedded_graphics::text::{Baseline, Text};

use crate::color::Ink;

/// How far from the edge the drawing starts, inside the frames.
const MARGIN: i32 = 10;

/// A picture that shows whether a panel is driven and mounted as expected. It covers the target.
///
/// It has three thin frames along every edge, a wedge at the top left, a title, the size, and a
/// named swatch of each ink. Nothing in it is symmetric, so a turn or a mirror image shows.
///
/// ```
/// use embedded_graphics::prelude::*;
/// # let mut pixels = [0; 16 * 250];
/// # let mut display = inkdelta::Frame::<inkdelta::Bw>::new(Size::new(122, 250), &mut pixels)?;
///
/// inkdelta::TestPattern::new("gdey0213b74").draw(&mut display)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct TestPattern<'a, I> {
    title: &'a str,
    inks: PhantomData<I>,
}

impl<'a, I: Ink> TestPattern<'a, I> {
    /// The pattern with a one-line ASCII title, such as the panel's id. A long title makes the font
    /// smaller, and one that is still too long runs off the screen.
    pub const fn new(title: &'a str) -> Self {
        Self { title, inks: PhantomData }
    }

    /// The largest font with which the title and every swatch stay inside the frames.
    fn largest_font(&self, screen: Size) -> &'static MonoFont<'static> {
        let room = screen.saturating_sub(Size::new_equal(2 * MARGIN as u32));
        let fits = |font: &&MonoFont<'_>| {
            let Size { width, height } = font.character_size;
            let (columns, line) = (room.width.saturating_sub(4) / width, height + 2);
            self.title.len().max(13) <= columns as usize
                && line * 7 / 2 + (line + 4) * I::PALETTE.len() as u32 <= room.height
        };
        let large = Some(&ascii::FONT_10X20).filter(|_| screen.width.min(screen.height) >= 240);
        large.into_iter().chain([&ascii::FONT_6X10]).find(fits).unwrap_or(&ascii::FONT_4X6)
    }
}

impl<I: Ink> Drawable for TestPattern<'_, I> {
    type Color = I;
    type Output = ();

    fn draw<T: DrawTarget<Color = I>>(&self, target: &mut T) -> Result<(), T::Error> {
        let whole = target.bounding_box();
        let Size { width, height } = whole.size;
        let font = self.largest_font(whole.size);
        let line = font.character_size.height as i32 + 2;
        let thin = PrimitiveStyle::with_stroke(I::BLACK, 1);
        let write = |target: &mut T, text: &str, at| {
            let style = MonoTextStyle::new(font, I::BLACK);
            Text::with_baseline(text, at, style, Baseline::Top).draw(target)
        };

        target.clear(I::WHITE)?;
        // Controllers shift by whole banks of 8 pixels, which would take all three frames off one side.
        for inset in [0, 3, 6] {
            whole.offset(-inset).into_styled(thin).draw(target)?;
        }
        let corner = whole.top_left + Point::new(MARGIN, MARGIN);
        Triangle::new(corner, corner + Point::new(2 * line, 0), corner + Point::new(0, line))
            .into_styled(PrimitiveStyle::with_fill(I::BLACK))
            .draw(target)?;
        write(target, "top left", corner + Point::new(2 * line + 4, 0))?;

        let mut at = corner + Point::new(4, line * 3 / 2);
        for text in [self.title, Label::new(format_args!("{width}x{height}")).as_str()] {
            write(target, text, at)?;
            at.y += line;
        }
        // On narrow glass the swatches give way to their names.
        let name = |ink: &I| Label::new(format_args!("{ink:?}"));
        let letters = I::PALETTE.iter().map(|ink| name(ink).len as u32).max().unwrap_or(0);
        let taken = 2 * MARGIN as u32 + 4 + 6 + letters * font.character_size.width;
        let swatch_width = width.saturating_sub(taken).clamp(line as u32, 3 * line as u32);
        for ink in I::PALETTE {
            at.y += 4;
            let swatch = Rectangle::new(at, Size::new(swatch_width, line as u32));
            target.fill_solid(&swatch, *ink)?;
            swatch.into_styled(thin).draw(target)?;
            write(target, name(ink).as_str(), at + Point::new(swatch_width as i32 + 6, 1))?;
            at.y += line;
        }
        Ok(())
    }
}

/// Text that is formatted without allocating. It has room for any size and any ink's name.
#[derive(Default)]
struct Label {
    bytes: [u8; 24],
    len: usize,
}

impl Label {
    fn new(text: fmt::Arguments<'_>) -> Self {
        let mut label = Self::default();
        let _excess_is_left_out = label.write_fmt(text);
        label
    }

    fn as_str(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.len]).unwrap_or_default()
    }
}

impl Write for Label {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.bytes[self.len..].get_mut(..text.len()).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.len += text.len();
        Ok(())
    }
}
