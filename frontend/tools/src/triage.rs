//! Sorting many failures into the few faults that cause them.
//!
//! A symptom is what first differs between two builds. One fault has several: a blow that is missing
//! changes a unit's health in one game, and whether it dies in another.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use crate::diff::Difference;
use crate::fields;

/// A first difference, without what is particular to one recording.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symptom {
    game: String,
    /// The kind of step.
    step: String,
    /// Paths such as `units[].health`, or else what stopped one of the builds.
    signs: BTreeSet<String>,
}

impl Symptom {
    /// That of a difference in a recording of some game.
    pub fn of(game: &str, Difference { steps, fields, .. }: &Difference) -> Self {
        let step = steps.iter().find_map(|step| match step.get("command") {
            Some(command) => Some(fields::variant(command).unwrap_or("command")),
            None => fields::variant(step).filter(|kind| *kind != "fault"),
        });
        let fault = steps.iter().find_map(|step| step.get("fault")?.as_str());
        Self {
            game: game.into(),
            step: step.unwrap_or("start").into(),
            signs: match fault {
                Some(fault) => [without_figures(fault)].into(),
                None => fields.iter().map(|it| without_items(&it.path)).collect(),
            },
        }
    }

    /// That of a recording on which the builds agree, or about which they cannot be compared.
    pub fn other(game: &str, what: &str) -> Self {
        Self {
            game: game.into(),
            step: String::new(),
            signs: [without_figures(what)].into(),
        }
    }

    /// Steps of one kind need only touch one field, or one within it. Others must touch the same ones.
    fn is_kin(&self, other: &Self) -> bool {
        let is_within = |inner: &String, outer: &String| {
            let rest = inner.strip_prefix(outer.as_str());
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
        };
        let overlaps =
            |ours| (other.signs.iter()).any(|it| is_within(ours, it) || is_within(it, ours));
        self.game == other.game
            && (self.signs == other.signs
                || self.step == other.step && self.signs.iter().any(overlaps))
    }
}

impl fmt::Display for Symptom {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_SIGNS: usize = 4;

        let mut signs = Vec::from_iter(self.signs.iter().take(MOST_SIGNS).map(String::as_str));
        signs.extend((self.signs.len() > MOST_SIGNS).then_some("..."));
        match self.step.as_str() {
            "" => write!(formatter, "{}: {}", self.game, signs.join(", ")),
            step => write!(
                formatter,
                "{}, on `{step}`: {}",
                self.game,
                signs.join(", ")
            ),
        }
    }
}

fn without_items(path: &str) -> String {
    let mut depth = 0;
    let is_outside = |letter: &char| {
        depth -= usize::from(*letter == ']' && depth > 0);
        let is_outside = depth == 0;
        depth += usize::from(*letter == '[');
        is_outside
    };
    path.chars().filter(is_outside).collect()
}

/// A panic's place, which is in brackets at its end, keeps its line.
fn without_figures(message: &str) -> String {
    let place = message
        .rfind(" (")
        .filter(|at| message[*at..].contains(".rs:"));
    let (words, place) = message.split_at(place.unwrap_or(message.len()));
    let mut letters = Vec::from_iter(
        words
            .chars()
            .map(|it| if it.is_ascii_digit() { 'N' } else { it }),
    );
    letters.dedup_by(|a, b| (*a, *b) == ('N', 'N'));
    String::from_iter(letters) + place
}

/// The places of the symptoms in each group of kin, the largest group first.
pub fn groups(symptoms: &[Symptom]) -> Vec<Vec<usize>> {
    let mut places = BTreeMap::<&Symptom, Vec<usize>>::new();
    for (place, symptom) in symptoms.iter().enumerate() {
        places.entry(symptom).or_default().push(place);
    }

    let mut groups = Vec::new();
    while let Some((first, mut group)) = places.pop_first() {
        let mut unfollowed = vec![first];
        while let Some(member) = unfollowed.pop() {
            for (kin, more) in places.extract_if(.., |other, _| member.is_kin(other)) {
                unfollowed.push(kin);
                group.extend(more);
            }
        }
        group.sort_unstable();
        groups.push(group);
    }
    groups.sort_by_key(|group| (usize::MAX - group.len(), group[0]));
    groups
}

#[cfg(test)]
mod tests {
    use sameseed_kernel::Tick;
    use serde_json::{Value, json};

    use super::*;
    use crate::fields::Change;

    fn symptom(command: &str, paths: &[&str]) -> Symptom {
        let change = |path: &&str| Change {
            path: (*path).into(),
            a: Value::Null,
            b: Value::Null,
        };
        let step = json!({ "side": 0, "command": command });
        let difference = Difference {
            tick: Tick(1),
            steps: [step.clone(), step],
            fields: paths.iter().map(change).collect(),
        };
        Symptom::of("tactics", &difference)
    }

    #[test]
    fn symptoms_that_touch_are_of_one_cause() {
        let symptoms = [
            symptom("buy", &["progress.gold"]),
            symptom("act", &["units[unit.id=7].health"]),
            symptom("act", &["units[unit.id=[1,2]]", "battle.fallen"]),
            symptom("act", &["battle.fallen", "progress.gold"]),
            symptom("end_turn", &["units[unit.id=2].health"]),
            symptom("act", &["units_lost"]),
        ];
        assert_eq!(groups(&symptoms), [vec![1, 2, 3, 4], vec![0], vec![5]]);
        assert_eq!(
            symptoms[2].to_string(),
            "tactics, on `act`: battle.fallen, units[]"
        );
    }

    #[test]
    fn a_panic_is_known_by_its_place_and_not_by_its_figures() {
        let panic = |tick, line| format!("panic at tick {tick}: {tick} is too high (a.rs:{line})");
        let symptoms = [panic(5, 1), panic(1234, 1), panic(5, 2)];
        let symptoms = symptoms.map(|message| Symptom::other("tactics", &message));
        assert_eq!(groups(&symptoms), [vec![0, 1], vec![2]]);
    }
}
