//! Carries out the sequencer's ops on an async bus.

use super::ops::Op;
use super::wait::{Look, Wait};
use super::{Halt, Pictures, Sequencer};
use crate::backend::Script;
use crate::bus::AsyncBus;
use crate::bus::sealed::{Ended, Meaning};
use crate::driver::{Buffering, Cause, Error};
use crate::plan::Plan;
use crate::units::Millis;

/// The async twin of [`blocking::run`](super::blocking::run).
pub(crate) async fn run<M: Buffering, B: AsyncBus, D>(
    sequencer: &mut Sequencer,
    bus: &mut B,
    plan: &Plan,
    pictures: &Pictures<'_>,
    result: &mut Result<(), Error<B::Error, D>>,
) -> Halt {
    let mut script = Script::new(&sequencer.mode.controller, sequencer.registers);
    loop {
        let done = match sequencer.next_op::<M>(plan, pictures, &mut script) {
            Op::Send(opcode, data) => send(bus, opcode, data).await.map_err(Cause::Bus),
            Op::Receive => bus.receive(&mut sequencer.reading).await.map_err(Cause::Bus),
            Op::ResetLine(level, time) => {
                let set = bus.set_reset(level);
                if set.is_ok() {
                    bus.pause(time).await;
                }
                set.map_err(Cause::Bus)
            }
            Op::Pause(time) => {
                bus.pause(time).await;
                Ok(())
            }
            Op::Look(next) => look(sequencer, bus, next).await,
            Op::Halt(halt) => return sequencer.halt(halt, result),
        };
        if let Err(cause) = done {
            sequencer.fail(cause, result);
        }
    }
}

/// Looks at BUSY after its edge where that is possible, and after the pause otherwise.
async fn look<B: AsyncBus, D>(
    sequencer: &mut Sequencer,
    bus: &mut B,
    look: Look,
) -> Result<(), Cause<B::Error, D>> {
    let controller = &sequencer.mode.controller;
    let (idle, ends_unasked) = (!controller.busy_level, controller.status_command.is_none());
    let edge = sequencer.walk.wait.as_ref().and_then(Wait::next_edge).filter(|_| ends_unasked);
    let Some(limit) = edge else {
        bus.pause(look.pause).await;
        send(bus, look.status_command, &[]).await.map_err(Cause::Bus)?;
        return sequencer.take_busy_level(bus.busy_level().map_err(Cause::Bus)?, look.pause);
    };
    let ended = bus.await_busy_level(idle, limit).await.map_err(Cause::Bus)?;
    let level = bus.busy_level().map_err(Cause::Bus)?;
    // The edge came at an unknown moment, and the middle is the least wrong.
    let at_edge = level == idle && ended == Ended::WithinLimit;
    let passed = if at_edge { Millis::from_millis(limit.as_millis() / 2) } else { limit };
    sequencer.take_busy_level(level, passed)
}

async fn send<B: AsyncBus>(bus: &mut B, opcode: Option<u8>, data: &[u8]) -> Result<(), B::Error> {
    if let Some(opcode) = opcode {
        bus.send(Meaning::Command, &[opcode]).await?;
    }
    if data.is_empty() { Ok(()) } else { bus.send(Meaning::Data, data).await }
}
