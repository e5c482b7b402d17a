//! Playing refreshes and passing time, while answering the user.

use core::num::NonZeroU32;
use core::time::Duration;
use std::boxed::Box;
use std::string::{String, ToString};
use std::{format, mem, thread, time, vec::Vec};

use super::clock::Clock;
use super::contents::{Contents, Layout, Picture};
use super::event::Input;
use super::flash::FlashStill;
use super::glass_image::{GlassImage, PAPER, View, paper_like};
use super::window::{Desktop, Window};
use super::{Error, Event, screenshot};
use crate::schedule::Scheduler;
use crate::sim::{Refresh, RefreshKind, VirtualPanel};
use crate::{Action, Instant, Report};

/// The longest that input goes unanswered.
const POLL_EVERY: Duration = Duration::from_millis(10);
/// Keeps a flash visible at any speed, and on a slow machine.
const SHORTEST_FLASH_PHASE: Duration = Duration::from_millis(60);
const NOTICE_TIME: Duration = Duration::from_secs(4);

pub(super) enum Output {
    NotYetOpen,
    Open(Box<Screen>),
    Closed,
    Offscreen,
}

pub(super) struct Screen {
    window: Window,
    layout: Layout,
    /// The simulator knows a picture by its identity, so the same one is painted again.
    picture: Picture,
}

/// What the panel is doing, until a virtual time.
#[derive(Clone, Copy)]
enum Activity {
    Idle,
    Flashing(Duration),
    Deferring(Duration),
}

pub(super) struct Player {
    pub panel: VirtualPanel,
    pub contents: Contents,
    pub clock: Clock,
    pub output: Output,
    /// `None` fits the screen.
    pub zoom: Option<NonZeroU32>,
    pub full_requested: bool,
    activity: Activity,
    /// A passing message, and when it was made.
    notice: Option<(String, time::Instant)>,
    events: Vec<Event>,
    needs_painting: bool,
}

impl Player {
    pub fn new(panel: VirtualPanel) -> Self {
        let model = panel.model();
        Self {
            panel,
            contents: Contents::new(model.id(), model.size()),
            clock: Clock::new(),
            output: Output::NotYetOpen,
            zoom: None,
            full_requested: false,
            activity: Activity::Idle,
            notice: None,
            events: Vec::new(),
            needs_painting: true,
        }
    }

    pub fn show(
        &mut self,
        view: View,
        scheduler: &Scheduler,
        report: &Report,
    ) -> Result<(), Error> {
        let turned = view != self.contents.image.view;
        if turned {
            self.turn(view);
        }
        if matches!(self.output, Output::NotYetOpen) {
            self.open()?;
        }
        self.describe(scheduler, report);

        let refreshes = self.panel.take_refreshes();
        if turned || !refreshes.is_empty() {
            let goal = GlassImage::of(&self.panel.glass(), view);
            // The glass of earlier refreshes is gone, so only the last can be played.
            if let Some(refresh) = refreshes.last() {
                self.play(refresh, &goal);
            }
            self.contents.image = goal;
            self.contents.border = self.panel.border().map_or(PAPER, paper_like);
            self.needs_painting = true;
        }
        self.activity =
            report.retry_at().map_or(Activity::Idle, |at| Activity::Deferring(at.into()));
        self.clock.catch_up(self.panel.now());
        self.pass(self.panel.now(), Duration::ZERO, |_| false);
        Ok(())
    }

    pub fn wait(&mut self, end: Instant) -> Vec<Event> {
        self.clock.catch_up(self.panel.now());
        self.pass(end.into(), Duration::ZERO, |player| {
            player.full_requested || !player.events.is_empty()
        });
        mem::take(&mut self.events)
    }

    pub fn render(&self) -> Picture {
        let layout = match &self.output {
            Output::Open(screen) => screen.layout,
            _ => Layout::new(self.contents.image.view.size, self.zoom.map_or(1, NonZeroU32::get)),
        };
        let mut picture = Picture::new(layout.size());
        let Ok(()) = self.contents.draw(&mut picture, layout, self.clock.speed);
        picture
    }

    /// Follows a change of rotation or mirror. The simulator's window cannot be resized, so one of
    /// the wrong shape is closed.
    fn turn(&mut self, view: View) {
        if view.size != self.contents.image.view.size && matches!(self.output, Output::Open(_)) {
            self.output = Output::NotYetOpen;
        }
        self.contents.image = GlassImage::blank(view);
        self.contents.windows.clear();
    }

    fn open(&mut self) -> Result<(), Error> {
        let desktop = Desktop::find()?;
        let glass = self.contents.image.view.size;
        let layout = match self.zoom {
            Some(zoom) => Layout::new(glass, zoom.get()),
            None => Layout::fitting(glass, desktop.room()),
        };
        let title = format!("inkdelta preview: {}", self.contents.panel);
        let window = desktop.open(&title, layout.size())?;
        let picture = Picture::new(layout.size());
        self.output = Output::Open(Box::new(Screen { window, layout, picture }));
        Ok(())
    }

