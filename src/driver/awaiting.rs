//! The operations of a driver on an async bus.

use super::request::Job;
use super::sequencer::{Halt, awaiting};
use super::{Driver, Error, Outcome, Refresh, Whole};
use crate::bus::AsyncBus;
use crate::color::Ink;
use crate::plan::Ending;

/// These send the same bytes as their blocking twins, and let other tasks run during BUSY.
///
/// Any of the futures can be dropped. The glass may then show anything, and the high voltage may be
/// on until the next call, which resets the controller and turns it off.
impl<I: Ink, B: AsyncBus> Driver<I, B> {
    /// The async [`show`](Self::show).
    ///
    /// # Errors
    ///
    /// As for [`show`](Self::show).
    pub async fn show_async(&mut self, frame: &[u8]) -> Result<Outcome, Error<B::Error>> {
        self.sequencer.begin_operation();
        self.run_async(&mut Job::show(&self.sequencer, frame)?).await
    }

    /// The async [`refresh`](Self::refresh).
    ///
    /// # Errors
    ///
    /// As for [`refresh`](Self::refresh).
    pub async fn refresh_async(
        &mut self,
        refresh: Refresh<'_>,
    ) -> Result<Outcome, Error<B::Error>> {
        self.sequencer.begin_operation();
        self.run_async(&mut Job::refresh(&self.sequencer, &refresh)?).await
    }

    /// The async [`restore`](Self::restore).
    ///
    /// # Errors
    ///
    /// As for [`restore`](Self::restore).
    pub async fn restore_async(&mut self, frame: &[u8]) -> Result<(), Error<B::Error>> {
        self.sequencer.begin_operation();
        self.run_async(&mut Job::restore(&self.sequencer, frame)?).await.map(drop)
    }

    /// The async [`power_off`](Self::power_off).
    ///
    /// # Errors
    ///
    /// The bus or a pin failed, or BUSY did not end in time.
    pub async fn power_off_async(&mut self) -> Result<(), Error<B::Error>> {
        self.sequencer.begin_operation();
        self.run_async(&mut Job::end(&self.sequencer, Ending::PowerOff)).await.map(drop)
    }

    /// The async [`sleep`](Self::sleep).
    ///
    /// # Errors
    ///
    /// The bus or a pin failed, or BUSY did not end in time.
    pub async fn sleep_async(&mut self) -> Result<(), Error<B::Error>> {
        self.sequencer.begin_operation();
        self.run_async(&mut Job::end(&self.sequencer, Ending::Sleep)).await.map(drop)
    }

    async fn run_async(&mut self, job: &mut Job<'_>) -> Result<Outcome, Error<B::Error>> {
        let (Self { sequencer, bus, .. }, Job { plan, pictures }) = (self, job);
        let mut result = Ok(());
        sequencer.start(plan);
        loop {
            match awaiting::run::<Whole, _, _>(sequencer, bus, plan, pictures, &mut result).await {
                Halt::AboutToRefresh => pictures.shown.bytes = pictures.new.bytes,
                Halt::Done => return result.and_then(|()| sequencer.end_operation()),
                Halt::NeedsRows(_) | Halt::Refreshing => {}
            }
        }
    }
}
