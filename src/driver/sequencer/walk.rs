//! Walks forward through a plan, stage by stage and line by line, and recovers from a failure.

use embedded_hal::digital::PinState;

use super::Sequencer;
use super::state::{Readiness, Voltage};
use super::wait::{BusyLine, Look, Progress, Seen, Wait};
use super::write::{MissingRows, Writer};
use crate::backend::{BusyWait, Instruction, Place, Power, Ram, Script, Setup, Step, Waveform};
use crate::bus::ResetPulse;
use crate::damage::{Planes, Window};
use crate::driver::sequencer::Strictness;
use crate::driver::{Buffering, Cause, Error, Warning};
use crate::packing::{Layout, Packing, Raster};
use crate::plan::planner::Memories;
use crate::plan::{Ending, Plan, Rams, Sent, Work};
use crate::units::Millis;

/// GxEPD2 allows this long for a controller to come out of reset.
const RESET_TIME: Millis = Millis::from_millis(10);

/// Where the pixels of a plan come from.
pub(crate) struct Pictures<'a> {
    /// The picture that the refresh is to show.
    pub new: Raster<'a>,
    /// The same part of the picture on the glass. At [`Halt::AboutToRefresh`] the caller makes it
    /// the new one.
    pub shown: &'a [u8],
}

impl Pictures<'_> {
    /// For a plan that writes nothing.
    pub const NONE: Self = {
        let layout = Layout { packing: Packing::Mono, width: 0, height: 0 };
        Self { new: Raster { layout, banks: 0..0, rows: 0..0, bytes: &[] }, shown: &[] }
    };
}

/// Why a run of the sequencer has returned. Unless it is `Done`, another run carries on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The band has to hold this window, or as many of its rows from the top as fit.
    NeedsRows(Window),
    /// The controller has the new picture, and is about to drive the glass.
    AboutToRefresh,
    /// The glass is being driven, and the caller asked to have control back meanwhile.
    Refreshing,
    Done,
}

/// What a run is to do next.
pub(super) enum Op<'a> {
    /// Send the opcode, if there is one, and then the data, if there is any.
    Send(Option<u8>, &'a [u8]),
    /// Read the sensor's two bytes.
    Receive,
    ResetLine(PinState),
    Pause(Millis),
    Look(Look),
    Halt(Halt),
}

/// A part of a plan that has one script, or one for each write.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    // These wake the controller, whenever its state calls for that.
    /// Turns off a high voltage that was kept on, which a reset would cut abruptly.
    PowerOffFirst,
    Reset,
    Init,
    // These are the plan's own.
    Sense,
    Prepare,
    Write,
    Refresh,
    Rewrite,
    PowerOff,
    Sleep,
    // These follow a failure, as `PowerOff` may.
    /// Lets the controller finish whatever it is doing.
    AwaitIdle,
    /// Turns the high voltage off by a reset.
    CutPower,
    Done,
}

impl Stage {
    const PLANNED: [Self; 7] = [
        Self::Sense,
        Self::Prepare,
        Self::Write,
        Self::Refresh,
        Self::Rewrite,
        Self::PowerOff,
        Self::Sleep,
    ];

    /// What an error calls it, unless its script says otherwise.
    fn step(self) -> Step {
        match self {
            Self::Reset => Step::Reset,
            Self::Init => Step::Init,
            Self::Sense => Step::ReadTemperature,
            Self::Prepare | Self::Write | Self::Rewrite => Step::Write,
            Self::Refresh => Step::Refresh,
            Self::Sleep => Step::Sleep,
            _ => Step::PowerOff,
        }
    }
}

/// How far a plan has come.
#[repr(C)]
pub(super) struct Walk {
    stage: Stage,
    /// How many of [`Stage::PLANNED`] lie behind.
    passed: u8,
    /// Whether a failure has ended the plan, so that all that is left is to get the voltage off.
    is_recovering: bool,
    /// What the script calls the latest op, where the stage's own name will not do.
    step: Option<Step>,
    writer: Writer,
    place: Place,
    pub wait: Option<Wait>,
}

