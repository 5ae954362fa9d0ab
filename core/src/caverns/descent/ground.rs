//! What covers a region's floor and what is built on it: as logged, and as it stands in play.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::caverns::{RegionId, RegionPlan, Rules};
use crate::flaw::{Flaw, require};
use crate::grid::{BitGrid, Tile};
use crate::rules::Key;

/// What covers a tile of floor.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Surface {
    /// It burns.
    Grass,
    /// It burns for long, and whoever is pushed onto it slides.
    Oil,
    /// It holds whoever enters it, and burns.
    Web,
    /// It puts out fire, carries a shock, and freezes.
    Water,
    /// Whoever is pushed onto it slides. It melts.
    Ice,
    /// Whoever cannot fly falls in.
    Chasm,
}

impl Surface {
    /// Every surface.
    pub const ALL: [Self; 6] = [
        Self::Grass,
        Self::Oil,
        Self::Web,
        Self::Water,
        Self::Ice,
        Self::Chasm,
    ];

    /// Its letter in a vault's drawing, and on a board.
    pub fn letter(self) -> char {
        ['"', 'o', 'w', '~', '-', '_'][self as usize]
    }
}

/// Something built. Those of one region belong together: its levers work its gates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Fixture {
    /// It opens to a key.
    Door,
    /// It opens when every lever is pulled.
    Gate,
    /// It opens when a treasure is taken.
    Cage,
    /// It opens when the wardens are dead.
    Ward,
    /// It opens for a wound.
    Toll,
    /// It burns, or is broken with a noise.
    Barricade,
    /// It opens to all the seals.
    Seal,
    /// A lever that is yet to be pulled.
    Lever,
    /// One that has been.
    PulledLever,
    /// A key, which opens any one door.
    Key,
    /// A trap of some kind, with the rounds since it last went off.
    Trap(Key, u8),
    /// The nth treasure of a choice.
    Pedestal(u8),
    /// One that is empty.
    BarePedestal,
    /// What a descent is for.
    Prize,
}

impl Fixture {
    /// Its letter in a vault's drawing, and on a board.
    pub fn letter(self) -> char {
        match self {
            Self::Door => '+',
            Self::Gate => '|',
            Self::Cage => ':',
            Self::Ward => '=',
            Self::Toll => '$',
            Self::Barricade => 'B',
            Self::Seal => 'S',
            Self::Lever => '/',
            Self::PulledLever => '\\',
            Self::Key => 'k',
            Self::Trap(..) => '^',
            Self::Pedestal(_) => 'T',
            Self::BarePedestal => 't',
            Self::Prize => '*',
        }
    }

    /// Whether it shuts a way, to sight too.
    pub fn is_barrier(self) -> bool {
        use Fixture::{Barricade, Cage, Door, Gate, Seal, Toll, Ward};
        matches!(self, Door | Gate | Cage | Ward | Toll | Barricade | Seal)
    }

    /// Whether it is worked from beside it, and cannot be stood on.
    pub fn is_solid(self) -> bool {
        !matches!(self, Self::Key | Self::Trap(..))
    }
}

/// What a letter of a vault's drawing stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VaultCell {
    /// `#`
    Wall,
    /// `.`
    Floor,
    /// `d`
    Dark,
    /// `C`
    Chest,
    /// `M`: a sleeping monster of the depth.
    Warden,
    /// `m`: one that no ward waits for.
    Captive,
    /// `X`
    Boss,
    /// Any of `"ow~-_`.
    Surface(Surface),
    /// Any of `+|:=$BS/k^T*`.
    Fixture(Fixture),
}

impl VaultCell {
    /// The meaning of a letter in a vault that has this kind of trap.
    pub fn of(letter: char, trap: Option<Key>) -> Option<Self> {
        Some(match letter {
            '#' => Self::Wall,
            '.' => Self::Floor,
            'd' => Self::Dark,
            'C' => Self::Chest,
            'M' => Self::Warden,
            'm' => Self::Captive,
            'X' => Self::Boss,
            _ => {
                use Fixture::{
                    Barricade, Cage, Door, Gate, Key, Lever, Pedestal, Prize, Seal, Toll, Trap,
                    Ward,
                };
                let fixtures = [
                    Door,
                    Gate,
                    Cage,
                    Ward,
                    Toll,
                    Barricade,
                    Seal,
                    Lever,
                    Key,
                    Pedestal(0),
                    Prize,
                ];
                let mut fixtures = fixtures.into_iter().chain(trap.map(|kind| Trap(kind, 0)));
                let surface = Surface::ALL.into_iter().find(|it| it.letter() == letter);
                let fixture = fixtures.find(|it| it.letter() == letter);
                surface.map(Self::Surface).or(fixture.map(Self::Fixture))?
            }
        })
    }
}

/// Where a vault stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Vault {
    /// Its entry in the rules.
    pub kind: Key,
    /// Its north-west tile.
    pub first: Tile,
    /// Its south-east tile.
    pub last: Tile,
}

impl Vault {
    /// Whether a tile is in it, or in its walls.
    pub fn contains(&self, tile: Tile) -> bool {
        (self.first.x..=self.last.x).contains(&tile.x)
            && (self.first.y..=self.last.y).contains(&tile.y)
    }
}

/// What `caverns-2` adds to a logged region. Its tiles count from the region's corner.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GroundPlan {
    /// Where each surface lies.
    pub surfaces: BTreeMap<Surface, BitGrid>,
    /// Where it is dark.
    pub dark: BitGrid,
    /// What is built.
    pub fixtures: Vec<(Tile, Fixture)>,
    /// Its vault or lair.
    pub vault: Option<Vault>,
    /// Where those of its monsters begin that a ward waits for.
    pub wardens: Vec<Tile>,
    /// Where the one that is a boss begins.
    pub boss: Option<Tile>,
}

