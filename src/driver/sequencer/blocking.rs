//! Carries out the sequencer's ops on a blocking bus.

use super::ops::Op;
use super::{Halt, Pictures, Sequencer};
use crate::backend::Script;
use crate::bus::Bus;
use crate::bus::sealed::Meaning;
use crate::driver::{Buffering, Cause, Error};
use crate::plan::Plan;
use crate::units::Millis;

/// What a run does once the glass is being driven.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DuringRefresh {
    Wait,
    Return,
}

/// Carries on with the plan that was started, up to its next halt. Failures go into `result`.
pub(crate) fn run<M: Buffering, B: Bus, D>(
    sequencer: &mut Sequencer,
    bus: &mut B,
    plan: &Plan,
    pictures: &Pictures<'_>,
    during_refresh: DuringRefresh,
    result: &mut Result<(), Error<B::Error, D>>,
) -> Halt {
    let mut script = Script::new(&sequencer.mode.controller, sequencer.registers);
    loop {
        if during_refresh == DuringRefresh::Return && sequencer.walk.is_refreshing() {
            return Halt::Refreshing;
        }
        let done = match sequencer.next_op::<M>(plan, pictures, &mut script) {
            Op::Send(opcode, data) => send(bus, opcode, data).map_err(Cause::Bus),
            Op::Receive => bus.receive(&mut sequencer.reading).map_err(Cause::Bus),
            Op::ResetLine(level, time) => {
                bus.set_reset(level).map(|()| bus.pause(time)).map_err(Cause::Bus)
            }
            Op::Pause(time) => {
                bus.pause(time);
                Ok(())
            }
            Op::Look(next) => {
                bus.pause(next.pause);
                look(sequencer, bus, next.status_command, next.pause)
            }
            Op::Halt(halt) => return sequencer.halt(halt, result),
        };
        if let Err(cause) = done {
            sequencer.fail(cause, result);
        }
    }
}

/// Looks at BUSY, which was last looked at `passed` ago.
pub(super) fn look<B: Bus, D>(
    sequencer: &mut Sequencer,
    bus: &mut B,
    status_command: Option<u8>,
    passed: Millis,
) -> Result<(), Cause<B::Error, D>> {
    send(bus, status_command, &[]).map_err(Cause::Bus)?;
    sequencer.take_busy_level(bus.busy_level().map_err(Cause::Bus)?, passed)
}

fn send<B: Bus>(bus: &mut B, opcode: Option<u8>, data: &[u8]) -> Result<(), B::Error> {
    if let Some(opcode) = opcode {
        bus.send(Meaning::Command, &[opcode])?;
    }
    if data.is_empty() { Ok(()) } else { bus.send(Meaning::Data, data) }
}
