//! The operations of a display on a blocking bus, and the loop that runs them.

use core::task::Poll;

use super::draw::{Draw, draw_nothing};
use super::flush::Goal;
use super::{Banded, Buffering, Display, Error, Report, Resume};
use crate::bus::Bus;
use crate::color::Ink;
use crate::driver::sequencer::blocking::DuringRefresh;
use crate::driver::sequencer::polling::Polls;
use crate::driver::sequencer::{Halt, blocking};
use crate::frame::Frame;
use crate::plan::{Ending, Work};
use crate::schedule::Update;
use crate::units::Instant;

impl<I: Ink, B: Bus> Display<'_, I, B> {
    /// Sends what changed and refreshes the glass once, then turns the high voltage off.
    ///
    /// The first flush is full; after that the [policy](crate::schedule::Policy) decides. With no
    /// time given, the panel's [rules about time](crate::schedule::Care) cannot be kept, so prefer
    /// [`flush_at`](Self::flush_at) if there is a clock.
    ///
    /// # Errors
    ///
    /// The bus or a pin failed, or BUSY did not end in time. Nothing drawn is lost.
    #[inline(never)] // Saves flash.
    pub fn flush(&mut self) -> Result<Report, Error<B::Error>> {
        self.flush_with(Update::new())
    }

    /// Like [`flush`](Self::flush), at a known time.
    ///
    /// If the panel needs a rest the flush is [deferred](crate::Action::Deferred): it sends no
    /// picture, keeps the changes, and says when to call again.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub fn flush_at(&mut self, now: Instant) -> Result<Report, Error<B::Error>> {
        self.flush_with(Update::new().at(now))
    }

    /// Like [`flush_at`](Self::flush_at), with the temperature or for an interactive update.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub fn flush_with(&mut self, update: Update) -> Result<Report, Error<B::Error>> {
        self.run_flush(Goal::Show, &update, &mut draw_nothing)
    }

    /// Starts a flush, and returns `Pending` as soon as the glass is refreshing. Then call
    /// [`poll_flush`](Self::poll_flush) until it is `Ready`.
    ///
    /// Give `update` the time, on the clock of the polls: without it the refresh cannot be timed,
    /// and one that was [cut short](crate::Warning::CutShort) goes unnoticed.
    ///
    /// Any other call that uses the bus first finishes this flush, returning its errors but not its report.
    /// Drawing is allowed meanwhile, but with no shadow, drawing over the windows being refreshed
    /// can make the next refresh full. UltraChip controllers keep their high voltage on until the
    /// flush is finished.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub fn start_flush(&mut self, update: Update) -> Result<Poll<Report>, Error<B::Error>> {
        self.decide_flush(Goal::Show, &update, &mut draw_nothing)?;
        let mut so_far = Ok(());
        if self.run_on(DuringRefresh::Return, &mut so_far, &mut draw_nothing) == Halt::Done {
            return self.finish_flush(so_far, &mut draw_nothing).map(Poll::Ready);
        }
        self.operation.polls = Some(Polls::take_over(&mut self.driver, update.now));
        Ok(Poll::Pending)
    }

    /// Finishes a [started](Self::start_flush) flush if its refresh has ended, which can take the
    /// time to power off and rewrite the windows. `now` is for the deadline.
    ///
    /// With no refresh under way, it is `Ready` with a report of nothing.
    ///
    /// The refresh ends even if the clock stands still or leaps. After many polls at the same `now`
    /// (16 with no BUSY line, and 500 with one), each further one pauses. If `now` has leapt by more
    /// than the BUSY timeout, or stands still while BUSY fails to rise, the poll waits out the
    /// refresh itself. With no BUSY line, a clock that runs far too fast ends the wait early.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub fn poll_flush(&mut self, now: Instant) -> Result<Poll<Report>, Error<B::Error>> {
        let Some(polls) = &mut self.operation.polls else {
            self.run_ending(Ending::Safe)?;
            return Ok(Poll::Ready(Report::of_no_flush(self.driver.end_operation()?)));
        };
        let Poll::Ready(looked) = polls.poll(&mut self.driver, &mut self.bus, now) else {
            return Ok(Poll::Pending);
        };
        self.reclaim_started_flush();
        let mut so_far = Ok(());
        if let Err(cause) = looked {
            self.driver.fail(cause, &mut so_far);
        }
        self.finish_flush(so_far, &mut draw_nothing).map(Poll::Ready)
    }

    /// Wakes the controller. A flush does that by itself, so this has one use: on black/white
    /// glass with no shadow, call it after [`sleep`](Self::sleep) and before drawing. It gives the
    /// controller the previous picture again, so that the next refresh can be partial.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub fn wake(&mut self) -> Result<(), Error<B::Error>> {
        self.run_wake(&mut draw_nothing)
    }

    /// Carries on from a [saved state](Self::save_state), so that the next refresh can be partial
    /// and the debt and times still count.
    ///
    /// First redraw the screen that the glass shows, then call this, then draw the new screen.
    /// Any `state` is safe to pass: if it cannot be used, or the redrawn screen does not match its
    /// checksum, the result says so and the next refresh is full.
    ///
    /// # Errors
    ///
    /// As for [`wake`](Self::wake), which this does if there is no shadow.
    pub fn resume(&mut self, state: &[u8]) -> Result<Resume, Error<B::Error>> {
        self.run_resume(state, &mut draw_nothing)
    }
}

