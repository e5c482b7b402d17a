//! Makes one call amid its mishap, and notes what can be seen of it from outside.

use std::task::Poll;
use std::time::Duration;

use inkdelta::display::Thermometer;
use inkdelta::sim::{Controller, Refresh};
use inkdelta::{Celsius, Ink, Update};

use super::call::{Call, Mishap, Outcome};
use super::device::{Device, Wires, either};
use super::scene::assert_shown;
use super::world::World;
use crate::support::{block_on, poll_up_to};

/// One call, and all that was seen of it.
pub struct Step {
    pub call: Call,
    pub mishap: Mishap,
    pub now: Duration,
    pub celsius: i8,
    /// What the display answered beforehand, if it was asked.
    pub needs_bus: Option<bool>,
    pub was_powered: bool,
    pub outcome: Outcome,
    pub operations: u64,
    pub bytes: u64,
    pub refresh: Option<Refresh>,
    /// Whether the high voltage was on when the call returned, or is now that the mishap is over.
    pub is_powered: bool,
    pub claimed_sleep_before: bool,
    pub claims_sleep: bool,
}

impl World {
    pub fn step<I: Ink, B: Wires>(
        &mut self,
        device: &mut Device<'_, I, B>,
        call: Call,
        mut mishap: Mishap,
    ) {
        // A whiten that fails in an earlier flush leaves the frame alone, unseen by the model.
        if call == Call::Whiten && self.started {
            mishap = Mishap::None;
        }
        if call == Call::Whiten {
            self.drawn.clear();
        }
        if call.may_refresh() {
            self.store_state_before_flush(device);
        }
        let step = self.observe(device, call, mishap);
        self.judge(&step);

        if matches!(&step.outcome, Outcome::Reported(report) if report.is_deferred()) {
            let next_flush_at = either!(&device, d => d.next_flush_at());
            assert!(next_flush_at > Some(step.now.into()), "a deferred flush is not ahead");
        }
        assert_eq!(device.orientation(), self.options.orientation, "the display is left turned");
        if let Some(shown) = &self.shown {
            assert_shown::<I>(&self.sim, shown);
        }
    }

    fn observe<I: Ink, B: Wires>(
        &mut self,
        device: &mut Device<'_, I, B>,
        call: Call,
        mishap: Mishap,
    ) -> Step {
        let sim = self.sim.clone();
        let celsius = self.rng.choice([-5, 5, 12, 45, 23, 23, 23, 23, 23, 23, 23, 23]).unwrap();
        sim.set_temperature(celsius);
        let (now, update) = (sim.now(), self.choose_update(celsius));
        let (operations, bytes) = (sim.operations(), sim.bytes_received());
        let (was_powered, claimed_sleep_before) = (sim.is_powered(), device.is_asleep());
        let needs_bus = match device {
            Device::Whole(display) if call.is_flush() && self.rng.bool() => {
                let answer = display.needs_bus(update);
                self.journal.note(format!("needs_bus: {answer}"));
                Some(answer)
            }
            _ => None,
        };

        match mishap {
            Mishap::FailOperation(n) => sim.fail_nth_operation(n),
            Mishap::HoldBusy(n) => sim.hold_nth_busy_period(n),
            Mishap::BusyIdle => sim.hold_busy_idle(),
            _ => {}
        }
        let asynchronous = call.has_async_twin() && self.rng.bool();
        self.journal
            .note(format!("{call:?} at {now:?}, {celsius} °C, {mishap:?}, async={asynchronous}"));
        let outcome = match mishap {
            Mishap::DropAfter(polls) => {
                match poll_up_to(polls, device.call_async(call, self, update)) {
                    Poll::Ready(outcome) => outcome,
                    Poll::Pending => Outcome::Dropped,
                }
            }
            _ if asynchronous => block_on(device.call_async(call, self, update)),
            _ => device.call(call, self, update),
        };
        // Seven-colour glass may keep BUSY on after a power-off that it has heard, so the display
        // goes on. Without a reset line it can do no more, and the voltage must end with the hold.
        let is_still_powering_off = matches!(mishap, Mishap::HoldBusy(_))
            && !self.options.has_reset
            && sim.model().controller() == Controller::Uc8159
            && I::PALETTE.len() == 7;
        let returned_powered = sim.is_powered() && !is_still_powering_off;
        sim.clear_faults();
        let is_powered = returned_powered || sim.is_powered();
        self.journal.note(format!("    {outcome}{}", if is_powered { " [powered]" } else { "" }));

        let refreshes = sim.take_refreshes();
        assert!(refreshes.len() <= 1, "{refreshes:?}");
        Step {
            call,
            mishap,
            now,
            celsius,
            needs_bus,
            was_powered,
            outcome,
            operations: sim.operations() - operations,
            bytes: sim.bytes_received() - bytes,
            refresh: refreshes.first().copied(),
            is_powered,
            claimed_sleep_before,
            claims_sleep: device.is_asleep(),
        }
    }

    fn choose_update(&mut self, celsius: i8) -> Update {
        let mut update = Update::new().at(self.sim.now().into());
        let can_sense = self.options.thermometer != Thermometer::Caller && self.traits.has_sensor;
        if !can_sense || self.rng.bool() {
            update = update.temperature(Celsius::new(celsius));
        }
        if self.rng.bool() { update.interactive() } else { update }
    }
}
