//! A state as JSON, and the fields in which two differ.

use std::fmt;

use sameseed_kernel::{Described, Game};
use sameseed_session::printable;
use serde::Serialize;
use serde_json::{Map, Value};

use crate::sieve::{Sieve, Sifted};

/// A longer value is cut short in text.
const SHOWN_CHARACTERS: usize = 100;

/// The fields by which a thing in a list is known.
pub(crate) const IDS: [&str; 2] = ["id", "serial"];

/// A state's hashed parts, by name.
pub fn state_json(state: &impl Game) -> Value {
    let mut parts = Sifted::new(Sieve::WHOLE);
    state.parts(&mut parts);
    parts.values.into()
}

/// Those, and its level.
pub fn whole_json(state: &impl Described) -> Value {
    Sifted::of(state, Sieve::WHOLE).into()
}

/// The name of an enum's variant.
pub fn variant(value: &Value) -> Option<&str> {
    match value {
        Value::Object(fields) if fields.len() == 1 => fields.keys().next().map(String::as_str),
        _ => value.as_str(),
    }
}

/// Where the id of a thing in a list is, and what it is. It is the thing's own, or that of its first
/// field, as when a piece holds a unit.
pub(crate) fn identity(item: &Value) -> Option<([&str; 2], &Value)> {
    fn own(thing: &Value) -> Option<(&'static str, &Value)> {
        let mut fields = thing.as_object()?.iter();
        fields.find_map(|(name, value)| Some((*IDS.iter().find(|id| *id == name)?, value)))
    }

    if let Some((name, id)) = own(item) {
        return Some((["", name], id));
    }
    let (holder, held) = item.as_object()?.iter().next()?;
    own(held).map(|(name, id)| ([holder, name], id))
}

/// A value as JSON or, if JSON cannot hold it, the reason as a string.
pub fn to_json(value: &impl Serialize) -> Value {
    serde_json::to_value(value).unwrap_or_else(|error| format!("<{error}>").into())
}

/// One field with two values. One that is not there is `null`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Change {
    /// Such as `attackers[id=7].health`.
    pub path: String,
    /// Its value in the first.
    pub a: Value,
    /// Its value in the second.
    pub b: Value,
}

impl fmt::Display for Change {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{}: {} -> {}",
            printable::text(&self.path),
            brief(&self.a),
            brief(&self.b)
        )
    }
}

/// A value on one short line.
pub fn brief(value: &Value) -> String {
    let mut text = printable::json(value);
    if let Some((end, _)) = text.char_indices().nth(SHOWN_CHARACTERS) {
        text.replace_range(end.., "...");
    }
    text
}

/// Each innermost field that differs.
pub fn changes(a: &Value, b: &Value) -> Vec<Change> {
    let mut found = Vec::new();
    compare(String::new(), a, b, &mut found);
    found
}

fn compare(path: String, a: &Value, b: &Value, found: &mut Vec<Change>) {
    let pairs = match (a, b) {
        _ if a == b => return,
        (Value::Object(a), Value::Object(b)) => {
            let dot = if path.is_empty() { "" } else { "." };
            let named =
                |fields: &'_ Map<_, _>| fields.keys().map(|name| format!("{dot}{name}")).collect();
            paired(
                (named(a), a.values().collect()),
                (named(b), b.values().collect()),
            )
        }
        (Value::Array(a), Value::Array(b)) if !is_pair(a) || !is_pair(b) => {
            let by_id = has_ids(a) && has_ids(b);
            paired(
                (labels(a, by_id), a.iter().collect()),
                (labels(b, by_id), b.iter().collect()),
            )
        }
        _ => {
            return found.push(Change {
                path,
                a: a.clone(),
                b: b.clone(),
            });
        }
    };
    for (label, a, b) in pairs {
        compare(format!("{path}{label}"), a, b, found);
    }
}

type Labelled<'a> = (Vec<String>, Vec<&'a Value>);

/// Each label of either side, with its value on both.
fn paired<'a>(a: Labelled<'a>, b: Labelled<'a>) -> Vec<(String, &'a Value, &'a Value)> {
    let mut unmatched: std::collections::BTreeMap<_, _> = b.0.iter().zip(b.1).collect();
    let mut pairs = Vec::new();
    for (label, a) in a.0.into_iter().zip(a.1) {
        let b = unmatched.remove(&label).unwrap_or(&Value::Null);
        pairs.push((label, a, b));
    }
    pairs.extend(
        b.0.iter()
            .filter_map(|label| Some((label.clone(), &Value::Null, unmatched.remove(label)?))),
    );
    pairs
}

/// Two numbers, such as a tile, read best whole.
fn is_pair(items: &[Value]) -> bool {
    matches!(items, [Value::Number(_), Value::Number(_)])
}

/// Things with ids are compared by them, so that one leaving does not seem to change all the rest.
fn has_ids(items: &[Value]) -> bool {
    let mut ids = std::collections::BTreeSet::new();
    (items.iter()).all(|item| identity(item).is_some_and(|(_, id)| ids.insert(id.to_string())))
}

fn labels(items: &[Value], by_id: bool) -> Vec<String> {
    let label = |(index, item): (usize, &Value)| match identity(item).filter(|_| by_id) {
        Some((["", name], id)) => format!("[{name}={id}]"),
        Some(([holder, name], id)) => format!("[{holder}.{name}={id}]"),
        None => format!("[{index}]"),
    };
    items.iter().enumerate().map(label).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn changes_name_the_innermost_fields() {
        let a = json!({ "hero": { "at": [1, 2], "bag": ["axe"] }, "foes": [{ "id": 4, "hp": 1 }, { "id": 7, "hp": 9 }] });
        let b = json!({ "hero": { "at": [1, 3], "bag": ["axe", "rope"], "hat": true }, "foes": [{ "id": 7, "hp": 8 }] });

        let lines: Vec<_> = changes(&a, &b).iter().map(Change::to_string).collect();
        let expected = [
            "hero.at: [1,2] -> [1,3]",
            r#"hero.bag[1]: null -> "rope""#,
            "hero.hat: null -> true",
            r#"foes[id=4]: {"id":4,"hp":1} -> null"#,
            "foes[id=7].hp: 9 -> 8",
        ];
        assert_eq!(lines, expected);
    }

    #[test]
    fn a_death_is_one_line_when_the_id_is_of_what_a_piece_holds() {
        let piece = |id| json!({ "unit": { "id": id }, "health": 10 * id });
        let (a, b) = (
            json!([piece(1), piece(2), piece(3)]),
            json!([piece(2), piece(3)]),
        );

        let paths = Vec::from_iter(changes(&a, &b).into_iter().map(|change| change.path));
        assert_eq!(paths, ["[unit.id=1]"]);
    }
}