/// Bare floor, with nothing built.
impl Default for GroundPlan {
    fn default() -> Self {
        Self {
            surfaces: BTreeMap::new(),
            dark: BitGrid::new(RegionId::SIZE, RegionId::SIZE),
            fixtures: Vec::new(),
            vault: None,
            wardens: Vec::new(),
            boss: None,
        }
    }
}

impl GroundPlan {
    /// Checks it against the `floor` of its region.
    pub(in crate::caverns) fn check(&self, floor: &BitGrid, rules: &Rules) -> Result<(), Flaw> {
        let (descent, mut bare) = (rules.second(), floor.clone());
        let is_whole =
            |grid: &BitGrid| (grid.width(), grid.height()) == (floor.width(), floor.height());
        let mut grids = self.surfaces.values().chain([&self.dark]);
        require(grids.all(is_whole), "has ground that is not 50 by 50")?;
        for tile in self.surfaces.values().flat_map(BitGrid::tiles) {
            require(bare.get(tile), "has ground in rock or on other ground")?;
            bare.set(tile, false);
        }

        let most = self.fixtures.len().max(self.wardens.len());
        require(
            most <= RegionPlan::MOST_OF_EACH,
            "has over 250 of something",
        )?;
        let is_known = |(_, fixture): &(Tile, Fixture)| match fixture {
            Fixture::Trap(kind, _) => descent.traps.contains_key(kind),
            _ => true,
        };
        require(self.fixtures.iter().all(is_known), "has an unknown trap")?;
        let fits = |vault: Vault| {
            let is_inside = floor.contains(vault.first) && floor.contains(vault.last);
            is_inside && descent.vaults.contains_key(&vault.kind)
        };
        require(
            self.vault.is_none_or(fits),
            "has an unknown or misplaced vault",
        )
    }
}

/// The grids of a region's ground, which snapshots share until one changes.
#[derive(Clone, Serialize)]
pub(in crate::caverns) struct Layers {
    surfaces: [BitGrid; Surface::ALL.len()],
    pub dark: BitGrid,
    /// Where the barriers are.
    pub shut: BitGrid,
}

impl Layers {
    pub fn of(&self, surface: Surface) -> &BitGrid {
        &self.surfaces[surface as usize]
    }
}

/// A region's ground in play. Apart from its grids, it holds the cave's tiles.
#[derive(Clone, Serialize)]
pub(in crate::caverns) struct Furnishing {
    #[serde(skip)]
    corner: Tile,
    pub layers: Arc<Layers>,
    pub fixtures: Vec<(Tile, Fixture)>,
    pub vault: Option<Vault>,
    pub treasures_taken: u8,
    pub is_camp_spent: bool,
}

impl Furnishing {
    pub fn new(id: RegionId, plan: &GroundPlan) -> Self {
        let (corner, empty) = (id.corner(), BitGrid::new(RegionId::SIZE, RegionId::SIZE));
        let mut shut = empty.clone();
        (plan.fixtures.iter()).for_each(|(tile, fixture)| shut.set(*tile, fixture.is_barrier()));
        let layer = |surface| plan.surfaces.get(&surface).unwrap_or(&empty).clone();

        Self {
            corner,
            layers: Arc::new(Layers {
                surfaces: Surface::ALL.map(layer),
                dark: plan.dark.clone(),
                shut,
            }),
            fixtures: (plan.fixtures.iter().map(|(tile, it)| (corner + *tile, *it))).collect(),
            vault: plan.vault.map(|vault| Vault {
                first: corner + vault.first,
                last: corner + vault.last,
                ..vault
            }),
            treasures_taken: 0,
            is_camp_spent: false,
        }
    }

    pub fn surface(&self, tile: Tile) -> Option<Surface> {
        let covers = |surface: &Surface| self.layers.of(*surface).get(tile - self.corner);
        Surface::ALL.into_iter().find(covers)
    }

    pub fn cover(&mut self, tile: Tile, surface: Option<Surface>) {
        if self.surface(tile) != surface {
            let layers = &mut Arc::make_mut(&mut self.layers).surfaces;
            for (each, layer) in Surface::ALL.into_iter().zip(layers) {
                layer.set(tile - self.corner, Some(each) == surface);
            }
        }
    }

    pub fn is_dark(&self, tile: Tile) -> bool {
        self.layers.dark.get(tile - self.corner)
    }

    pub fn fixture(&self, tile: Tile) -> Option<Fixture> {
        let found = self.fixtures.iter().find(|(place, _)| *place == tile);
        found.map(|(_, fixture)| *fixture)
    }

    pub fn places_of(&self, is_meant: impl Fn(Fixture) -> bool) -> Vec<Tile> {
        let fixtures = self.fixtures.iter().filter(|(_, it)| is_meant(*it));
        fixtures.map(|(tile, _)| *tile).collect()
    }

    /// Takes away the fixture on a tile, and leaves what `remains` of it, which is no barrier.
    pub fn replace(&mut self, tile: Tile, remains: Option<Fixture>) {
        if self.layers.shut.get(tile - self.corner) {
            (Arc::make_mut(&mut self.layers).shut).set(tile - self.corner, false);
        }
        self.fixtures.retain(|(place, _)| *place != tile);
        self.fixtures.extend(remains.map(|fixture| (tile, fixture)));
    }
}
