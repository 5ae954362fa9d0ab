//! What recordings exercise: the content, commands and events of an edition, and its [`values`].

pub mod values;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use sameseed_kernel::replay::Replay;
use sameseed_kernel::rules::{RulesError, RulesRef};
use sameseed_kernel::{Described, Playback, Step, Tick};
use serde_json::Value;

use crate::sieve::Sieve;
use crate::{PlayError, fields, moments, schema};

/// The sorts of thing that can be covered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A monster, a weapon, a terrain and so on, named by its place in the rules.
    Content,
    /// A command, or a choice within one.
    Command,
    /// An event.
    Event,
    /// A number in the rules.
    Value,
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(["content", "command", "event", "value"][*self as usize])
    }
}

/// One thing that can be covered.
pub type Item = (Kind, String);

/// How often one recording exercises an item, and when it first does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Use {
    /// How often.
    pub count: u64,
    /// When first.
    pub first: Tick,
}

/// What one recording exercises.
pub type Usage = BTreeMap<Item, Use>;

/// The content, commands and events of an edition.
pub fn catalogue<G: Described>(edition: &str) -> Result<BTreeSet<Item>, RulesError> {
    let standard = RulesRef::of_edition::<G::Rules>(edition, "")?;
    let (values, rules) = (standard.values::<G::Rules>()?, standard.load()?);
    let mut content = G::other_content(&rules);
    for table in schema::keyed_tables::<G>() {
        let entries = values.get(&table).and_then(toml::Value::as_table);
        content.extend(
            entries
                .into_iter()
                .flatten()
                .map(|(key, _)| format!("{table}.{key}")),
        );
    }

    let kinds = [
        (Kind::Content, content),
        (Kind::Command, schema::commands::<G>()),
        (Kind::Event, schema::events::<G>()),
    ];
    let items = kinds.map(|(kind, names)| names.into_iter().map(move |name| (kind, name)));
    let is_absent = |(kind, name): &Item| {
        let mut absent = G::absent(&rules).iter();
        *kind != Kind::Content && absent.any(|outer| is_within(name, outer))
    };
    let items = items.into_iter().flatten();
    Ok(items.filter(|item| !is_absent(item)).collect())
}

/// Whether a dotted name is another, or that of something inside it.
fn is_within(name: &str, outer: &str) -> bool {
    let rest = name.strip_prefix(outer);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
}

/// Plays a recording through, and counts.
pub fn usage<G: Described>(replay: Replay) -> Result<Usage, PlayError> {
    let (commands, mut usage) = (schema::commands::<G>(), Usage::new());
    moments::visit(&mut Playback::<G>::new(replay)?, &mut |moment| {
        let mut count = |kind, name: String| {
            let (count, first) = (0, moment.tick);
            usage
                .entry((kind, name))
                .or_insert(Use { count, first })
                .count += 1;
        };
        if let Some(Step::Command(_, command)) = moment.step {
            let command = Sieve::WHOLE.sift(command);
            choices(&command, "", &commands, &mut |name| {
                count(Kind::Command, name)
            });
        }
        for event in moment.events {
            if let Some(name) = fields::variant(&Sieve::OUTLINE.sift(event)) {
                count(Kind::Event, name.into());
            }
            (moment.state).exercised(event, &mut |name| count(Kind::Content, name.to_string()));
        }
        true
    })?;
    Ok(usage)
}

/// Names each of the `known` variants that is in a command.
fn choices(value: &Value, outer: &str, known: &[String], found: &mut dyn FnMut(String)) {
    let name = fields::variant(value).map(|variant| format!("{outer}{variant}"));
    let name = name.filter(|name| known.contains(name));
    let outer = name
        .as_ref()
        .map_or(outer.into(), |name| format!("{name}."));
    name.into_iter().for_each(&mut *found);

    let fields = value
        .as_object()
        .into_iter()
        .flat_map(|fields| fields.values());
    for inside in fields.chain(value.as_array().into_iter().flatten()) {
        choices(inside, &outer, known, found);
    }
}

/// The places of few of some sets that together have all that they all have. It takes the one that adds
/// most until none adds any, and then drops those that later ones have made needless. Of equals it takes
/// the first.
pub fn smallest_cover<T: Ord>(sets: &[BTreeSet<T>]) -> Vec<usize> {
    let (mut covers, mut chosen) = (BTreeMap::<&T, usize>::new(), Vec::new());
    loop {
        let gain = |place: &usize| {
            sets[*place]
                .iter()
                .filter(|it| !covers.contains_key(it))
                .count()
        };
        let Some(best) = (0..sets.len())
            .rev()
            .max_by_key(gain)
            .filter(|best| gain(best) > 0)
        else {
            break;
        };
        chosen.push(best);
        (sets[best].iter()).for_each(|item| *covers.entry(item).or_default() += 1);
    }

    chosen.retain(|place| {
        let is_needed = sets[*place].iter().any(|item| covers[item] == 1);
        if !is_needed {
            (sets[*place].iter()).for_each(|item| *covers.entry(item).or_default() -= 1);
        }
        is_needed
    });
    chosen.sort_unstable();
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_set_is_dropped_once_the_others_have_all_of_it() {
        let sets = [&[1, 2, 3, 4][..], &[1, 2, 5], &[3, 4, 6], &[5], &[]];
        let sets = sets.map(|set| BTreeSet::from_iter(set.iter().copied()));
        assert_eq!(smallest_cover(&sets), [1, 2]);
    }
}
