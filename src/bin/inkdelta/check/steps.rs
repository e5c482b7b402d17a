//! What `check` shows, and what should be seen.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkdelta::panels::AnyPanel;
use inkdelta::sim::{Controller, Model};

use crate::erased::{self, Options};
use crate::geometry::turned;
use crate::look::Mounting;
use crate::manners::Outcome;
use crate::station::{Job, Task};

const PARTIALS: i32 = 3;
const PATTERN: &str = "the glass flashes, then shows three thin frames along every edge, a wedge \
                       beside the words \"top left\", and a swatch beside the name of each ink";

/// What is shown from one power-up to the next sleep.
pub struct Step {
    pub title: &'static str,
    /// A name and what should be seen, for each part of it.
    pub sights: Vec<(&'static str, &'static str)>,
    pub job: Job,
}

pub fn steps(panel: AnyPanel, mounting: Mounting) -> Outcome<Vec<Step>> {
    let screen = turned(panel.size(), mounting.rotate);
    let pattern = |mode, place: Option<i32>| {
        erased::panel(mode).test_pattern(mounting, place.map(|place| square(screen, place)))
    };
    let job = |mode, task| Job { mode, rotation: mounting.rotate, options: Options::MANUAL, task };
    let has_partial = panel.abilities().has_partial();

    let mut sights = vec![("test pattern", PATTERN)];
    let mut frames = vec![pattern(panel, None)?];
    if has_partial {
        sights.push((
            "partial refreshes",
            "with no flash, a black square appears at the bottom right and takes two steps to the \
             left, leaving at most a faint trace",
        ));
        for place in 1..=PARTIALS {
            frames.push(pattern(panel, Some(place))?);
        }
    }
    let title = if has_partial { "Pattern and partials" } else { "Test pattern" };
    let last = frames[frames.len() - 1].clone();
    let mut steps = vec![Step { title, sights, job: job(panel, Task::ShowFully(frames)) }];

    if let Some(gray) = panel.gray() {
        steps.push(Step {
            title: "Grey",
            sights: vec![(
                "grey",
                "the same pattern, with four distinct swatches: white, black and two greys",
            )],
            job: job(gray, Task::ShowFully(vec![pattern(gray, None)?])),
        });
        steps.push(Step {
            title: "Back to black and white",
            sights: vec![("back from grey", "a flash, then the first pattern, with no grey left")],
            job: job(panel, Task::ShowFully(vec![last])),
        });
    }

    let sight = if !has_partial {
        "after the panel's rest it flashes, and a black square joins the pattern at the bottom right"
    } else if flashes_after_sleep(panel)? {
        "a flash, which this controller needs after every sleep, and the square is back in the \
         bottom right corner"
    } else {
        "with no flash, the square goes back to the bottom right corner, and the rest stays crisp"
    };
    steps.push(Step {
        title: "Sleep and wake",
        sights: vec![("after sleep", sight)],
        job: job(panel, Task::Show(vec![pattern(panel, Some(1))?])),
    });
    Ok(steps)
}

/// A square near the bottom right corner, inside the pattern's frames. Each `place` is one more to
/// the left.
fn square(screen: Size, place: i32) -> Rectangle {
    const MARGIN: Point = Point::new(10, 10);
    let side = (screen.width.min(screen.height) / 10).max(8) as i32;
    let corner = Point::new(screen.width as i32 - place * (side + 2), screen.height as i32 - side);
    Rectangle::new(corner - MARGIN, Size::new_equal(side as u32))
}

/// These controllers cannot be given the previous picture, which a partial refresh starts from.
fn flashes_after_sleep(panel: AnyPanel) -> Outcome<bool> {
    Ok(matches!(Model::by_id(panel.id())?.controller(), Controller::Ssd1608 | Controller::Il3895))
}
