//! The operations of a display on an async bus, and the loop that runs them.

use super::draw::{Draw, draw_nothing};
use super::flush::Goal;
use super::{Banded, Buffering, Display, Error, Report, Resume};
use crate::bus::AsyncBus;
use crate::color::Ink;
use crate::driver::sequencer::{Halt, awaiting};
use crate::frame::Frame;
use crate::plan::{Ending, Work};
use crate::schedule::Update;
use crate::units::Instant;

/// These send the same bytes as their blocking twins, and let other tasks run during BUSY.
///
/// Any of the futures can be dropped: the next flush then resets the controller and refreshes
/// fully. Until the next operation the high voltage may be on, so follow a cancelled flush with
/// another, or with
/// [`power_off_async`](Self::power_off_async). The `SpiDevice` has to tolerate a transfer being
/// dropped; some leave chip select low until their next one.
impl<I: Ink, B: AsyncBus> Display<'_, I, B> {
    /// The async [`flush`](Self::flush).
    ///
    /// # Errors
    ///
    /// The bus or a pin failed, or BUSY did not end in time. Nothing drawn is lost.
    pub async fn flush_async(&mut self) -> Result<Report, Error<B::Error>> {
        self.run_flush_async(Goal::Show, Update::new(), &mut draw_nothing).await
    }

    /// The async [`flush_at`](Self::flush_at).
    ///
    /// # Errors
    ///
    /// As for [`flush_async`](Self::flush_async).
    pub async fn flush_at_async(&mut self, now: Instant) -> Result<Report, Error<B::Error>> {
        self.run_flush_async(Goal::Show, Update::new().at(now), &mut draw_nothing).await
    }

    /// The async [`flush_with`](Self::flush_with).
    ///
    /// # Errors
    ///
    /// As for [`flush_async`](Self::flush_async).
    pub async fn flush_with_async(&mut self, update: Update) -> Result<Report, Error<B::Error>> {
        self.run_flush_async(Goal::Show, update, &mut draw_nothing).await
    }

    /// The async [`wake`](Self::wake).
    ///
    /// # Errors
    ///
    /// As for [`flush_async`](Self::flush_async).
    pub async fn wake_async(&mut self) -> Result<(), Error<B::Error>> {
        self.run_wake_async(&mut draw_nothing).await
    }

    /// The async [`resume`](Self::resume).
    ///
    /// # Errors
    ///
    /// As for [`flush_async`](Self::flush_async).
    pub async fn resume_async(&mut self, state: &[u8]) -> Result<Resume, Error<B::Error>> {
        self.run_resume_async(state, &mut draw_nothing).await
    }
}

