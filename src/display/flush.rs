//! The steps of each operation that need no bus. `blocking` and `awaiting` call them in order, and
//! have the driver carry out the plans in between.

use embedded_graphics_core::draw_target::DrawTarget;

use super::builder::Sensor;
use super::draw::Draw;
use super::{Buffering, Display, Error, Report, Warning};
use crate::backend::Waveform;
use crate::bus::Wiring;
use crate::color::Ink;
use crate::driver::sequencer::Halt;
use crate::driver::sequencer::polling::Polls;
use crate::plan::planner::{self, OldPicture, Scope, Situation};
use crate::plan::{Ending, Plan, Rams, Windows, Work};
use crate::schedule::{Action, Conditions, Decision, Obstacle, Reason, Update};

/// What a flush is to put on the glass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// The frame.
    Show,
    /// White, border and all, before the controller sleeps.
    Whiten,
}

/// A flush that has found its changes, and has yet to be decided.
pub(super) struct Inquiry {
    goal: Goal,
    was_asleep: bool,
    conditions: Conditions,
}

/// A flush that has been decided.
pub(super) struct Flush {
    pub plan: Plan,
    decision: Decision,
    goal: Goal,
    /// How the controller is to be left after the plan.
    ending: Ending,
}

/// A flush whose refresh was left running.
pub(super) struct Started {
    pub flush: Flush,
    pub polls: Polls,
}