impl Walk {
    pub const fn done() -> Self {
        Self {
            stage: Stage::Done,
            passed: 0,
            is_recovering: false,
            step: None,
            place: Place::START,
            writer: Writer::new(),
            wait: None,
        }
    }

    pub fn is_done(&self) -> bool {
        self.stage == Stage::Done
    }

    #[inline(never)] // Saves flash.
    pub fn stop(&mut self) {
        (self.stage, self.passed, self.place, self.wait) = (Stage::Done, 0, Place::START, None);
        self.is_recovering = false;
        self.writer.restart();
    }

    /// Whether the wait under way is for the waveform, and BUSY has had its chance to rise.
    pub fn is_refreshing(&self) -> bool {
        let is_for_waveform =
            |wait: &Wait| wait.kind == BusyWait::Refresh && wait.seen != Seen::Nothing;
        self.stage == Stage::Refresh && self.wait.as_ref().is_some_and(is_for_waveform)
    }
}

impl Sequencer {
    /// Takes up a plan. Every run until [`Halt::Done`] must be given the same one.
    pub fn start(&mut self, plan: &Plan) {
        self.walk.stop();
        if plan.work == Work::ResetAndRefresh {
            self.require_reset();
        }
        let has_ending = match plan.ending {
            Ending::Open => false,
            Ending::Safe => self.chip.needs_powering_off(),
            Ending::PowerOff | Ending::Sleep => !self.chip.is_asleep(),
        };
        if plan.work != Work::Nothing || has_ending {
            self.walk.stage = self.next_stage(plan);
        }
    }

    fn next_stage(&mut self, plan: &Plan) -> Stage {
        match self.chip.readiness {
            Readiness::Ready => {}
            Readiness::JustReset => return Stage::Init,
            Readiness::Stale if self.keeps_power_on() => return Stage::PowerOffFirst,
            _ => return Stage::Reset,
        }
        while let Some(&stage) = Stage::PLANNED.get(usize::from(self.walk.passed)) {
            self.walk.passed += 1;
            if self.is_planned(stage, plan) {
                return stage;
            }
        }
        Stage::Done
    }

    #[inline(never)] // Saves flash.
    fn is_planned(&self, stage: Stage, plan: &Plan) -> bool {
        // Only a reset ends deep sleep, so a board without that line just powers off.
        let can_sleep = self.reset.is_some();
        match (stage, plan.ending) {
            (Stage::Sense, _) => plan.work == Work::ReadTemperature,
            (Stage::Write, _) => plan.writes != Rams::NONE,
            (Stage::Rewrite, _) => plan.rewrites != Rams::NONE && self.chip.holds_the_picture(),
            (Stage::PowerOff, Ending::Open) => false,
            (Stage::PowerOff, Ending::PowerOff) => true,
            (Stage::PowerOff, Ending::Sleep) if self.keeps_power_on() || !can_sleep => true,
            (Stage::PowerOff, _) => self.chip.needs_powering_off(),
            (Stage::Sleep, ending) => ending == Ending::Sleep && can_sleep,
            _ => plan.work.refreshes(),
        }
    }

    fn keeps_power_on(&self) -> bool {
        self.settings.power == Power::StayOn
    }

