//! Ghost debt: what a change costs, and where on the glass it is owed.

use embedded_graphics_core::geometry::Size;

use crate::damage::Window;
use crate::packing::BANK;

/// Keeps the scheduler, and its saved state, under 512 bytes on any panel.
pub(super) const MOST_TILES: usize = 400;

/// Ghost debt on one tile, in points. A partial refresh adds 6 to 24 to each tile that it changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Debt(u8);

impl Debt {
    /// A clean tile.
    pub const NONE: Self = Self(0);
    /// Where debt saturates; as a limit, no limit.
    pub const UNLIMITED: Self = Self(u8::MAX);

    const LIGHT: u8 = 6;
    const HEAVY: u8 = 24;

    /// This many points.
    pub const fn new(points: u8) -> Self {
        Self(points)
    }

    /// The debt of this many heavy changes. More than 10 is [`UNLIMITED`](Self::UNLIMITED).
    pub const fn of_heavy_changes(count: u8) -> Self {
        Self(count.saturating_mul(Self::HEAVY))
    }

    /// The number of points.
    pub const fn points(self) -> u8 {
        self.0
    }
}

/// What an update does to one tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Change {
    /// Nothing.
    None,
    /// It may have changed, but the previous frame is not known. Charged as a heavy change.
    Unknown,
    /// These numbers of pixels flip.
    Flips {
        /// Pixels that are erased.
        to_white: u32,
        /// Pixels that are inked.
        to_black: u32,
    },
}

impl Change {
    #[inline(always)] // So that firmware with no shadow does not link the weighing of flips.
    pub(crate) fn charge(self, tile_area: u32) -> Debt {
        Debt(match self {
            Self::None | Self::Flips { to_white: 0, to_black: 0 } => 0,
            Self::Unknown => Debt::HEAVY,
            Self::Flips { to_white, to_black } => {
                // Erased ink is what ghosts, so it weighs double.
                let weight = to_white.saturating_mul(2).saturating_add(to_black).min(tile_area);
                // The rounded-up 48 * weight / area, without the division that a Cortex-M0 lacks.
                (Debt::LIGHT..Debt::HEAVY)
                    .find(|&points| u32::from(points) * tile_area >= 48 * weight)
                    .unwrap_or(Debt::HEAVY)
            }
        })
    }
}

/// What an update charges a tile, given with its number of pixels.
pub(crate) type Price<'a> = &'a dyn Fn(Window, u32) -> Debt;

/// The rate at which changes are charged.
#[derive(Clone, Copy)]
pub(super) enum Rate {
    Warm = 1,
    Cold = 2,
}

/// The debt of each square tile of the glass, row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct DebtMap {
    grid: Grid,
    debts: [Debt; MOST_TILES],
}

impl DebtMap {
    pub const fn new(grid: Grid) -> Self {
        Self { grid, debts: [Debt::NONE; MOST_TILES] }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Window, Debt)> {
        self.grid.tiles().zip(self.debts.iter().copied())
    }

    pub fn debts_mut(&mut self) -> impl Iterator<Item = (Window, &mut Debt)> {
        self.grid.tiles().zip(&mut self.debts)
    }

    pub fn highest(&self) -> Debt {
        self.debts.iter().copied().fold(Debt::NONE, Debt::max)
    }

    pub fn charge(&mut self, within: Window, rate: Rate, price: Price<'_>) {
        let width = self.grid.width;
        for (tile, debt) in self.debts_mut() {
            if tile.overlaps(within) {
                let visible_width = tile.width().min(width - tile.x());
                let area = u32::from(visible_width) * u32::from(tile.height());
                debt.0 = debt.0.saturating_add(price(tile, area).0 * rate as u8);
            }
        }
    }

    /// Forgives the tiles that are above `limit` or touch `changed`, and all between them. Returns
    /// them as one window.
    #[inline(never)] // Saves flash.
    pub fn clean_region(&mut self, limit: Debt, changed: Option<Window>) -> Option<Window> {
        let (changed, mut region) = (changed.unwrap_or(Window::ZERO), Window::EMPTY);
        for (tile, debt) in self.debts_mut() {
            if *debt > limit || tile.overlaps(changed) {
                region = region.union(tile);
            }
        }
        for (tile, debt) in self.debts_mut() {
            if region.contains(tile) {
                *debt = Debt::NONE;
            }
        }
        (!region.is_empty()).then_some(region)
    }

    pub fn clean(&mut self) {
        self.debts = [Debt::NONE; MOST_TILES];
    }
}

/// The square tiles into which the glass is cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Grid {
    width: u16,
    height: u16,
    side: u16,
}

impl Grid {
    /// Tiles have the smallest side, a multiple of 8, with which they fit.
    pub const fn new(size: Size) -> Self {
        /// Larger sizes are cut, which keeps tile arithmetic in range.
        const fn cut(pixels: u32) -> u16 {
            if pixels > 1 << 15 {
                1 << 15
            } else if pixels == 0 {
                1
            } else {
                pixels as u16
            }
        }
        let (width, height, mut side) = (cut(size.width), cut(size.height), BANK);
        while width.div_ceil(side) as usize * height.div_ceil(side) as usize > MOST_TILES {
            side += BANK;
        }
        Self { width, height, side }
    }

    fn tiles(self) -> Tiles {
        Tiles { grid: self, x: 0, y: 0 }
    }
}

struct Tiles {
    grid: Grid,
    x: u16,
    y: u16,
}

impl Iterator for Tiles {
    type Item = Window;

    fn next(&mut self) -> Option<Window> {
        let Grid { width, height, side } = self.grid;
        if self.y >= height {
            return None;
        }
        let (right, bottom) = ((self.x + side).min(width), (self.y + side).min(height));
        let tile = Window::new(self.x / BANK..right.div_ceil(BANK), self.y..bottom);
        (self.x, self.y) = if right == width { (0, bottom) } else { (right, self.y) };
        Some(tile)
    }
}
