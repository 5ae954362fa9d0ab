//! The recordings of one edition, and what each of them covers.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use sameseed_kernel::rules::RulesRef;
use sameseed_screens::registry::{GameEntry, Recording};
use sameseed_tools::coverage::values::{self, Number, Tweak, Witness};
use sameseed_tools::coverage::{self, Item, Kind};

use crate::arguments::Shard;
use crate::console::Console;
use crate::outcome::Failure;

/// By game and edition.
#[derive(Default)]
pub struct Surveys(BTreeMap<(&'static str, String), Survey>);

impl Surveys {
    pub fn of(&mut self, game: &'static GameEntry, edition: &str) -> Result<&mut Survey, Failure> {
        Ok(match self.0.entry((game.name(), edition.into())) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(Survey {
                game,
                rules: game.tools.rules(edition, "")?,
                catalogue: game.tools.catalogue(edition)?,
                files: Vec::new(),
                witnesses: Vec::new(),
                tweaks: Vec::new(),
            }),
        })
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Survey> {
        self.0.values_mut()
    }
}

/// Which witnesses are asked about a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asked {
    All,
    /// See [`Survey::is_likely`].
    Likely,
}

pub struct Survey {
    pub game: &'static GameEntry,
    /// The edition as it is built in.
    pub rules: RulesRef,
    catalogue: BTreeSet<Item>,
    /// The name of each witness.
    pub files: Vec<String>,
    witnesses: Vec<Witness>,
    /// Each with the place of a witness that notices it, if one does.
    pub tweaks: Vec<(Tweak, Option<usize>)>,
}

impl Survey {
    pub fn examine(
        file: String,
        Recording { game, replay, .. }: Recording,
    ) -> Result<(&'static GameEntry, String, Witness), Failure> {
        let usage = game.tools.usage(replay.clone())?;
        Ok((game, file, Witness { replay, usage }))
    }

    /// Content that only its own overrides have does not count.
    pub fn add(&mut self, file: String, mut witness: Witness) {
        witness
            .usage
            .retain(|item, _| self.catalogue.contains(item));
        self.files.push(file);
        self.witnesses.push(witness);
    }

    /// How often each item is exercised. A value that is noticed counts as 1.
    pub fn counts(&self) -> BTreeMap<Item, u64> {
        let mut counts = BTreeMap::from_iter(self.catalogue.iter().map(|item| (item.clone(), 0)));
        for (item, used) in self.witnesses.iter().flat_map(|witness| &witness.usage) {
            *counts.entry(item.clone()).or_default() += used.count;
        }
        let values = self.tweaks.iter();
        counts.extend(values.map(|(tweak, by)| (item_of(tweak), by.is_some().into())));
        counts
    }

    /// The places of few witnesses that cover all that any does.
    pub fn smallest(&self) -> Vec<usize> {
        let items = |witness: &Witness| BTreeSet::from_iter(witness.usage.keys().cloned());
        let mut sets = Vec::from_iter(self.witnesses.iter().map(items));
        for (tweak, by) in &self.tweaks {
            by.iter()
                .for_each(|by| _ = sets[*by].insert(item_of(tweak)));
        }
        coverage::smallest_cover(&sets)
    }

    /// The witnesses that are needed anyway are asked first, and the shorter before the longer.
    pub fn try_values(
        &mut self,
        shard: Shard,
        asked: Asked,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let (needed, tools) = (self.smallest(), self.game.tools);
        let mut order = Vec::from_iter(0..self.witnesses.len());
        order.sort_by_key(|place| {
            (
                !needed.contains(place),
                self.witnesses[*place].replay.ticks(),
            )
        });

        let try_one = |number: Number| {
            let tweak = number.tweak(tools, &self.rules)?;
            let mut order = order.clone();
            if asked == Asked::Likely {
                order.retain(|place| self.is_likely(&tweak, &self.witnesses[*place]));
            }
            let witnesses = Vec::from_iter(order.iter().map(|place| &self.witnesses[*place]));
            let by = tweak
                .noticed_by(tools, &witnesses)
                .map(|(place, _)| order[place]);
            Some((tweak, by))
        };
        let numbers = shard.of(values::numbers(tools, &self.rules.id)?.into_iter());
        let mut tweaks = Vec::new();
        console.in_parallel(numbers, try_one, |_, tried| {
            tweaks.extend(tried);
            Ok(true)
        })?;
        self.tweaks = tweaks;
        Ok(())
    }

    /// A game that never uses a piece of content seldom notices its numbers.
    pub fn is_likely(&self, tweak: &Tweak, witness: &Witness) -> bool {
        let is_its = |(kind, name): &Item| *kind == Kind::Content && tweak.number.is_within(name);
        tweak.concerns(&witness.usage) || !self.catalogue.iter().any(is_its)
    }
}

fn item_of(tweak: &Tweak) -> Item {
    (Kind::Value, tweak.number.name.clone())
}
