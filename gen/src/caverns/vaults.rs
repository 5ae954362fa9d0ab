//! Building a region's vault or lair from its drawing.

use alloc::vec::Vec;

use sameseed_core::caverns::rules::{Trait, VaultKind};
use sameseed_core::caverns::{Depth, Fixture, RegionId, Rules, Vault, VaultCell, lairs};
use sameseed_core::grid::Tile;
use sameseed_core::rules::Key;
use sameseed_core::{Rng, Seed};

use super::site::Site;
use super::stock::pick_kind;

/// The path around a vault keeps this far from its region's borders.
const BORDER_TILES: i32 = 2;
/// How many places are tried for a vault, and for each of its keys and levers.
const ATTEMPTS: usize = 200;
/// How far from a vault's wall its keys and levers may be.
const OUTSIDE_TILES: i32 = 9;

/// A drawing, turned and mirrored.
struct Drawing {
    size: Tile,
    cells: Vec<(Tile, VaultCell)>,
}

impl Drawing {
    fn new(kind: &VaultKind, rng: &mut Rng) -> Self {
        let size = Tile::new(kind.rows[0].len() as i32, kind.rows.len() as i32);
        let [flips_x, flips_y, swaps] = [(); 3].map(|()| rng.below(2) == 1);
        let swapped = |tile: Tile| {
            if swaps {
                Tile::new(tile.y, tile.x)
            } else {
                tile
            }
        };

        let mut cells = Vec::new();
        for (y, row) in (0..).zip(&kind.rows) {
            for (x, letter) in (0..).zip(row.chars()) {
                let x = if flips_x { size.x - 1 - x } else { x };
                let y = if flips_y { size.y - 1 - y } else { y };
                let cell = VaultCell::of(letter, kind.trap).unwrap_or(VaultCell::Floor);
                cells.push((swapped(Tile::new(x, y)), cell));
            }
        }
        let size = swapped(size);
        Self { size, cells }
    }
}

/// Builds the lair that is in a region, or else perhaps a vault.
pub(super) fn build(site: &mut Site, seed: &Seed, rules: &Rules) {
    let (descent, id) = (rules.second(), site.plan.id);
    let mut rng = seed.stream(format_args!("region/{id}/vault"));
    let lair = (0..)
        .zip(lairs(seed, rules))
        .find(|(_, middle)| RegionId::of(*middle) == id);

    if let Some((nth, middle)) = lair {
        let (_, stratum) = descent.nth_stratum(nth);
        let drawing = Drawing::new(&descent.vaults[&stratum.lair], &mut rng);
        let throne = drawing
            .cells
            .iter()
            .find(|(_, cell)| *cell == VaultCell::Boss);
        let first = middle - id.corner() - throne.map_or(Tile::ORIGIN, |(tile, _)| *tile);
        let inside = |along: i32, size| {
            along.clamp(BORDER_TILES + 1, RegionId::SIZE - BORDER_TILES - 1 - size)
        };
        let first = Tile::new(
            inside(first.x, drawing.size.x),
            inside(first.y, drawing.size.y),
        );
        return raise(
            site,
            (stratum.lair, &drawing),
            first,
            Some(stratum.boss),
            rules,
            &mut rng,
        );
    }

    let kinds = descent
        .vaults
        .iter()
        .map(|(key, kind)| (*key, kind.weight.count()));
    let Some(key) = rng
        .weighted(kinds)
        .filter(|_| rng.chance(descent.vault_chance.get()))
    else {
        return;
    };
    let drawing = Drawing::new(&descent.vaults[&key], &mut rng);
    let mut along =
        |size: i32| rng.range(BORDER_TILES + 1..=RegionId::SIZE - BORDER_TILES - 1 - size);
    let mut places = (0..ATTEMPTS).map(|_| Tile::new(along(drawing.size.x), along(drawing.size.y)));
    let is_fit = |first: &Tile| {
        let middle = *first + Tile::new(drawing.size.x / 2, drawing.size.y / 2);
        !site.plan.rock.get(middle) && !site.is_by_start(middle, rules)
    };
    if let Some(first) = places.find(is_fit) {
        raise(site, (key, &drawing), first, None, rules, &mut rng);
    }
}

