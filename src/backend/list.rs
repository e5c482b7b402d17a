//! Lists of commands as constant data.

/// A list for [`Script::commands`](super::Script::commands), written as
/// `commands![OPCODE: parameter, parameter; OPCODE: parameter]`.
macro_rules! commands {
    ($($opcode:tt: $($parameter:expr),*);* $(;)?) => {
        &const { [$($opcode, <[u8]>::len(&[$($parameter),*]) as u8, $($parameter,)*)*] }
    };
}

pub(crate) use commands;

impl super::Script {
    /// Sends a list of commands, each as its opcode, the number of its parameters, and those.
    pub(crate) fn commands(&mut self, mut list: &[u8]) {
        while let [opcode, count, rest @ ..] = list {
            let Some((parameters, rest)) = rest.split_at_checked(usize::from(*count)) else {
                break;
            };
            self.command(*opcode, parameters);
            list = rest;
        }
    }
}
