//! How a panel of the catalogue is declared.

use super::inks::Untyped;
use crate::schedule::Care;
use crate::units::{Celsius, Millis};

/// All that is declared of a panel. Only [`AnyPanel`](super::AnyPanel) refers to these, so
/// firmware that names a constant links none of them.
pub(super) struct Entry {
    pub panel: Untyped,
    pub gray: Option<Untyped>,
    pub name: &'static str,
    pub other_names: &'static [&'static str],
    pub inches: f32,
    pub marking: Option<&'static str>,
    pub controller: &'static str,
    pub same_glass: Option<&'static str>,
    pub evidence: &'static str,
    pub seen_on_glass: Option<&'static str>,
}

/// Declares the panels of one file: a documented constant for each, and `LIST`, which the family's
/// `LISTS` must name. The fields come in this order, each with a comma after it.
///
/// ```text
/// panels! {
///     /// Notes for the constant's documentation, if there are any.
///     GDEY075T7: Bw {
///         id: "gdey075t7", size: 800 x 480, inches: 7.5, controller: "UC8179",
///         name: "Good Display GDEY075T7",
///         also: ["Waveshare 7.5 V2"],          // Optional: other names, and boards that carry it.
///         marking: "FPC-C001 20.08.20",        // Optional: what is printed on the cable.
///         same_glass: "gdew075t7",             // Optional: the id under which the glass is counted.
///         evidence: "datasheet, GxEPD2",       // Where the values come from.
///         seen_on_glass: "link to the report", // Optional.
///         backend: &Uc81xx::uc8179(ms(4000)),
///         options: with_care(operating(0, 50)).with_busy_timeout(ms(9000)), // Optional.
///         gray: GDEY075T7_GRAY = &GRAY_BACKEND, // Optional.
///     }
/// }
/// ```
macro_rules! panels {
    ($(
        $(#[$notes:meta])*
        $constant:ident: $ink:ident {
            id: $id:literal,
            size: $width:literal x $height:literal,
            inches: $inches:literal,
            controller: $controller:literal,
            name: $name:literal,
            $(also: [$($also:literal),+ $(,)?],)?
            $(marking: $marking:literal,)?
            $(same_glass: $same_glass:literal,)?
            evidence: $evidence:literal,
            $(seen_on_glass: $seen:literal,)?
            backend: $backend:expr,
            $(options: $($option:ident($($argument:expr),*)).+,)?
            $(gray: $gray:ident = $gray_backend:expr,)?
        }
    )+) => {
        $(
            #[doc = concat!($name, ": ", $inches, "\", ", $width, "x", $height, ", ", $controller, ".")]
            #[doc = ""]
            #[doc = concat!("Its id is `", $id, "`.")]
            $($(#[doc = concat!("Also known as ", $also, ".")])+)?
            $(#[doc = concat!("The cable is marked `", $marking, "`.")])?
            $(#[doc = concat!("Believed to be the same glass as `", $same_glass, "`.")])?
            #[doc = concat!("Evidence: ", $evidence, ".")]
            #[doc = ""]
            $(#[$notes])*
            pub const $constant: $crate::panels::Panel<$crate::color::$ink> =
                $crate::panels::Panel::new(
                    $id,
                    embedded_graphics_core::geometry::Size::new($width, $height),
                    {
                        struct This;
                        impl $crate::panels::constant::Constant for This {
                            const BACKEND: &'static dyn $crate::backend::Backend = $backend;
                        }
                        &$crate::panels::constant::Known(This)
                    },
                )$($(.$option($($argument),*))+)?;

            $(
                #[doc = concat!("[`", stringify!($constant), "`] with four levels of grey.")]
                pub const $gray: $crate::panels::Panel<$crate::color::FourGray> =
                    $constant.with_gray($gray_backend);
            )?
        )+

        pub(super) const LIST: &[$crate::panels::declare::Entry] = {
            use $crate::panels::declare::{Entry, optional};
            use $crate::panels::inks::{Inks, Untyped};
            &[$(Entry {
                panel: Untyped { spec: $constant.spec, inks: Inks::$ink },
                gray: optional!($(Untyped { spec: $gray.spec, inks: Inks::FourGray })?),
                name: $name,
                other_names: &[$($($also),+)?],
                inches: $inches,
                marking: optional!($($marking)?),
                controller: $controller,
                same_glass: optional!($($same_glass)?),
                evidence: $evidence,
                seen_on_glass: optional!($($seen)?),
            }),+]
        };
    };
}

macro_rules! optional {
    () => {
        None
    };
    ($value:expr) => {
        Some($value)
    };
}

pub(super) use {optional, panels};

pub(super) const fn ms(millis: u32) -> Millis {
    Millis::from_millis(millis)
}

/// The usual care, within a datasheet's range of temperatures.
pub(super) const fn operating(coldest: i8, hottest: i8) -> Care {
    Care::new().with_operating_range(Celsius::new(coldest), Celsius::new(hottest))
}