/// In bands, the screen is a function that draws all of it, in the screen's own coordinates, on a
/// white [`Frame`] that keeps only some rows. It is called many times in one operation and must
/// draw the same each time. A rotation or mirror that it sets lasts for that call alone.
impl<I: Ink, B: Bus> Display<'_, I, B, Banded> {
    /// Runs the screen to find what changed, runs it again to send that, and refreshes once.
    /// Otherwise like the flush of a whole frame.
    ///
    /// # Errors
    ///
    /// `screen` failed, the bus or a pin failed, or BUSY did not end in time. A screen that fails
    /// is never shown in part. If it fails while it is being sent, as one with no tile hashes does at a
    /// first or requested full refresh, the step is [`Write`](crate::backend::Step::Write).
    pub fn flush<D>(
        &mut self,
        screen: impl FnMut(&mut Frame<'_, I>) -> Result<(), D>,
    ) -> Result<Report, Error<B::Error, D>> {
        self.flush_with(Update::new(), screen)
    }

    /// Like [`flush`](Self::flush), at a known time. A deferred screen is not kept: pass it again,
    /// or a newer one.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub fn flush_at<D>(
        &mut self,
        now: Instant,
        screen: impl FnMut(&mut Frame<'_, I>) -> Result<(), D>,
    ) -> Result<Report, Error<B::Error, D>> {
        self.flush_with(Update::new().at(now), screen)
    }

    /// Like [`flush`](Self::flush), with the time, the temperature or for an interactive update.
    ///
    /// A deferred screen is not kept: pass it again, or a newer one.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub fn flush_with<D>(
        &mut self,
        update: Update,
        mut screen: impl FnMut(&mut Frame<'_, I>) -> Result<(), D>,
    ) -> Result<Report, Error<B::Error, D>> {
        self.run_flush(Goal::Show, &update, &mut screen)
    }

    /// Wakes the controller after [`sleep`](Self::sleep), and gives it the `shown` screen again so
    /// that the next refresh can be partial.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub fn wake<D>(
        &mut self,
        mut shown: impl FnMut(&mut Frame<'_, I>) -> Result<(), D>,
    ) -> Result<(), Error<B::Error, D>> {
        self.run_wake(&mut shown)
    }

    /// Carries on from a [saved state](Self::save_state), if `shown` draws what the glass shows.
    /// Otherwise the result says why not, and the next refresh is full.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub fn resume<D>(
        &mut self,
        state: &[u8],
        mut shown: impl FnMut(&mut Frame<'_, I>) -> Result<(), D>,
    ) -> Result<Resume, Error<B::Error, D>> {
        self.run_resume(state, &mut shown)
    }
}

