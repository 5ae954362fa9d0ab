//! Walking routes over the ground that the hero knows.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::caverns::{Feature, Fixture, Ground, Monster, Surface, View};
use sameseed_core::grid::{BitGrid, Direction, Tile};

/// The squares searched, by radius: the smallest that has an answer gives it.
pub(super) const SEARCH_RADII: [i32; 3] = [28, 80, 240];
/// No monster sees further than this.
const LONGEST_SIGHT: i32 = 10;
/// A route goes this many steps out of its way to avoid a hazard.
const HAZARD_STEPS: u32 = 10;
/// A prize is worth this many more steps than an edge.
const PRIZE_STEPS: i64 = 20;
/// What each tile nearer to the way down is worth, in tenths of a step.
const LURE_TENTHS: i64 = 14;

/// The tiles of the shortest known way to `goal`, without the hero's own. It keeps out of the sight
/// of guards and off hazards if it can. A monster or a fixture on the goal is walked into; any other
/// is walked around.
pub fn route_to(view: &View<'_>, goal: Tile) -> Option<Vec<Tile>> {
    if view.ground(goal) != Ground::Floor {
        return None;
    }

    let is_in_the_way = |guard: &Monster| !view.watched_by(guard).contains(&goal);
    let search = |shuns: &dyn Fn(&Monster) -> bool| {
        let mut charts = SEARCH_RADII.iter().map(|it| Chart::new(view, *it, shuns));
        charts.find_map(|chart| chart.route(goal))
    };
    search(&is_in_the_way).or_else(|| search(&|_| false))
}

/// The way to the nearest prize or unexplored edge that no known guard watches. Where there is a way
/// down, it prefers the edges that are nearer to that.
pub fn route_to_explore(view: &View<'_>) -> Option<Vec<Tile>> {
    // What is inside a vault is the player's to work out.
    let is_puzzle = |tile, feature| {
        matches!(feature, Feature::Fixture(Fixture::Key | Fixture::Lever))
            && view.vault(tile).is_some()
    };
    route_to_best(view, |tile, feature| {
        (is_prize(view, tile, feature) && !is_puzzle(tile, feature)).then_some(PRIZE_STEPS)
    })
}

/// Whether exploring should make for a feature: it is there to be taken, or opens for nothing but a key.
pub fn is_prize(view: &View<'_>, tile: Tile, feature: Feature) -> bool {
    match feature {
        Feature::Chest | Feature::Bundle | Feature::Fixture(Fixture::Key) => true,
        Feature::Fixture(Fixture::Toll | Fixture::Pedestal(_)) => false,
        Feature::Fixture(_) => view.can_work(tile),
        Feature::OpenChest | Feature::Camp => false,
    }
}

/// The way to whichever goal is best for its distance: an edge, the way down, or a feature that is
/// `worth` some steps.
pub(super) fn route_to_best(
    view: &View<'_>,
    worth: impl Fn(Tile, Feature) -> Option<i64>,
) -> Option<Vec<Tile>> {
    let (here, way_down) = (view.hero().tile, view.way_down());
    let lure = |tile: Tile| {
        let distance =
            |from: Tile| way_down.map_or(0, |it| it.distance_squared(from).isqrt() as i64);
        (distance(here) - distance(tile)) * LURE_TENTHS / 10
    };

    SEARCH_RADII.into_iter().find_map(|radius| {
        let chart = Chart::new(view, radius, &|_| true);
        let cost =
            |(tile, worth): (Tile, i64)| Some((i64::from(chart.steps_to(tile)?) - worth, tile));
        let onward = chart.edges().chain(way_down).map(|tile| (tile, lure(tile)));
        let onward = onward.filter_map(cost).min();

        // A prize is weighed against the nearest edge, so that the lure does not drown it.
        let nearest = chart
            .edges()
            .chain(way_down)
            .filter_map(|tile| chart.steps_to(tile))
            .min();
        let features = view.features(here, radius).into_iter();
        let prizes = features.filter_map(|(tile, feature)| cost((tile, worth(tile, feature)?)));
        let prize = prizes
            .min()
            .filter(|(cost, _)| nearest.is_none_or(|steps| *cost <= i64::from(steps)));
        chart.route(prize.or(onward)?.1)
    })
}

