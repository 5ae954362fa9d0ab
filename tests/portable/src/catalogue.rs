//! What some fixed seeds generate in each game, as text that a reviewer can read.

use std::sync::Arc;

use sameseed_core::breach::{Breach, Field, Request};
use sameseed_core::caverns::{Caverns, RegionId};
use sameseed_core::defense::{Defense, Destination, Level, Mission, Wave};
use sameseed_core::evolution::{Content, Evolution};
use sameseed_core::grid::Tile;
use sameseed_core::replay::Header;
use sameseed_core::rules::{Key, Rules, RulesRef};
use sameseed_core::tactics::{Briefing, Tactics};
use sameseed_core::{Awaits, Game, Hash, Seed, Simulation};
use sameseed_gen::Generate;

/// The first one's worlds are drawn as well as hashed.
const SEEDS: [&str; 4] = ["1", "42", "amber-badger-42", "Höhle 洞窟"];

/// Each seed's lines under each edition of the rules. A new edition only adds lines at the end.
fn catalogue<G: Game>(lines: impl Fn(&str, &Simulation<G>) -> Vec<String>) -> String {
    let mut all = Vec::new();
    for edition in G::Rules::EDITIONS {
        let rules = RulesRef::of_edition::<G::Rules>(edition.id, "").unwrap();
        all.push(format!("rules {}", rules.id));
        for seed in SEEDS {
            let mut header = Header::new::<G>(Seed::new(seed).unwrap());
            header.rules = rules.clone();
            all.extend(lines(seed, &Simulation::new(&header).unwrap()));
        }
    }
    Vec::from_iter(all.iter().map(|line| line.trim_end())).join("\n")
}

fn generate<G: Generate>(start: &Simulation<G>, request: &G::Request) -> G::Content {
    G::generate(start.setup(), request).unwrap()
}

/// Regions at the start, near it and at the end of the world.
pub fn caverns() -> String {
    catalogue::<Caverns>(|seed, start| {
        let mut lines = Vec::new();
        for id in [[0, 0], [-1, -1], [7, -3], [-10_000_000, 10_000_000]].map(Tile::from) {
            let plan = generate(start, &RegionId(id));
            let (hash, floor) = (Hash::of(&plan), plan.rock.inverted().count());
            let kinds = Vec::from_iter(plan.monsters.iter().map(|(_, kind)| kind.as_str()));
            let things = format!("{} chests, {}", plan.chests.len(), kinds.join(" "));
            lines.push(format!(
                "{seed:?} {}: {hash:.16}, {floor} floor, {things}",
                plan.id
            ));
            if (seed, id) == (SEEDS[0], Tile::ORIGIN) {
                lines.extend(plan.rock.rows());
            }
        }
        lines
    })
}

/// The run's map with every battle on it, and the battles of five levels.
pub fn defense() -> String {
    catalogue::<Defense>(|seed, start| {
        let rows = start.state().map().rows().iter().map(|row| {
            String::from_iter(row.iter().map(|node| {
                let destination = describe(start, &node.destination);
                format!("{destination} {:?}; ", node.onward)
            }))
        });
        let mut lines = Vec::from_iter(rows);

        let rules = &start.setup().rules;
        for level in [1, 2, 4, 6, 8] {
            let mission = Arc::new(Mission::new(rules, &start.setup().seed, Level(level)));
            let plan = generate(start, &mission);
            let (world, waves) = (Hash::of(&plan.world), Hash::of(&plan.waves));
            let attackers: u32 = plan.waves.iter().map(Wave::count).sum();
            let (terrain, paths) = (mission.terrain, &mission.path_lengths);
            lines.push(format!(
                "{seed:?} {level}: {terrain} {paths:?} {world:.16}, {attackers} attackers {waves:.16}"
            ));
            lines.extend(((seed, level) == (SEEDS[0], 4)).then(|| plan.world.chart(rules)));
        }
        lines
    })
}

fn describe(start: &Simulation<Defense>, destination: &Destination) -> String {
    match destination {
        Destination::Battle(mission) => {
            let plan = Hash::of(&generate(start, mission));
            format!("{:?} {plan:.8}", mission.variant)
        }
        other => format!("{other:?}"),
    }
}

/// The world, and the first grid of towers.
pub fn evolution() -> String {
    catalogue::<Evolution>(|seed, start| {
        let Awaits::Content(request) = start.state().awaits() else {
            panic!("a game begins with its world");
        };
        let Content::World(world) = generate(start, &request) else {
            panic!("a game begins with its world");
        };
        let designs = start.state().grid().designs().iter();
        let genomes = Vec::from_iter(designs.map(|design| design.genome));
        let (terrain, hash, grid) = (world.terrain, Hash::of(&world), Hash::of(&genomes));

        let mut lines = vec![format!("{seed:?}: {terrain} {hash:.16}, grid {grid:.16}")];
        lines.extend((seed == SEEDS[0]).then(|| world.chart(&start.setup().rules.for_battles())));
        lines
    })
}

/// Four floors, each bred for a typical party.
pub fn tactics() -> String {
    catalogue::<Tactics>(|seed, start| {
        let mut lines = Vec::new();
        for number in [1, 4, 8, 20] {
            let briefing = Briefing::typical(&start.setup().rules, &start.setup().seed, number);
            let floor = generate(start, &briefing);
            let (hash, enemies) = (Hash::of(&floor), floor.enemies.len());
            lines.push(format!(
                "{seed:?} {number}: {hash:.16}, {enemies} enemies, {:?}, {:.3}",
                floor.mind.nature, floor.difficulty
            ));
            let chart = || floor.map.chart(&floor.pieces(&briefing.party));
            lines.extend(((seed, number) == (SEEDS[0], 1)).then(chart));
        }
        lines
    })
}

/// A level of each style, and where there are any a later mission's and a puzzle's.
pub fn breach() -> String {
    catalogue::<Breach>(|seed, start| {
        let mut lines = Vec::new();
        for style in ["tight", "open", "warren", "depot"] {
            let level = generate(start, &style.parse::<Key>().unwrap().into());
            let (hash, rooms, doors) = (Hash::of(&level), level.rooms.len(), level.doors.len());
            lines.push(format!(
                "{seed:?} {style}: {hash:.16}, {rooms} rooms, {doors} doors, {:?}",
                level.squad
            ));
            let chart = || Field::new(start.setup().rules.clone(), &level).chart();
            lines.extend((seed == SEEDS[0]).then(chart));
        }
        if start.setup().rules.operations.is_some() {
            let (style, mission) = (start.setup().rules.style, 7);
            let requests = [Request::Level { style, mission }, Request::PuzzleOfGrade(3)];
            let [mission, puzzle] = requests.map(|request| Hash::of(&generate(start, &request)));
            lines.push(format!(
                "{seed:?} mission 7: {mission:.16}, puzzle {puzzle:.16}"
            ));
        }
        lines
    })
}
