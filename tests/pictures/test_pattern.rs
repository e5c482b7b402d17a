//! The test pattern, on every panel and on targets that are no panel.

use embedded_graphics::prelude::*;
use inkdelta::panels::{AnyPanel, Panel, PanelVisitor};
use inkdelta::{Bw, Ink, TestPattern};

use crate::screen::Screen;

fn drawn<I: Ink>(size: Size, title: &str) -> Vec<Option<I>> {
    let mut screen = Screen::new(size);
    TestPattern::new(title).draw(&mut screen).unwrap();
    screen.pixels
}

#[test]
fn the_pattern_has_every_ink_and_nothing_touches_its_frames() {
    struct Check;

    impl PanelVisitor for Check {
        type Output = ();

        fn visit<I: Ink>(self, panel: &Panel<I>) {
            let (id, Size { width, height }) = (panel.id(), panel.size());
            for (width, height) in [(width, height), (height, width)] {
                let pixels = drawn::<I>(Size::new(width, height), id);
                assert!(I::PALETTE.iter().all(|&ink| pixels.contains(&Some(ink))), "{id}");

                // The column and the row just inside the innermost frame.
                let (right, bottom) = (width - 8, height - 8);
                let mut gap =
                    (7..=bottom).map(|y| (right, y)).chain((7..right).map(|x| (x, bottom)));
                let is_white = |(x, y)| pixels[(y * width + x) as usize] == Some(I::WHITE);
                assert!(gap.all(is_white), "{id} as {width}x{height}");
            }
        }
    }
    for mode in AnyPanel::all().flat_map(|panel| [Some(panel), panel.gray()]).flatten() {
        mode.visit(Check);
    }
}

#[test]
fn the_pattern_covers_a_target_of_any_size_whatever_its_title() {
    for (width, height) in [(0, 0), (1, 1), (5, 300), (300, 5), (64, 64)] {
        for title in ["", "größe\n2", &"long ".repeat(100)] {
            assert!(!drawn::<Bw>(Size::new(width, height), title).contains(&None));
        }
    }
}
