//! A battle's waves. Each is the first of some random drafts that nearly fills the capacity of the
//! defence expected by then, or else the one that comes nearest.

mod model;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use sameseed_core::defense::{Batch, Mission, Paths, Rules, Wave};
use sameseed_core::rules::Key;
use sameseed_core::{Rng, Seed};

use self::model::{Defence, Stream};

const DRAFTS: u32 = 40;
/// A draft that uses this much of the capacity, in percent, is good enough.
const FULL_ENOUGH: i64 = 90;

pub(super) fn generate(rules: &Rules, seed: &Seed, mission: &Mission) -> Vec<Wave> {
    let each = rules
        .campaign
        .as_ref()
        .map(|campaign| campaign.head_start.get());
    let head_start = each.map_or(0, |each| each.scale(i64::from(mission.level.0) - 1) as u32);
    // A battle that starts rich starts with more than one kind of attacker.
    let known = (head_start as usize).min(mission.attackers.len());
    let mut seen = mission.attackers[..known].to_vec();
    let next = |number| {
        let mut rng = seed.stream(format_args!("{}/wave/{number}", mission.label()));
        let defence = Defence::expected(&rules.waves, mission, number + head_start);
        let wave = Planner {
            rules,
            mission,
            seen: &seen,
            defence,
        }
        .plan(&mut rng);
        seen.extend(wave.batches.iter().map(|batch| batch.attacker));
        wave
    };
    (0..mission.waves).map(next).collect()
}

struct Planner<'a> {
    rules: &'a Rules,
    mission: &'a Mission,
    /// The kinds that earlier waves have sent.
    seen: &'a [Key],
    defence: Defence,
}

/// A wave in the making, and how much capacity it uses.
struct Draft {
    wave: Wave,
    load: i64,
}

/// What one batch may use.
#[derive(Clone, Copy)]
struct Allowance {
    defence: Defence,
    attackers: i64,
    ticks: i64,
    paths: Paths,
}

