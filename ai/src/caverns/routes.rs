//! Walking routes over the ground that the hero knows.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::caverns::{Feature, Ground, Monster, View};
use sameseed_core::grid::{BitGrid, Direction, Tile};

/// The squares searched, by radius: the smallest that has an answer gives it.
pub(super) const SEARCH_RADII: [i32; 3] = [28, 80, 240];
/// No monster sees further than this.
const LONGEST_SIGHT: i32 = 10;

/// The tiles of the shortest known way to `goal`, without the hero's own. It keeps out of the sight
/// of guards if it can. A monster on the goal is walked into; any other is walked around.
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

/// The way to the nearest closed chest, bundle or unexplored edge that no known guard watches.
pub fn route_to_explore(view: &View<'_>) -> Option<Vec<Tile>> {
    /// A prize is worth this many more steps than an edge.
    const PRIZE_STEPS: u32 = 20;

    SEARCH_RADII.into_iter().find_map(|radius| {
        let chart = Chart::new(view, radius, &|_| true);
        let features = view.features(view.hero().tile, radius).into_iter();
        let prizes = features.filter(|(_, it)| matches!(it, Feature::Chest | Feature::Bundle));

        let goals = prizes.map(|(tile, _)| (tile, 0));
        let goals = goals.chain(chart.edges().map(|tile| (tile, PRIZE_STEPS)));
        let costs = goals.filter_map(|(tile, extra)| Some((chart.steps_to(tile)? + extra, tile)));
        chart.route(costs.min()?.1)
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

        let unknown = view.map(Ground::Unknown, hero, radius);
        let mut edges = unknown.spread_within(&open);
        edges.update_words(|first, word| word & !unknown.word(first) & !occupied.word(first));

        let mut chart = Self {
            corner,
            side,
            steps: vec![0; (side * side) as usize],
            hero,
            occupied,
            edges,
        };
        chart.flood(open);
        chart
    }

    fn flood(&mut self, mut open: BitGrid) {
        let start = self.hero - self.corner;
        open.set(start, false);
        let mut queue = vec![(start, 0)];

        let mut next = 0;
        while let Some(&(from, steps)) = queue.get(next) {
            next += 1;
            for tile in from.neighbours() {
                if open.get(tile) {
                    open.set(tile, false);
                    self.steps[(tile.y * self.side + tile.x) as usize] = steps + 1;
                    queue.extend((!self.occupied.get(tile)).then_some((tile, steps + 1)));
                }
            }
        }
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

        for steps in (1..self.steps_to(goal)?).rev() {
            let before = Direction::ALL.map(|way| route[route.len() - 1].step(way));
            let before = before.into_iter().filter(|tile| {
                self.steps_to(*tile) == Some(steps) && !self.occupied.get(*tile - self.corner)
            });
            route.push(before.min_by_key(|tile| tile.distance_squared(self.hero))?);
        }
        route.reverse();
        Some(route)
    }
}
