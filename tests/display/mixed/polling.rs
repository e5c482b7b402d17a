//! Polling a started flush to its end, by a clock that cannot be trusted.

use std::task::Poll;
use std::time::Duration;

use fastrand::Rng;
use inkdelta::Instant;

use super::world::World;

const BETWEEN_POLLS: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Clock {
    /// It keeps its reading, and only the display's own pauses let time pass.
    StandsStill,
    Jumps {
        after_polls: u32,
        by: Duration,
        backwards: bool,
    },
}

impl Clock {
    pub fn random(rng: &mut Rng) -> Self {
        if rng.bool() {
            return Self::StandsStill;
        }
        let by = Duration::from_secs(rng.choice([2, 20, 3600, 40 * 24 * 3600]).unwrap());
        Self::Jumps { after_polls: rng.u32(..4), by, backwards: rng.u8(..4) == 0 }
    }

    pub fn poll_to_the_end<T, E>(
        self,
        world: &World,
        mut poll_flush: impl FnMut(Instant) -> Result<Poll<T>, E>,
    ) -> Result<T, E> {
        let (sim, first_reading) = (&world.sim, world.sim.now());
        let limit = if self == Self::StandsStill && !world.options.has_busy { 100 } else { 2000 };
        for polls in 0..limit {
            let reading = match self {
                Self::StandsStill => first_reading,
                Self::Jumps { after_polls, by, backwards } => {
                    sim.advance(BETWEEN_POLLS);
                    let jump = if polls < after_polls { Duration::ZERO } else { by };
                    if backwards { sim.now().saturating_sub(jump) } else { sim.now() + jump }
                }
            };
            if let Poll::Ready(report) = poll_flush(reading.into())? {
                return Ok(report);
            }
        }
        panic!("the flush is still pending after {limit} polls");
    }
}