/// The async twins of the banded operations. Drawing does not yield to other tasks.
impl<I: Ink, B: AsyncBus> Display<'_, I, B, Banded> {
    /// The async [`flush`](Self::flush).
    ///
    /// # Errors
    ///
    /// `screen` failed, the bus or a pin failed, or BUSY did not end in time.
    pub async fn flush_async<D>(
        &mut self,
        mut screen: impl FnMut(&mut Frame<'_, I>) -> Result<(), D>,
    ) -> Result<Report, Error<B::Error, D>> {
        self.run_flush_async(Goal::Show, Update::new(), &mut screen).await
    }

    /// The async [`flush_at`](Self::flush_at).
    ///
    /// # Errors
    ///
    /// As for [`flush_async`](Self::flush_async).
    pub async fn flush_at_async<D>(
        &mut self,
        now: Instant,
        mut screen: impl FnMut(&mut Frame<'_, I>) -> Result<(), D>,
    ) -> Result<Report, Error<B::Error, D>> {
        self.run_flush_async(Goal::Show, Update::new().at(now), &mut screen).await
    }

    /// The async [`flush_with`](Self::flush_with).
    ///
    /// # Errors
    ///
    /// As for [`flush_async`](Self::flush_async).
    pub async fn flush_with_async<D>(
        &mut self,
        update: Update,
        mut screen: impl FnMut(&mut Frame<'_, I>) -> Result<(), D>,
    ) -> Result<Report, Error<B::Error, D>> {
        self.run_flush_async(Goal::Show, update, &mut screen).await
    }

    /// The async [`wake`](Self::wake).
    ///
    /// # Errors
    ///
    /// As for [`flush_async`](Self::flush_async).
    pub async fn wake_async<D>(
        &mut self,
        mut shown: impl FnMut(&mut Frame<'_, I>) -> Result<(), D>,
    ) -> Result<(), Error<B::Error, D>> {
        self.run_wake_async(&mut shown).await
    }

    /// The async [`resume`](Self::resume).
    ///
    /// # Errors
    ///
    /// As for [`flush_async`](Self::flush_async).
    pub async fn resume_async<D>(
        &mut self,
        state: &[u8],
        mut shown: impl FnMut(&mut Frame<'_, I>) -> Result<(), D>,
    ) -> Result<Resume, Error<B::Error, D>> {
        self.run_resume_async(state, &mut shown).await
    }
}

impl<I: Ink, B: AsyncBus, M: Buffering> Display<'_, I, B, M> {
    /// The async [`sleep`](Self::sleep).
    ///
    /// # Errors
    ///
    /// The bus or a pin failed, or BUSY did not end in time.
    pub async fn sleep_async(&mut self) -> Result<(), Error<B::Error>> {
        self.run_ending_async(Ending::Sleep).await
    }

    /// The async [`power_off`](Self::power_off).
    ///
    /// # Errors
    ///
    /// As for [`sleep_async`](Self::sleep_async).
    pub async fn power_off_async(&mut self) -> Result<(), Error<B::Error>> {
        self.run_ending_async(Ending::PowerOff).await
    }

    /// The async [`whiten`](Self::whiten).
    ///
    /// # Errors
    ///
    /// As for [`sleep_async`](Self::sleep_async).
    pub async fn whiten_async(&mut self, update: Update) -> Result<Report, Error<B::Error>> {
        self.run_flush_async(Goal::Whiten, update, &mut draw_nothing).await
    }

    async fn run_flush_async<D>(
        &mut self,
        goal: Goal,
        update: Update,
        draw: &mut impl Draw<I, D>,
    ) -> Result<Report, Error<B::Error, D>> {
        self.finish_started_flush_async(draw).await?;
        let mut inquiry = self.begin_flush(goal, &update, draw)?;
        if !self.driver.is_idle() {
            self.run_async(draw).await?;
            self.take_reading(&mut inquiry);
        }
        self.decide(&inquiry);
        self.finish_flush_async(draw).await
    }

    async fn finish_flush_async<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<Report, Error<B::Error, D>> {
        self.run_async(draw).await?;
        let sent = self.commit();
        self.run_async(draw).await?;
        self.report(sent)
    }

    /// A bus that is both blocking and async can have a flush left over from `start_flush`.
    async fn finish_started_flush_async<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Error<B::Error, D>> {
        if self.reclaim_started_flush() {
            self.finish_flush_async(draw).await.map(drop)
        } else {
            Ok(())
        }
    }

    async fn run_wake_async<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<(), Error<B::Error, D>> {
        self.finish_started_flush_async(draw).await?;
        self.begin_wake(draw)?;
        self.run_async(draw).await
    }

    async fn run_resume_async<D>(
        &mut self,
        state: &[u8],
        draw: &mut impl Draw<I, D>,
    ) -> Result<Resume, Error<B::Error, D>> {
        self.finish_started_flush_async(draw).await?;
        let resume = self.begin_resume(state, draw)?;
        self.run_async(draw).await.map(|()| resume)
    }

    async fn run_ending_async(&mut self, ending: Ending) -> Result<(), Error<B::Error>> {
        self.finish_started_flush_async(&mut draw_nothing).await?;
        self.begin_operation(Goal::Show);
        self.start_without_pixels(Work::Nothing, ending);
        self.run_async(&mut draw_nothing).await
    }

    /// Runs the driver to the end of its plan.
    async fn run_async<D>(&mut self, draw: &mut impl Draw<I, D>) -> Result<(), Error<B::Error, D>> {
        let mut result = Ok(());
        loop {
            let (driver, bus, plan) = (&mut self.driver, &mut self.bus, &self.operation.plan);
            let pictures = self.detector.pictures(self.frame.raster());
            let halt = awaiting::run::<M, _, _>(driver, bus, plan, &pictures, &mut result).await;
            self.attend_to(halt, &mut result, draw);
            if halt == Halt::Done {
                return result;
            }
        }
    }
}
