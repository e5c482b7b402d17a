//! How much of the frame a display holds.

/// Marks a [`Display`](crate::Display) that holds a whole frame.
#[derive(Debug)]
pub enum Whole {}

/// Marks a [`Display`](crate::Display) that holds a few rows at a time.
#[derive(Debug)]
pub enum Banded {}

/// How much of the frame a [`Display`](crate::Display) holds: [`Whole`] or [`Banded`]. This trait is sealed.
pub trait Buffering: sealed::Sealed {}

impl Buffering for Whole {}
impl Buffering for Banded {}

pub(crate) mod sealed {
    pub trait Sealed {
        const BANDED: bool;
    }

    impl Sealed for super::Whole {
        const BANDED: bool = false;
    }

    impl Sealed for super::Banded {
        const BANDED: bool = true;
    }
}