/// How many steps it is from the hero to each known tile of a square.
pub(super) struct Chart {
    corner: Tile,
    side: i32,
    /// 0 for the hero's own tile and for any that cannot be reached.
    steps: Vec<u32>,
    hero: Tile,
    /// Tiles that can end a route, but that no route passes through.
    occupied: BitGrid,
    hazards: BitGrid,
    edges: BitGrid,
}

impl Chart {
    /// Charts the ground that is out of sight of the guards that it `shuns`.
    pub fn new(view: &View<'_>, radius: i32, shuns: &dyn Fn(&Monster) -> bool) -> Self {
        let (hero, side) = (view.hero().tile, 2 * radius + 1);
        let corner = hero - Tile::new(radius, radius);
        let mut open = view.map(Ground::Floor, hero, radius);
        let mut occupied = BitGrid::new(side, side);

        let guards = view.guards(hero, radius + LONGEST_SIGHT);
        for guard in guards.iter().filter(|guard| shuns(guard)) {
            (view.watched_by(guard).iter()).for_each(|tile| open.set(*tile - corner, false));
        }
        for monster in guards.iter().chain(&view.monsters()) {
            occupied.set(monster.tile - corner, true);
        }

        let mut hazards = view.surface_map(Surface::Web, hero, radius);
        let chasms = view.surface_map(Surface::Chasm, hero, radius);
        open.update_words(|first, word| word & !chasms.word(first));
        for (tile, feature) in view.features(hero, radius) {
            match feature {
                Feature::Fixture(fixture) if fixture.is_solid() => {
                    occupied.set(tile - corner, true)
                }
                Feature::Fixture(Fixture::Trap(..)) => hazards.set(tile - corner, true),
                _ => {}
            }
        }
        let clouded = view
            .clouds()
            .map(|(tile, _)| tile)
            .filter(|tile| view.is_hazard(*tile));
        let friend = view.friend().map(|friend| friend.hero().tile);
        clouded
            .chain(friend)
            .for_each(|tile| hazards.set(tile - corner, true));

        let unknown = view.map(Ground::Unknown, hero, radius);
        let mut edges = unknown.spread_within(&open);
        edges.update_words(|first, word| word & !unknown.word(first) & !occupied.word(first));

        let mut chart = Self {
            corner,
            side,
            steps: vec![0; (side * side) as usize],
            hero,
            occupied,
            hazards,
            edges,
        };
        chart.flood(open);
        chart
    }

    fn flood(&mut self, mut open: BitGrid) {
        let start = self.hero - self.corner;
        open.set(start, false);
        // A hazard goes round the queue until its extra steps are taken.
        let mut queue = VecDeque::from([(start, 0, 0)]);

        while let Some((from, steps, due)) = queue.pop_front() {
            if steps < due {
                queue.push_back((from, steps + 1, due));
                continue;
            }
            for tile in from.neighbours() {
                if open.get(tile) {
                    let due = steps + self.cost(tile);
                    open.set(tile, false);
                    self.steps[(tile.y * self.side + tile.x) as usize] = due;
                    queue.extend((!self.occupied.get(tile)).then_some((tile, steps + 1, due)));
                }
            }
        }
    }

    /// How many steps one onto a tile of the square counts as.
    fn cost(&self, local: Tile) -> u32 {
        1 + HAZARD_STEPS * u32::from(self.hazards.get(local))
    }

    /// The length of the way to a tile other than the hero's.
    pub fn steps_to(&self, tile: Tile) -> Option<u32> {
        let local = tile - self.corner;
        let steps = (self.edges.contains(local))
            .then(|| self.steps[(local.y * self.side + local.x) as usize]);
        steps.filter(|steps| *steps > 0)
    }

    /// The floor that borders on the unknown.
    pub fn edges(&self) -> impl Iterator<Item = Tile> {
        self.edges.tiles().map(|tile| tile + self.corner)
    }

    /// The way to a tile. Of equally short ways it takes the one nearest a straight line.
    pub fn route(&self, goal: Tile) -> Option<Vec<Tile>> {
        let mut route = vec![goal];
        let mut steps = self.steps_to(goal)? - self.cost(goal - self.corner);

        while steps > 0 {
            let before = Direction::ALL.map(|way| route[route.len() - 1].step(way));
            let before = before.into_iter().filter(|tile| {
                self.steps_to(*tile) == Some(steps) && !self.occupied.get(*tile - self.corner)
            });
            let before = before.min_by_key(|tile| tile.distance_squared(self.hero))?;
            steps -= self.cost(before - self.corner);
            route.push(before);
        }
        route.reverse();
        Some(route)
    }
}