    /// Notes what the stage under way has done to the controller, and returns the next.
    fn end_stage(&mut self, plan: &Plan) -> Stage {
        let keeps_power_on = self.keeps_power_on();
        let chip = &mut self.chip;
        match self.walk.stage {
            Stage::AwaitIdle => return Stage::PowerOff,
            _ if self.walk.is_recovering => return Stage::Done,
            Stage::PowerOffFirst => chip.forget(),
            Stage::Reset => (chip.readiness, chip.waveform) = (Readiness::JustReset, None),
            Stage::Init => {
                chip.readiness = Readiness::Ready;
                self.walk.writer.restart();
            }
            Stage::Write if matches!(plan.sent, Sent::Everything(_)) => {
                chip.memories = Memories::Current;
            }
            Stage::Refresh => {
                chip.waveform = Some(plan.waveform);
                if keeps_power_on && chip.voltage == Voltage::Off {
                    chip.voltage = Voltage::KeptOn;
                }
            }
            Stage::PowerOff => chip.voltage = Voltage::Off,
            Stage::Sleep => {
                chip.readiness = Readiness::Asleep;
                if !self.sleep_keeps_ram() {
                    self.chip.forget_memories();
                }
                return Stage::Done;
            }
            _ => {}
        }
        self.next_stage(plan)
    }

