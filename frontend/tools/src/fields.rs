//! A state as JSON, and the fields in which two differ.

use std::fmt;

use sameseed_kernel::{Game, Parts};
use sameseed_session::printable;
use serde::Serialize;
use serde_json::{Map, Value};

/// A longer value is cut short in text.
const SHOWN_CHARACTERS: usize = 100;

/// A state's parts, by name.
pub fn state_json(state: &impl Game) -> Value {
    struct Json(Map<String, Value>);

    impl Parts for Json {
        fn part(&mut self, name: &'static str, value: &impl Serialize) {
            self.0.insert(name.into(), to_json(value));
        }
    }

    let mut parts = Json(Map::new());
    state.parts(&mut parts);
    parts.0.into()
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
    items
        .iter()
        .all(|item| item.get("id").is_some_and(|id| ids.insert(id.to_string())))
}

fn labels(items: &[Value], by_id: bool) -> Vec<String> {
    let label = |(index, item): (usize, &Value)| match by_id {
        true => format!("[id={}]", item["id"]),
        false => format!("[{index}]"),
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
}