    /// Brings the status line and the overlays up to date.
    fn describe(&mut self, scheduler: &Scheduler, report: &Report) {
        let view = self.contents.image.view;
        self.contents.debts =
            scheduler.tiles().map(|(tile, debt)| (view.area(tile), debt)).collect();
        self.contents.debt_limit = scheduler.policy().debt_limit();
        if report.action().is_refresh() {
            self.contents.windows = report.windows().map(|window| view.area(window)).collect();
        }
        // A flush with nothing to do would hide the last one of interest.
        if report.action() != Action::Nothing || matches!(self.activity, Activity::Deferring(_)) {
            let line = report.to_string();
            self.needs_painting |= line != self.contents.report;
            self.contents.report = line;
        }
    }

    fn play(&mut self, refresh: &Refresh, goal: &GlassImage) {
        let (activity, shortest) = match refresh.kind {
            RefreshKind::Differential => (Activity::Idle, Duration::ZERO),
            _ => (Activity::Flashing(refresh.start + refresh.duration), SHORTEST_FLASH_PHASE),
        };
        self.activity = activity;
        self.clock.catch_up(refresh.start);
        let phases = FlashStill::all(refresh.kind, self.clock.real(refresh.duration));
        let each = refresh.duration / phases.len() as u32;
        for (phase, count) in phases.into_iter().zip(1..) {
            if !matches!(self.output, Output::Open(_)) {
                return;
            }
            phase.apply(&mut self.contents.image, goal.view.area(refresh.area), goal);
            self.needs_painting = true;
            self.pass(refresh.start + each * count, shortest, |_| false);
        }
    }

    /// Serves the window until the virtual time `end` and for at least `shortest` of real time,
    /// unless it is `interrupted`. With no window, the time passes at once.
    fn pass(&mut self, end: Duration, shortest: Duration, interrupted: impl Fn(&Self) -> bool) {
        self.paint();
        let painted = time::Instant::now();
        loop {
            let Output::Open(screen) = &mut self.output else {
                self.clock.reached = self.clock.reached.max(end);
                break;
            };
            let (layout, inputs) = (screen.layout, screen.window.poll());
            self.clock.tick();
            inputs.into_iter().for_each(|input| self.answer(input, layout));
            self.paint();
            let left = self.clock.real(self.clock.until(end));
            let left = left.max(shortest.saturating_sub(painted.elapsed()));
            if left.is_zero() || interrupted(self) || matches!(self.output, Output::Closed) {
                break;
            }
            thread::sleep(left.min(POLL_EVERY));
        }
        let ahead = self.clock.reached.saturating_sub(self.panel.now());
        if !ahead.is_zero() {
            self.panel.advance(ahead);
        }
    }

    fn answer(&mut self, input: Input, layout: Layout) {
        match input {
            Input::Application(event) => return self.events.extend(layout.localize(event)),
            Input::Toggle(overlay) => self.contents.toggle(overlay),
            Input::FullRefresh => self.full_requested = true,
            Input::Speed => self.clock.next_speed(),
            Input::Screenshot => {
                let text = match screenshot::save(&self.render()) {
                    Ok(name) => format!("saved {name}"),
                    Err(error) => format!("cannot save a screenshot: {error}"),
                };
                self.notice = Some((text, time::Instant::now()));
            }
            Input::Quit => self.output = Output::Closed,
            Input::Exposed => {}
        }
        self.needs_painting = true;
    }

    fn paint(&mut self) {
        let note = self.note();
        let stale = mem::take(&mut self.needs_painting) || note != self.contents.note;
        self.contents.note = note;
        if let (true, Output::Open(screen)) = (stale, &mut self.output) {
            let Ok(()) = self.contents.draw(&mut screen.picture, screen.layout, self.clock.speed);
            screen.window.present(&screen.picture);
        }
    }

    fn note(&self) -> String {
        let seconds = |end| self.clock.until(end).as_secs_f32().ceil();
        match (&self.notice, self.activity) {
            (Some((text, since)), _) if since.elapsed() < NOTICE_TIME => text.clone(),
            (_, Activity::Flashing(end)) => format!("refreshing: {} s left", seconds(end)),
            (_, Activity::Deferring(end)) => {
                format!("the panel rests: {} s left; F4 changes the speed", seconds(end))
            }
            (_, Activity::Idle) => {
                let violations = self.panel.violations();
                let breach = violations.iter().find(|violation| !violation.is_warning());
                breach.map(ToString::to_string).unwrap_or_default()
            }
        }
    }
}
