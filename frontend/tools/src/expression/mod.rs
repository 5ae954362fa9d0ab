//! The language of `search` and `find`: what an expression is made of, and when it holds.

mod parser;
mod tokens;

use serde_json::{Map, Value};

use crate::fields;

pub(crate) use self::parser::{Sort, Vocabulary, parse};

/// A word is offered in place of another only if they are at least this alike, from 0 to 1.
const LEAST_LIKENESS: f64 = 0.6;

type Comparison = fn(&f64, &f64) -> bool;
type Operation = fn(f64, f64) -> f64;

/// Why an expression cannot be searched for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, serde::Serialize, serde::Deserialize)]
#[error("in the expression at column {column}: {problem}")]
pub struct ExpressionError {
    pub(crate) column: usize,
    pub(crate) problem: String,
}

impl ExpressionError {
    /// Where it is, counted in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What is wrong there.
    pub fn problem(&self) -> &str {
        &self.problem
    }
}

/// Offers the known word that is most like one that is not known, if any is near.
pub(crate) fn suggestion(typed: &str, known: &[impl AsRef<str>]) -> Option<String> {
    let likeness = |word: &str| match word.contains(typed) && typed.len() > 2 {
        true => LEAST_LIKENESS.max(strsim::normalized_damerau_levenshtein(typed, word)),
        false => strsim::normalized_damerau_levenshtein(typed, word),
    };
    let rated = known.iter().map(|word| (likeness(word.as_ref()), word));
    let (best, word) = rated.rev().max_by(|a, b| a.0.total_cmp(&b.0))?;
    (best >= LEAST_LIKENESS).then(|| format!("did you mean `{}`? ", word.as_ref()))
}

#[derive(Clone)]
pub(crate) enum Condition {
    Any(Vec<Self>),
    All(Vec<Self>),
    Not(Box<Self>),
    Compare(Amount, Comparison, Amount),
    /// It has this name or, if it is a list, some item has.
    Is(Path, Word),
    /// It is there, and is neither false nor empty.
    True(Path),
    Changed(Path),
    /// Some item of a list passes a test.
    Some(Path, Box<Self>),
}

#[derive(Clone)]
pub(crate) enum Amount {
    Number(f64),
    Field(Path),
    /// How many items of a list pass a test.
    Count(Path, Box<Condition>),
    Combine(Box<Self>, Operation, Box<Self>),
}

#[derive(Clone)]
pub(crate) struct Word {
    pub text: String,
    pub column: usize,
}

/// A place in the state, or in the item of a list that is being tested.
#[derive(Clone)]
pub(crate) struct Path {
    /// As it was typed.
    pub typed: Word,
    pub is_in_item: bool,
    /// Whether it is looked up as it was at the tick before.
    pub is_before: bool,
    pub segments: Vec<Segment>,
}

#[derive(Clone)]
pub(crate) enum Segment {
    Field(Word),
    Index(usize),
    /// The first item that passes a test.
    First(Condition),
}

/// What the first word of a path can stand for.
pub(crate) trait Facts {
    fn get(&self, name: &str) -> Option<&Value>;
}

/// What is being tested: each as it is now, and as it was at the tick before.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    state: [&'a dyn Facts; 2],
    item: Option<&'a Value>,
    /// The earlier list that the item may have been in, and where it is in its own.
    earlier: (&'a [Value], usize),
}

impl<'a> Scope<'a> {
    pub fn new(now: &'a dyn Facts, before: &'a dyn Facts) -> Self {
        Self {
            state: [now, before],
            item: None,
            earlier: (&[], 0),
        }
    }

    fn value(self, path: &Path) -> Option<&'a Value> {
        self.value_at(path, path.is_before)
    }

    fn value_at(self, path: &Path, is_before: bool) -> Option<&'a Value> {
        let (start, rest) = match &path.segments[..] {
            all if path.is_in_item && is_before => (self.earlier_item()?, all),
            all if path.is_in_item => (self.item?, all),
            [Segment::Field(name), rest @ ..] => {
                (self.state[usize::from(is_before)].get(&name.text)?, rest)
            }
            _ => return None,
        };
        rest.iter().try_fold(start, |value, segment| match segment {
            Segment::Field(name) => field(value, &name.text),
            Segment::Index(index) => value.get(index),
            Segment::First(test) => {
                let mut items = self.each(value.as_array()?, &[]);
                items.find(|scope| test.holds(*scope))?.item
            }
        })
    }

    /// An item with an id is known by that, wherever in its list it has got to.
    fn earlier_item(self) -> Option<&'a Value> {
        let (list, place) = self.earlier;
        let Some(identity) = fields::identity(self.item?) else {
            return list.get(place);
        };
        let (ahead, behind) = list.split_at(place.min(list.len()));
        (behind.iter().chain(ahead)).find(|item| fields::identity(item) == Some(identity))
    }

    fn items(self, list: &Path) -> impl Iterator<Item = Self> + use<'a> {
        let [items, earlier] = [list.is_before, true].map(|is_before| {
            let items = self.value_at(list, is_before).and_then(Value::as_array);
            items.map_or(&[][..], Vec::as_slice)
        });
        self.each(items, earlier)
    }

    fn each(
        self,
        items: &'a [Value],
        earlier: &'a [Value],
    ) -> impl Iterator<Item = Self> + use<'a> {
        items.iter().enumerate().map(move |(place, item)| Self {
            item: Some(item),
            earlier: (earlier, place),
            ..self
        })
    }
}