impl<I: Ink, B: Wiring, M: Buffering> Display<'_, I, B, M> {
    /// Notices an operation that never ended, because its future was dropped.
    pub(super) fn notice_interruption(&mut self) {
        if !self.driver.is_idle() {
            self.driver.abandon();
            self.scheduler.forget_glass(Reason::Interrupted);
        }
    }

    pub(super) fn begin_operation(&mut self) {
        self.notice_interruption();
        self.driver.begin_operation();
    }

    pub(super) fn begin_ending(&mut self, ending: Ending) -> Plan {
        self.begin_operation();
        planner::errand(&self.situation(Goal::Show), Work::Nothing, ending)
    }

    pub(super) fn begin_wake<D>(
        &mut self,
        draw: &mut impl Draw<I, D>,
    ) -> Result<Plan, Error<B::Error, D>> {
        self.begin_operation();
        self.find_changes(draw)?;
        Ok(self.plan_restoring(Work::Wake, Ending::Safe))
    }

    /// Gives the controller the picture on the glass if the frame is the only copy, and is about to
    /// be drawn over. `otherwise` is the work to do if there is no need.
    pub(super) fn plan_restoring(&self, otherwise: Work, ending: Ending) -> Plan {
        let situation = self.situation(Goal::Show);
        let is_needed = situation.has_partial
            && situation.takes_old_picture()
            && !situation.has_old_picture()
            && self.scheduler.knows_glass()
            && self.detector.changes.is_empty();
        if is_needed {
            planner::restore(&situation, ending)
        } else {
            planner::errand(&situation, otherwise, ending)
        }
    }

    pub(super) fn begin_flush<D>(
        &mut self,
        goal: Goal,
        update: &Update,
        draw: &mut impl Draw<I, D>,
    ) -> Result<Inquiry, Error<B::Error, D>> {
        self.begin_operation();
        if goal == Goal::Whiten && self.has_its_frame() {
            let Ok(()) = self.frame.clear(I::WHITE);
            self.request_full();
        }
        self.find_changes(draw)?;
        self.detector.changes.tidy();
        let conditions = self.scheduler.assess(update);
        Ok(Inquiry { goal, was_asleep: self.is_asleep(), conditions })
    }

    /// The sensor is worth waking the controller for only if a refresh may follow.
    pub(super) fn plan_reading(&mut self, inquiry: &Inquiry) -> Option<Plan> {
        let conditions = &inquiry.conditions;
        if self.sensor == Sensor::Unused
            || conditions.temperature.is_some()
            || !self.scheduler.would_refresh(conditions, self.detector.changes.bounds())
        {
            return None;
        }
        if self.sensor == Sensor::Unreadable {
            self.driver.warn(Warning::SensorUnreadable);
            return None;
        }
        Some(planner::errand(&self.situation(inquiry.goal), Work::ReadTemperature, Ending::Open))
    }

    pub(super) fn take_reading(&mut self, inquiry: &mut Inquiry) {
        match self.driver.sensed_temperature() {
            Some(degrees) => self.scheduler.assess_temperature(degrees, &mut inquiry.conditions),
            None => self.driver.warn(Warning::NoTemperature),
        }
    }

    /// Asks the scheduler whether to refresh and the planner how, and starts the driver on that.
    pub(super) fn decide(&mut self, inquiry: &Inquiry) -> Flush {
        let Inquiry { goal, was_asleep, ref conditions } = *inquiry;
        let lost = (!self.situation(goal).has_old_picture()).then_some(Obstacle::OldPlaneLost);
        let obstacle = self.obstacle_of_inks().or(lost);
        let (detector, frame) = (&self.detector, self.frame.raster());
        let price = |tile, area| detector.price(&frame, tile, area);
        let changed = detector.changes.bounds();
        let decision = self.scheduler.decide_with(conditions, changed, obstacle, &price);
        self.driver.temperature = conditions.temperature;

        let (plan, sleeps) = if let Some((waveform, scope)) = refresh_for(&decision) {
            self.enter_mode_to_refresh(waveform);
            let (situation, changes) = (self.situation(goal), &self.detector.changes);
            let plan = planner::refresh(&situation, waveform, scope, changes, Ending::Open);
            (plan, goal == Goal::Whiten)
        } else {
            if decision.action() == Action::Deferred && conditions.clock_stalled {
                self.driver.warn(Warning::ClockStalled);
            }
            // A controller that was woken for its sensor alone goes back to sleep.
            (planner::errand(&self.situation(goal), Work::Nothing, Ending::Open), was_asleep)
        };
        self.driver.start(&plan);
        Flush { plan, decision, goal, ending: if sleeps { Ending::Sleep } else { Ending::Safe } }
    }

    /// Does what the driver has halted for.
    pub(super) fn attend_to<D>(
        &mut self,
        halt: Halt,
        plan: &Plan,
        result: &mut Result<(), Error<B::Error, D>>,
        draw: &mut impl Draw<I, D>,
    ) {
        match halt {
            Halt::NeedsRows(window) if M::BANDED => {
                if let Err(cause) = self.draw_band(window, draw) {
                    self.driver.fail(cause, result);
                }
            }
            Halt::AboutToRefresh => {
                self.scheduler.start_gap();
                self.detector.unseen = None;
                for &window in plan.sent() {
                    self.detector.remember(&self.frame.raster(), window);
                }
            }
            Halt::Done if result.is_err() => self.scheduler.forget_glass(Reason::Interrupted),
            _ => {}
        }
    }

    /// Takes over the flush whose refresh was left running, if there is one.
    pub(super) fn take_back(&mut self) -> Option<Flush> {
        let Started { flush, .. } = self.started.take()?;
        // With no shadow, drawing over a window destroys what the memories were still to be given.
        let needs_pixels = flush.plan.rewrites != Rams::NONE || self.is_in_other_mode();
        let is_drawn_over = |&window| self.frame.damage().touches(window);
        if needs_pixels
            && self.detector.shadow().is_none()
            && (!self.has_its_frame() || flush.plan.changes.as_slice().iter().any(is_drawn_over))
        {
            self.driver.chip.forget_memories();
        }
        Some(flush)
    }

    /// Takes the glass to show the frame, unless the driver doubts the refresh. Returns the plan
    /// that closes the flush.
    pub(super) fn commit(&mut self, flush: &Flush) -> Plan {
        let Flush { goal, ending, .. } = *flush;
        if self.driver.refresh_is_in_doubt() {
            self.scheduler.forget_glass(Reason::RefreshInDoubt);
        } else if flush.plan.work.refreshes() {
            self.scheduler.complete(&flush.decision);
            self.detector.changes.clear();
            let border = self.driver.settings.border;
            if goal == Goal::Whiten && border.is_some_and(|code| code != I::WHITE.code()) {
                self.request_full();
            }
            if self.is_in_other_mode() {
                // Colour glass has flashed to black and white, and its next refresh can be partial.
                let is_intact = self.driver.chip.holds_the_picture();
                self.enter_mode_of_glass();
                return if is_intact {
                    planner::restore(&self.situation(goal), ending)
                } else {
                    planner::errand(&self.situation(goal), Work::Wake, ending)
                };
            }
        }
        planner::errand(&self.situation(goal), Work::Nothing, ending)
    }

    /// Ends an operation, which may have been a `flush`.
    pub(super) fn report<D>(&self, flush: Option<&Flush>) -> Result<Report, Error<B::Error, D>> {
        Ok(Report {
            outcome: self.driver.end_operation()?,
            decision: flush.map_or(Decision::NOTHING, |flush| flush.decision),
            windows: Windows::from_slice(flush.map_or(&[], |flush| flush.plan.sent())),
            temperature: flush.and(self.driver.temperature),
        })
    }

    fn situation(&self, goal: Goal) -> Situation<'_> {
        let of_driver = self.driver.situation();
        let border = if goal == Goal::Whiten { Some(I::WHITE.code()) } else { of_driver.border };
        let in_shadow = self.detector.shadow().is_some() && self.detector.unseen.is_none();
        Situation {
            border: border.map(|code| self.code_in_mode(code)),
            old_picture: if in_shadow { OldPicture::AtHand } else { OldPicture::Missing },
            ..of_driver
        }
    }
}

/// The refresh that a decision asks for, if any.
fn refresh_for(decision: &Decision) -> Option<(Waveform, Scope)> {
    let waveform = match decision.action() {
        Action::Nothing | Action::Deferred => return None,
        Action::Partial => Waveform::Differential,
        Action::FastFull => Waveform::FastFull,
        Action::Region | Action::Full | Action::GrayFull => Waveform::Full,
    };
    let scope = decision.region().map_or(Scope::Changes, Scope::Region);
    Some((waveform, if decision.renews { Scope::Everything } else { scope }))
}