/// Any way that crossed its ground now goes round by its path, so the cave stays in one piece.
fn raise(
    site: &mut Site,
    (kind, drawing): (Key, &Drawing),
    first: Tile,
    boss: Option<Key>,
    rules: &Rules,
    rng: &mut Rng,
) {
    let last = first + drawing.size - Tile::new(1, 1);
    for tile in drawing
        .cells
        .iter()
        .flat_map(|(tile, _)| (first + *tile).square(1))
    {
        site.plan.rock.set(tile, false);
        site.taken.set(tile, true);
    }
    site.ground.vault = Some(Vault { kind, first, last });

    let mut pedestals = 0..;
    for (tile, cell) in drawing
        .cells
        .iter()
        .map(|(tile, cell)| (first + *tile, *cell))
    {
        match cell {
            VaultCell::Wall => site.plan.rock.set(tile, true),
            VaultCell::Floor => {}
            VaultCell::Dark => site.ground.dark.set(tile, true),
            VaultCell::Chest => site.plan.chests.push(tile),
            VaultCell::Surface(surface) => site.cover(tile, surface),
            VaultCell::Fixture(Fixture::Pedestal(_)) => {
                let nth = pedestals.next().unwrap_or(0_u32).min(u8::MAX.into());
                site.ground
                    .fixtures
                    .push((tile, Fixture::Pedestal(nth as u8)));
            }
            VaultCell::Fixture(fixture) => site.ground.fixtures.push((tile, fixture)),
            VaultCell::Boss if site.ground.boss.is_none() && boss.is_some() => {
                site.plan.monsters.extend(boss.map(|kind| (tile, kind)));
                site.ground.boss = Some(tile);
            }
            VaultCell::Boss | VaultCell::Warden | VaultCell::Captive => {
                let depth = Depth::of(site.plan.id.corner() + tile, rules);
                let Some((key, _)) = pick_kind(depth, rules, rng, |kind| {
                    let is_odd = |odd| kind.ways.traits.contains(odd);
                    kind.pace.get() > 0
                        && kind.ways.companions.get() == 0
                        && ![Trait::Swims, Trait::Mimics, Trait::Steals]
                            .iter()
                            .any(is_odd)
                }) else {
                    continue;
                };
                site.plan.monsters.push((tile, key));
                site.ground
                    .wardens
                    .extend((cell != VaultCell::Captive).then_some(tile));
            }
        }
    }
    site.join_path(first - Tile::new(1, 1));
    scatter_openers(site, &rules.second().vaults[&kind], rng);
}

/// Puts a vault's keys and levers in the open near it, or else on its path.
fn scatter_openers(site: &mut Site, kind: &VaultKind, rng: &mut Rng) {
    let Some(vault) = site.ground.vault else {
        return;
    };
    let keys = (0..kind.keys_outside.get()).map(|_| Fixture::Key);
    let openers = keys.chain((0..kind.levers_outside.get()).map(|_| Fixture::Lever));

    for (nth, opener) in (0..).zip(openers) {
        let mut near = |first, last| rng.range(first - OUTSIDE_TILES..=last + OUTSIDE_TILES);
        let mut tiles = (0..ATTEMPTS).map(|_| {
            Tile::new(
                near(vault.first.x, vault.last.x),
                near(vault.first.y, vault.last.y),
            )
        });
        let tile = tiles.find(|tile| tile.square(1).all(|it| site.is_free(it)));
        let tile = tile.unwrap_or_else(|| site.dig_niche(vault.first + Tile::new(nth, -2)));
        site.taken.set(tile, true);
        site.ground.fixtures.push((tile, opener));
    }
}