/// A variant with nothing in it is its own name, which so counts as its only field.
fn field<'a>(value: &'a Value, name: &str) -> Option<&'a Value> {
    match value {
        Value::Object(fields) => fields
            .iter()
            .find_map(|(key, value)| key.eq_ignore_ascii_case(name).then_some(value)),
        Value::String(text) => text.eq_ignore_ascii_case(name).then_some(value),
        _ => None,
    }
}

fn is_named(value: &Value, name: &str) -> bool {
    match value {
        Value::Null => name == "null",
        Value::Bool(truth) => name.parse() == Ok(*truth),
        Value::Array(items) => items.iter().any(|item| is_named(item, name)),
        _ => fields::variant(value).is_some_and(|variant| variant.eq_ignore_ascii_case(name)),
    }
}

impl Condition {
    pub fn holds(&self, scope: Scope) -> bool {
        match self {
            Self::Any(parts) => parts.iter().any(|part| part.holds(scope)),
            Self::All(parts) => parts.iter().all(|part| part.holds(scope)),
            Self::Not(part) => !part.holds(scope),
            Self::Compare(left, compare, right) => (left.of(scope).zip(right.of(scope)))
                .is_some_and(|(left, right)| compare(&left, &right)),
            Self::Is(path, name) => is_named(scope.value(path).unwrap_or(&Value::Null), &name.text),
            Self::True(path) => match scope.value(path) {
                None | Some(Value::Null | Value::Bool(false)) => false,
                Some(value) => value.as_array().is_none_or(|items| !items.is_empty()),
            },
            Self::Changed(path) => scope.value_at(path, false) != scope.value_at(path, true),
            Self::Some(list, test) => scope.items(list).any(|item| test.holds(item)),
        }
    }

    /// Adds the value of each path outside any list's test. Of a list it keeps the items that pass.
    pub fn show(&self, scope: Scope, values: &mut Map<String, Value>) {
        match self {
            Self::Any(parts) | Self::All(parts) => {
                parts.iter().for_each(|part| part.show(scope, values));
            }
            // No item passes, so all are shown.
            Self::Not(part) if let Self::Is(path, _) = &**part => path.show(scope, values),
            Self::Not(part) => part.show(scope, values),
            Self::Compare(left, _, right) => {
                left.show(scope, values);
                right.show(scope, values);
            }
            Self::Is(path, name) if scope.value(path).is_some_and(Value::is_array) => {
                let passes = |item: Scope| item.item.is_some_and(|it| is_named(it, &name.text));
                path.show_items(scope, &passes, values);
            }
            Self::Is(path, _) | Self::True(path) | Self::Changed(path) => path.show(scope, values),
            Self::Some(list, test) => list.show_items(scope, &|item| test.holds(item), values),
        }
    }
}

impl Amount {
    /// There is none if a field is missing, as a unit's is once it has died.
    fn of(&self, scope: Scope) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Field(path) => match scope.value(path)? {
                Value::String(decimal) => decimal.parse().ok(),
                value => value.as_f64(),
            },
            Self::Count(list, test) => {
                Some(scope.items(list).filter(|item| test.holds(*item)).count() as f64)
            }
            Self::Combine(left, operate, right) => Some(operate(left.of(scope)?, right.of(scope)?)),
        }
    }

    fn show(&self, scope: Scope, values: &mut Map<String, Value>) {
        match self {
            Self::Number(_) => {}
            Self::Field(path) => path.show(scope, values),
            Self::Count(list, _) => {
                let count = self.of(scope).map(|count| count as u64);
                values.insert(format!("count({})", list.typed.text), count.into());
            }
            Self::Combine(left, _, right) => {
                left.show(scope, values);
                right.show(scope, values);
            }
        }
    }
}

impl Path {
    fn label(&self) -> String {
        match self.is_before {
            true => format!("before({})", self.typed.text),
            false => self.typed.text.clone(),
        }
    }

    fn show(&self, scope: Scope, values: &mut Map<String, Value>) {
        values.insert(self.label(), scope.value(self).cloned().unwrap_or_default());
    }

    fn show_items(
        &self,
        scope: Scope,
        passes: &dyn Fn(Scope) -> bool,
        values: &mut Map<String, Value>,
    ) {
        let passed = scope.items(self).filter(|item| passes(*item));
        let shown = values
            .entry(self.label())
            .or_insert(Value::Array(Vec::new()));
        if let Value::Array(shown) = shown {
            shown.extend(passed.filter_map(|item| item.item.cloned()));
        }
    }
}
