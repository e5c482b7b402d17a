//! Lists of commands, waits and sizes as constant data, and their interpreter.

use super::{Script, Setup};
use crate::units::Millis;

/// What is sent at some point, usually written with [`commands!`].
pub(crate) type List = &'static [Entry];

/// One line of a [`List`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Entry {
    /// An opcode and its parameters.
    Command(u8, &'static [u8]),
    /// A command that holds its one parameter, so that a `const fn` can make it from an argument.
    Set(u8, u8),
    /// Like `Set`, with three parameters.
    SetThree(u8, [u8; 3]),
    /// Waits for BUSY, which typically takes this long.
    Wait(Millis),
    WaitAtMost(Millis),
    WaitForRefresh,
    Pause(Millis),
    // A derived `Format` cannot recurse.
    Include(#[cfg_attr(feature = "defmt", defmt(Debug2Format))] List),

    // The rest are commands whose parameters the backend works out, in `Interpreter::complete`.
    /// The size of the glass, on an UltraChip or a packed controller.
    Resolution,
    /// The value of this register for the panel's temperature, on a packed controller.
    ByTemperature(u8),
    /// An SSD16xx scans one gate for each row of the glass.
    GatePerRow,
    /// An SSD16xx scans this many gates, though the glass has fewer rows.
    Gates(u16),
    /// An SSD16xx's soft start, if the panel has one.
    SoftStart,
    /// The direction in which an SSD16xx fills its memories, and which sources it drives.
    MemoryLayout,
    /// An SSD16xx loads a waveform from OTP with these stages, in an activation of its own.
    Load(u8),
}

impl Entry {
    pub const NOTHING: Self = Self::Include(&[]);
}

/// Writes a [`List`], with a semicolon between its entries.
///
/// ```text
/// commands![
///     PANEL_SETTING: 0x0F, 0x29; // A command and its parameters.
///     POWER_ON:;                 // A command without any.
///     Undocumented(0x4D): 0x78;  // No source names this one. It is sent as the vendor sends it.
///     Wait(ms(150)); Resolution; // Any other `Entry`.
/// ]
/// ```
macro_rules! commands {
    (@entry Undocumented($opcode:expr): $($parameter:expr),*) => {
        $crate::backend::Entry::Command($opcode, &[$($parameter),*])
    };
    (@entry $opcode:ident: $($parameter:expr),*) => {
        $crate::backend::Entry::Command($opcode, &[$($parameter),*])
    };
    (@entry $($variant:tt)+) => {
        $crate::backend::Entry::$($variant)+
    };
    ($($name:ident $(($argument:expr))? $(: $($parameter:expr),*)?);* $(;)?) => {
        &const {
            [$($crate::backend::commands!(@entry $name $(($argument))? $(: $($parameter),*)?)),*]
        }
    };
}

pub(crate) use commands;

/// A backend that sends lists.
pub(super) trait Interpreter {
    /// Sends an entry whose parameters depend on the panel. Another family's entries send nothing.
    fn complete(&self, entry: &Entry, setup: &Setup, script: &mut Script);

    fn send(&self, list: &[Entry], setup: &Setup, script: &mut Script) {
        for entry in list {
            match entry {
                Entry::Command(opcode, parameters) => script.command(*opcode, parameters),
                Entry::Set(opcode, value) => script.command(*opcode, core::slice::from_ref(value)),
                Entry::SetThree(opcode, values) => script.command(*opcode, values),
                Entry::Wait(typical) => script.wait(*typical),
                Entry::WaitAtMost(limit) => script.wait_at_most(*limit),
                Entry::WaitForRefresh => script.wait_for_refresh(),
                Entry::Pause(time) => script.delay(*time),
                Entry::Include(list) => self.send(list, setup, script),
                _ => self.complete(entry, setup, script),
            }
        }
    }
}