impl Planner<'_> {
    fn plan(&self, rng: &mut Rng) -> Wave {
        let paths = self.mission.path_lengths.len();
        let can_differ = paths > 1 && self.seen.iter().any(|kind| Some(kind) != self.seen.first());
        let parallel = can_differ && rng.chance(self.rules.waves.parallel_chance.get());
        let shortfall = |draft: &Draft| (self.defence.capacity - draft.load).abs();

        let mut best = self.draft(parallel, rng);
        for _ in 1..DRAFTS {
            if shortfall(&best) * 100 <= self.defence.capacity * (100 - FULL_ENOUGH) {
                break;
            }
            best = core::cmp::min_by_key(best, self.draft(parallel, rng), shortfall);
        }
        best.wave
    }

    fn draft(&self, parallel: bool, rng: &mut Rng) -> Draft {
        let mut draft = Draft {
            wave: Wave {
                parallel,
                batches: Vec::new(),
            },
            load: 0,
        };
        if parallel {
            self.fill_in_parallel(&mut draft, rng);
        } else {
            self.fill_in_sequence(&mut draft, rng);
        }

        draft.wave.parallel &= draft.wave.batches.len() > 1;
        if draft.wave.batches.is_empty() {
            self.add_the_least(&mut draft);
        }
        draft
    }

    /// Each path has its share of the defence.
    fn fill_in_parallel(&self, draft: &mut Draft, rng: &mut Rng) {
        let paths = self.mission.path_lengths.len();
        for path in 0..paths {
            let allowance = Allowance {
                defence: self.defence.shared_among(paths as i64),
                attackers: self.attackers_left(draft) / (paths - path) as i64,
                ticks: self.rules.waves.most_ticks.get().into(),
                paths: Paths::only(path),
            };
            self.add_batch(draft, allowance, rng);
        }
    }

    /// Each batch meets the whole rate, and has its share of what capacity and time are left.
    fn fill_in_sequence(&self, draft: &mut Draft, rng: &mut Rng) {
        let rules = &self.rules.waves;
        let mut ticks = i64::from(rules.most_ticks.get());
        for batches_left in (1..=i64::from(rng.range(1..=Wave::MOST_IN_SEQUENCE as i32))).rev() {
            let capacity = (self.defence.capacity - draft.load) / batches_left;
            let allowance = Allowance {
                defence: Defence {
                    capacity,
                    ..self.defence
                },
                attackers: self.attackers_left(draft) / batches_left,
                ticks: ticks / batches_left,
                paths: self.choose_paths(rng),
            };
            if let Some(batch) = self.add_batch(draft, allowance, rng) {
                ticks -= i64::from(batch.count - 1) * i64::from(batch.spacing_ticks);
                ticks -= i64::from(rules.batch_gap_ticks.get());
            }
        }
    }

    /// The first wave meets only a tower or two, so it keeps to one path.
    fn choose_paths(&self, rng: &mut Rng) -> Paths {
        let paths = self.mission.path_lengths.len();
        if self.seen.is_empty() || rng.chance(self.rules.waves.one_path_chance.get()) {
            Paths::only(rng.below(paths as u32) as usize)
        } else {
            Paths::all(paths)
        }
    }

    fn attackers_left(&self, draft: &Draft) -> i64 {
        i64::from(self.rules.waves.most_attackers.count() - draft.wave.count())
    }

    /// Adds any batch that outpaces the defence or, if none can, the one that comes nearest. A flood
    /// favours the largest.
    fn add_batch(&self, draft: &mut Draft, allowance: Allowance, rng: &mut Rng) -> Option<Batch> {
        let defence = allowance.defence;
        let fitted = |stream: Stream| {
            let in_time = allowance.ticks / stream.spacing_ticks + 1;
            let count = defence
                .most_stopped(&stream)
                .min(in_time)
                .min(allowance.attackers);
            (allowance.ticks >= 0 && count > 0).then_some((stream, count))
        };
        let options: Vec<_> = self
            .streams(draft, allowance.paths)
            .filter_map(fitted)
            .collect();
        let outpacing: Vec<_> = options
            .iter()
            .filter(|(stream, _)| defence.excess(stream) > 0)
            .collect();
        let nearest = options
            .iter()
            .max_by_key(|(stream, _)| defence.excess(stream));

        let chosen = match self.mission.flood(self.rules) {
            Some(_) => rng.weighted(outpacing.iter().map(|it| (*it, it.1.pow(2) as u32))),
            None => rng.pick(&outpacing).copied(),
        };
        let (stream, count) = chosen.or(nearest)?;
        draft.load += defence.load(stream, *count);
        draft.wave.batches.push(stream.batch(*count));
        draft.wave.batches.last().copied()
    }

    /// Even a defence too weak for any attacker is sent one.
    fn add_the_least(&self, draft: &mut Draft) {
        let streams = self.streams(draft, Paths::only(0));
        if let Some(least) = streams.min_by_key(|stream| self.defence.load(stream, 1)) {
            draft.load = self.defence.load(&least, 1);
            draft.wave.batches.push(least.batch(1));
        }
    }

    /// Each spacing of each kind that may join a draft: none twice, and only one that is new.
    fn streams(&self, draft: &Draft, paths: Paths) -> impl Iterator<Item = Stream> + use<> {
        let drafted = || draft.wave.batches.iter().map(|batch| batch.attacker);
        let has_new = drafted().any(|kind| !self.seen.contains(&kind));
        let may_join = |kind: &&Key| {
            drafted().all(|other| other != **kind) && (!has_new || self.seen.contains(kind))
        };

        let mut streams = Vec::new();
        for kind in self.mission.attackers.iter().filter(may_join) {
            let spacings = self.rules.waves.spacings_ticks.iter();
            streams.extend(
                spacings.map(|spacing| Stream::new(self.rules, *kind, spacing.get(), paths)),
            );
        }
        streams.into_iter()
    }
}
