//! The scheduler's part of a saved state. `docs/saved-state.md` gives the layout.

use super::debt::MOST_TILES;
use super::scheduler::{Hold, MOST_WINDOWED, Request};
use super::timeline::{Age, Pace, Timeline};
use super::{Debt, Scheduler};
use crate::units::{Instant, Millis};

const HEADER_LEN: usize = 21;

/// The most bytes that [`Scheduler::save`] writes.
pub(crate) const MEMORY_LEN: usize = HEADER_LEN + MOST_TILES;

const HAS_CLOCK: u8 = 1 << 0;
const REFRESH_UNTIMED: u8 = 1 << 1;
const FULL_UNTIMED: u8 = 1 << 2;
/// The count of windowed updates takes the rest of the flags' byte.
const WINDOWED_SHIFT: u8 = 3;

const _: () = assert!(MOST_WINDOWED <= u8::MAX >> WINDOWED_SHIFT);

// Each is stored as its position here, so the order is part of the format.
const REQUESTS: [Request; 3] = [Request::None, Request::FastFull, Request::Full];
const HOLDS: [Hold; 3] = [Hold::None, Hold::Gap, Hold::Temperature];

/// The age of a refresh that may have begun at any time up to the reading of a state.
const MAY_HAVE_BEGUN: Age = Age { span: Millis::ZERO, untimed: true };

/// When a state is saved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Moment {
    AtRest,
    BeforeFlush,
}

impl Scheduler {
    /// Writes what the scheduler has learnt, and returns how many bytes that took.
    pub(crate) fn save(&self, moment: Moment, out: &mut [u8]) -> usize {
        let Timeline { clock, mut last_refresh, last_full, .. } = self.timeline;
        if moment == Moment::BeforeFlush {
            last_refresh = MAY_HAVE_BEGUN;
        }
        let flag = |on: bool, bit: u8| if on { bit } else { 0 };
        let header = [
            flag(clock.is_some(), HAS_CLOCK)
                | flag(last_refresh.untimed, REFRESH_UNTIMED)
                | flag(last_full.untimed, FULL_UNTIMED)
                | self.windowed << WINDOWED_SHIFT,
            position(&REQUESTS, &self.request),
            position(&HOLDS, &self.hold),
        ];
        let bytes = header
            .into_iter()
            .chain(self.partials.to_le_bytes())
            .chain(clock.unwrap_or_default().as_millis().to_le_bytes())
            .chain(last_refresh.span.as_millis().to_le_bytes())
            .chain(last_full.span.as_millis().to_le_bytes())
            .chain(self.tiles().map(|(_, debt)| debt.points()));
        out.iter_mut().zip(bytes).map(|(slot, byte)| *slot = byte).count()
    }

    /// Whether the latest flush was deferred, and nothing says that another may have begun since.
    pub(crate) fn rests_after_deferring(&self) -> bool {
        self.hold != Hold::None && self.timeline.last_refresh != MAY_HAVE_BEGUN
    }

    /// Reads what `save` wrote for the same glass. Changes nothing if it cannot.
    pub(crate) fn load(&mut self, bytes: &[u8]) -> Option<()> {
        let (&[flags, request, hold], rest) = bytes.split_first_chunk()?;
        let (&partials, rest) = rest.split_first_chunk()?;
        let (&clock, rest) = rest.split_first_chunk()?;
        let (&last_refresh, rest) = rest.split_first_chunk()?;
        let (&last_full, debts) = rest.split_first_chunk()?;
        let request = *REQUESTS.get(usize::from(request))?;
        let hold = *HOLDS.get(usize::from(hold))?;
        if debts.len() != self.tiles().count() {
            return None;
        }

        let age = |span, bit: u8| Age {
            span: Millis::from_millis(u32::from_le_bytes(span)),
            untimed: flags & bit != 0,
        };
        self.timeline = Timeline {
            clock: (flags & HAS_CLOCK != 0)
                .then(|| Instant::from_millis(u64::from_le_bytes(clock))),
            timed: false,
            pace: Pace::Resumed,
            last_refresh: age(last_refresh, REFRESH_UNTIMED),
            last_full: age(last_full, FULL_UNTIMED),
        };
        self.partials = u16::from_le_bytes(partials);
        self.windowed = flags >> WINDOWED_SHIFT;
        // A request made since start-up is as good as a saved one.
        self.request = self.request.max(request);
        self.hold = hold;
        for ((_, debt), &points) in self.debts.debts_mut().zip(debts) {
            *debt = Debt::new(points);
        }
        Some(())
    }
}

/// A value that is not listed gets a position that `load` refuses.
fn position<T: PartialEq>(values: &[T], value: &T) -> u8 {
    values.iter().take_while(|&listed| listed != value).count() as u8
}