    /// `script` is the run's scratch space, which holds the bytes of some ops.
    #[inline(never)] // Saves flash.
    pub(super) fn next_op<'s, M: Buffering>(
        &mut self,
        plan: &Plan,
        pictures: &Pictures<'s>,
        script: &'s mut Script,
    ) -> Op<'s> {
        let op = self.find_op::<M>(plan, pictures, script).unwrap_or_else(|MissingRows(rows)| {
            self.walk.step = None;
            Op::Halt(Halt::NeedsRows(rows))
        });
        match op {
            Op::Send(opcode, data) => {
                self.outcome.count(usize::from(opcode.is_some()) + data.len());
            }
            Op::Pause(time) => self.paused = self.paused.saturating_add(time),
            _ => {}
        }
        op
    }

    fn find_op<'s, M: Buffering>(
        &mut self,
        plan: &Plan,
        pictures: &Pictures<'s>,
        script: &'s mut Script,
    ) -> Result<Op<'s>, MissingRows> {
        while !self.walk.is_done() {
            if let Some(look) = self.next_look() {
                return Ok(Op::Look(look));
            }
            let is_before_refresh = self.walk.stage == Stage::Write && plan.work.refreshes();
            if let Some(ram) = self.walk.writer.awaiting_pixels() {
                // A flash compares nothing, so its OLD plane gets the new picture at once.
                let is_compared = ram == Ram::Old && plan.waveform == Waveform::Differential;
                let is_new = is_before_refresh && !is_compared;
                let bytes = if is_new { pictures.new.bytes } else { pictures.shown };
                let source = &Raster { bytes, ..pictures.new.clone() };
                return Ok(Op::Send(None, self.walk.writer.next_pixels::<M>(source, script)?));
            }
            self.choose_write::<M>(plan, &pictures.new)?;

            let (place, setup) = (self.walk.place, &self.setup(plan));
            match self.next_instruction(setup, plan.area, script) {
                Some(Instruction::Command(opcode)) => {
                    let is_first_part = place.parameters == 0;
                    return Ok(Op::Send(is_first_part.then_some(opcode), script.data()));
                }
                Some(Instruction::Delay(time)) => return Ok(Op::Pause(time)),
                Some(Instruction::ReadTemperature) => return Ok(Op::Receive),
                Some(Instruction::ResetLine(level)) => return Ok(Op::ResetLine(level)),
                Some(Instruction::Pixels(pixels)) => self.walk.writer.start_pixels(pixels),
                Some(Instruction::Wait(kind, time)) => {
                    self.walk.wait = Some(self.new_wait(kind, time, setup))
                }
                None => {
                    self.walk.place = Place::START;
                    if !self.walk.writer.finish_write() {
                        self.walk.stage = self.end_stage(plan);
                        if is_before_refresh {
                            return Ok(Op::Halt(Halt::AboutToRefresh));
                        }
                    }
                }
            }
        }
        Ok(Op::Halt(Halt::Done))
    }

    fn choose_write<M: Buffering>(
        &mut self,
        plan: &Plan,
        band: &Raster<'_>,
    ) -> Result<(), MissingRows> {
        let (wanted, resend) = match self.walk.stage {
            Stage::Write => (plan.writes, plan.sent.in_place_of_changes()),
            Stage::Rewrite => (plan.rewrites, None),
            _ => return Ok(()),
        };
        let windows = |index| match resend {
            Some(&window) => (index == 0).then_some((window, Planes::BOTH)),
            None => plan.changes.get(index),
        };
        self.walk.writer.choose::<M>(wanted, windows, &self.mode.controller, band)
    }

    fn setup(&self, plan: &Plan) -> Setup {
        Setup {
            layout: self.mode.layout,
            border: plan.border,
            power: self.settings.power,
            sleep_mode: self.settings.sleep_mode,
            temperature: self.temperature,
            waveform: plan.waveform,
            previous: self.chip.waveform,
            addressing: self.walk.writer.addressing(),
            has_reset_line: self.reset.is_some(),
        }
    }

    /// The next line of the stage's script, or `None` after the last.
    fn next_instruction(
        &mut self,
        setup: &Setup,
        area: Option<Window>,
        script: &mut Script,
    ) -> Option<Instruction> {
        let (stage, backend) = (self.walk.stage, self.mode.backend);
        script.seek(self.walk.place);
        match stage {
            Stage::Reset | Stage::CutPower => self.reset_script(script),
            Stage::Init => {
                backend.init(setup, script);
                script.send_registers();
            }
            Stage::Sense => backend.measure_temperature(setup, script),
            Stage::Prepare => backend.prepare(setup, script),
            Stage::Write | Stage::Rewrite => {
                if let Some((ram, window)) = self.walk.writer.current() {
                    backend.write(setup, ram, window, script);
                }
            }
            Stage::Refresh => {
                script.send_registers();
                backend.refresh(setup, setup.waveform, area, script);
            }
            Stage::AwaitIdle => script.push(Instruction::Wait(BusyWait::Leftover, Millis::ZERO)),
            Stage::PowerOffFirst | Stage::PowerOff => backend.power_off(setup, script),
            Stage::Sleep => backend.sleep(setup, script),
            Stage::Done => {}
        }
        self.walk.step = script.named_step();
        self.walk.place = script.after(self.walk.place)?;
        script.kept()
    }

    #[inline(never)] // Saves flash.
    fn reset_script(&self, script: &mut Script) {
        let may_be_refreshing = self.chip.may_be_refreshing();
        if let Some(ResetPulse { before, low, after }) = self.reset {
            if may_be_refreshing {
                // The line may have only just gone low, and that pulse needs its length too.
                script.delay(low);
            }
            for (level, time) in
                [(PinState::High, before), (PinState::Low, low), (PinState::High, after)]
            {
                script.push(Instruction::ResetLine(level));
                script.delay(time);
            }
        } else if may_be_refreshing {
            // With no reset line, an interrupted refresh has to run to its end.
            return script.push(Instruction::Wait(BusyWait::Leftover, Millis::ZERO));
        }
        if self.walk.stage == Stage::Reset {
            script.wait(RESET_TIME);
        }
    }

    fn new_wait(&self, kind: BusyWait, time: Millis, setup: &Setup) -> Wait {
        let waveform = if kind == BusyWait::Refresh { setup.waveform } else { Waveform::Full };
        let typical = match kind {
            BusyWait::Typically | BusyWait::AtMost => Some(time),
            _ => self.mode.backend.refresh_time(setup, waveform),
        };
        Wait::new(kind, typical.unwrap_or(self.busy_timeout), self.busy_timeout, setup)
    }

    pub(super) fn next_look(&mut self) -> Option<Look> {
        // Asking before a read would put the status in place of the sensor's answer.
        let may_ask = self.busy_line != BusyLine::Absent && self.walk.stage != Stage::Sense;
        let status_command = self.mode.controller.status_command.filter(|_| may_ask);
        let look = self.walk.wait.as_ref()?.next_look(status_command);
        self.outcome.count(look.status_command.is_some().into());
        Some(look)
    }

    /// Takes the level that BUSY has after a further `passed`.
    pub(super) fn take_busy_level<E, D>(
        &mut self,
        level: PinState,
        passed: Millis,
    ) -> Result<(), Cause<E, D>> {
        let Some(wait) = &mut self.walk.wait else { return Ok(()) };
        let is_busy = level == self.mode.controller.busy_level;
        let seen = if is_busy { Seen::Busy } else { Seen::OnlyIdle };
        match wait.observe(seen, passed, &mut self.busy_line) {
            Progress::Waiting => return Ok(()),
            Progress::Over => self.paused = self.paused.saturating_add(wait.waited),
            Progress::TimedOut => {
                if self.walk.is_recovering || wait.kind != BusyWait::AtMost {
                    return Err(Cause::Timeout(wait.deadline));
                }
                // A reset makes sure of the voltage, and shows whether BUSY is stuck for good.
                if self.reset.is_some() && self.chip.is_initialised() {
                    self.chip.forget();
                }
            }
        }
        if let Some(wait) = self.walk.wait.take().filter(|wait| wait.kind == BusyWait::Refresh) {
            self.judge_refresh(&wait);
        }
        Ok(())
    }

    /// Warns if the wait that has ended was not that of a sound refresh.
    fn judge_refresh(&mut self, wait: &Wait) {
        let may_have_lost_its_state = if wait.seen == Seen::Busy {
            self.outcome.refresh_time = wait.lasted();
            if !wait.was_cut_short() {
                return;
            }
            self.warn(Warning::CutShort);
            true
        } else if self.busy_line == BusyLine::Absent {
            return;
        } else {
            self.warn(Warning::BusyNeverRose);
            // If the line was believed until now, some waits were skipped or the refresh never ran.
            core::mem::replace(&mut self.busy_line, BusyLine::Dead) == BusyLine::Works
        };
        if may_have_lost_its_state {
            self.chip.forget();
        }
        if may_have_lost_its_state || self.settings.strictness == Strictness::Fails {
            self.refresh_is_in_doubt = true;
            if self.keeps_power_on() {
                self.chip.voltage = Voltage::InDoubt;
            }
        }
    }

    /// Records the failure of the latest op in `result`. The rest of the plan is dropped, and the
    /// runs that follow get the high voltage off.
    #[inline(never)]
    pub fn fail<E, D>(&mut self, cause: Cause<E, D>, result: &mut Result<(), Error<E, D>>) {
        let timed_out = matches!(cause, Cause::Timeout(_));
        let (failed, again) = (self.walk.stage, self.walk.is_recovering);
        Error::record(result, self.walk.step.unwrap_or(failed.step()), cause);

        // A controller that is stuck, or perhaps still asleep, would not hear a command.
        let deaf = timed_out || again || failed == Stage::Reset;
        self.walk.stop();
        self.walk.is_recovering = true;
        self.walk.stage = match failed {
            Stage::CutPower => Stage::Done,
            _ if deaf && self.reset.is_some() => Stage::CutPower,
            Stage::PowerOff if again => Stage::Done,
            _ if timed_out || again => Stage::PowerOff,
            _ => Stage::AwaitIdle,
        };
        let unheard = timed_out && self.reset.is_none();
        self.chip.interrupt(if again || unheard { Voltage::InDoubt } else { Voltage::Off });
    }

    /// Ends a run. The error of a plan that is done has to tell if the high voltage may be on.
    pub(super) fn halt<E, D>(&self, halt: Halt, result: &mut Result<(), Error<E, D>>) -> Halt {
        if let (Err(error), true) = (result, self.chip.needs_powering_off()) {
            error.note_unheard_power_off();
        }
        halt
    }
}