impl<I: Ink, B: Bus, M: Buffering> Display<'_, I, B, M> {
    /// Puts the controller into deep sleep. The glass keeps its picture, and the next flush wakes
    /// the controller.
    ///
    /// # Errors
    ///
    /// The bus or a pin failed, or BUSY did not end in time.
    pub fn sleep(&mut self) -> Result<(), Error<B::Error>> {
        self.run_ending(Ending::Sleep)
    }

    /// Turns the high voltage off, after [`Power::StayOn`](crate::backend::Power::StayOn) or a
    /// dropped future.
    ///
    /// # Errors
    ///
    /// The bus or a pin failed, or BUSY did not end in time.
    pub fn power_off(&mut self) -> Result<(), Error<B::Error>> {
        self.run_ending(Ending::PowerOff)
    }

    /// Readies the panel for storage: whitens the frame, the glass and its border with a full
    /// refresh, and sleeps.
    ///
    /// If the report says [deferred](crate::Action::Deferred), call it again later. A border of
    /// another ink comes back at the next flush, which is then a full one.
    ///
    /// # Errors
    ///
    /// The bus or a pin failed, or BUSY did not end in time.
    pub fn whiten(&mut self, update: Update) -> Result<Report, Error<B::Error>> {
        self.run_flush(Goal::Whiten, &update, &mut draw_nothing)
    }

    fn run_flush<D>(
        &mut self,
        goal: Goal,
        update: &Update,
        draw: &mut impl Draw<I, D>,
    ) -> Result<Report, Error<B::Error, D>> {
        self.decide_flush(goal, update, draw)?;
        self.finish_flush(Ok(()), draw)
    }

    /// Takes a flush as far as starting the driver on the plan of its refresh.
    fn decide_flush<D>(
        &mut self,
        goal: Goal,
        update: &Update,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Error<B::Error, D>> {
        self.finish_started_flush(draw)?;
        let mut inquiry = self.begin_flush(goal, update, draw)?;
        if !self.driver.is_idle() {
            self.run(draw)?;
            self.take_reading(&mut inquiry);
        }
        self.decide(&inquiry);
        Ok(())
    }

    fn finish_flush<D>(
        &mut self,
        mut so_far: Result<(), Error<B::Error, D>>,
        draw: &mut impl Draw<I, D>,
    ) -> Result<Report, Error<B::Error, D>> {
        self.run_on(DuringRefresh::Wait, &mut so_far, draw);
        so_far?;
        let sent = self.commit();
        self.run(draw)?;
        self.report(sent)
    }

    fn finish_started_flush<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Error<B::Error, D>> {
        if self.reclaim_started_flush() {
            self.finish_flush(Ok(()), draw).map(drop)
        } else {
            Ok(())
        }
    }

    fn run_wake<D>(&mut self, draw: &mut impl Draw<I, D>) -> Result<(), Error<B::Error, D>> {
        self.finish_started_flush(draw)?;
        self.begin_wake(draw)?;
        self.run(draw)
    }

    fn run_resume<D>(
        &mut self,
        state: &[u8],
        draw: &mut impl Draw<I, D>,
    ) -> Result<Resume, Error<B::Error, D>> {
        self.finish_started_flush(draw)?;
        let resume = self.begin_resume(state, draw)?;
        self.run(draw).map(|()| resume)
    }

    fn run_ending(&mut self, ending: Ending) -> Result<(), Error<B::Error>> {
        self.finish_started_flush(&mut draw_nothing)?;
        self.begin_operation(Goal::Show);
        self.start_without_pixels(Work::Nothing, ending);
        self.run(&mut draw_nothing)
    }

    /// Runs the driver to the end of its plan.
    fn run<D>(&mut self, draw: &mut impl Draw<I, D>) -> Result<(), Error<B::Error, D>> {
        let mut result = Ok(());
        self.run_on(DuringRefresh::Wait, &mut result, draw);
        result
    }

    /// Runs the driver until its plan is done or its refresh is left running, and says which.
    fn run_on<D>(
        &mut self,
        during_refresh: DuringRefresh,
        result: &mut Result<(), Error<B::Error, D>>,
        draw: &mut impl Draw<I, D>,
    ) -> Halt {
        loop {
            let Self { driver, bus, operation, .. } = self;
            let pictures = self.detector.pictures(self.frame.raster());
            let halt = blocking::run::<M, _, _>(
                driver,
                bus,
                &operation.plan,
                &pictures,
                during_refresh,
                result,
            );
            self.attend_to(halt, result, draw);
            if matches!(halt, Halt::Refreshing | Halt::Done) {
                return halt;
            }
        }
    }
}
