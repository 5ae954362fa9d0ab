//! The places in a state that an expression looks at, and whether each is what it is taken for.
//!
//! A state has no schema, so a place is checked as soon as a recording first has something there.

use super::spelling::Unseen;
use super::{COMMAND, EVENT, EVENTS};
use crate::expression::{Amount, Condition, ExpressionError, Path, Segment, Word, suggestion};
use crate::sieve::{Shape, Wanted};

/// The way to a place from the top of the state: each field, with `None` for a list's items.
type Route = Vec<Option<String>>;

/// What a place is taken for.
enum Use {
    Number,
    List,
    Truth,
    /// Something with a field of this name.
    Holder,
    /// Something that can have this name.
    Named,
}

pub struct Needs {
    pub wanted: Wanted,
    pub unseen: Unseen,
    /// Each with the word to blame if it is wrong.
    unchecked: Vec<(Route, Use, Word)>,
}

impl Needs {
    pub fn of(condition: &Condition, events: Vec<String>, commands: Vec<String>) -> Self {
        let mut needs = Self {
            wanted: Wanted::default(),
            unseen: Unseen::default(),
            unchecked: Vec::new(),
        };
        needs.add_test(condition, &Route::new());

        let enums = [
            (vec![Some(EVENTS.into()), None], events),
            (vec![Some(COMMAND.into())], commands),
        ];
        for (route, mut variants) in enums {
            variants.retain(|variant| !variant.contains('.'));
            if needs.wanted_at(&route[..1]).is_some() && !variants.is_empty() {
                let wanted = needs.want(&route);
                wanted.is_whole = true;
                wanted.shape = Shape::Variants(variants).into();
            }
        }
        needs
    }

    fn want(&mut self, route: &[Option<String>]) -> &mut Wanted {
        route
            .iter()
            .fold(&mut self.wanted, |wanted, step| match step {
                Some(field) => wanted.want_field(field),
                None => wanted.items.get_or_insert_default(),
            })
    }

    fn wanted_at(&self, route: &[Option<String>]) -> Option<&Wanted> {
        route
            .iter()
            .try_fold(&self.wanted, |wanted, step| match step {
                Some(field) => wanted.field(field),
                None => wanted.items.as_deref(),
            })
    }

    /// `item` is the way to the item that is being tested, if one is.
    fn add_test(&mut self, test: &Condition, item: &Route) {
        match test {
            Condition::Any(parts) | Condition::All(parts) => {
                parts.iter().for_each(|part| self.add_test(part, item));
            }
            Condition::Not(part) => self.add_test(part, item),
            Condition::Compare(left, _, right) => {
                self.add_amount(left, item);
                self.add_amount(right, item);
            }
            Condition::Is(path, name) => {
                self.unseen.add(name);
                self.add_value(path, item, Some((Use::Named, name)));
            }
            Condition::True(path) => self.add_value(path, item, Some((Use::Truth, &path.typed))),
            Condition::Changed(path) => self.add_value(path, item, None),
            Condition::Some(list, test) => self.add_list(list, test, item),
        }
    }

    fn add_amount(&mut self, amount: &Amount, item: &Route) {
        match amount {
            Amount::Number(_) => {}
            Amount::Field(path) => self.add_value(path, item, Some((Use::Number, &path.typed))),
            Amount::Count(list, test) => self.add_list(list, test, item),
            Amount::Combine(left, _, right) => {
                self.add_amount(left, item);
                self.add_amount(right, item);
            }
        }
    }

    fn add_value(&mut self, path: &Path, item: &Route, used: Option<(Use, &Word)>) {
        let route = self.route_of(path, item);
        self.want(&route).is_whole = true;
        (self.unchecked).extend(used.map(|(used, word)| (route, used, word.clone())));
    }

    fn add_list(&mut self, list: &Path, test: &Condition, item: &Route) {
        let mut route = self.route_of(list, item);
        self.enter_list(&mut route, &list.typed);
        self.add_test(test, &route);
    }

    fn enter_list(&mut self, route: &mut Route, word: &Word) {
        self.unchecked
            .push((route.clone(), Use::List, word.clone()));
        route.push(None);
        self.want(route);
    }

    fn route_of(&mut self, path: &Path, item: &Route) -> Route {
        let mut route = if path.is_in_item {
            item.clone()
        } else {
            Route::new()
        };
        for segment in &path.segments {
            match segment {
                Segment::Field(name) if route.is_empty() => {
                    let part = if name.text == EVENT {
                        EVENTS
                    } else {
                        &name.text
                    };
                    route.push(Some(part.into()));
                }
                Segment::Field(name) => {
                    self.unchecked
                        .push((route.clone(), Use::Holder, name.clone()));
                    route.push(Some(name.text.clone()));
                }
                Segment::Index(_) => self.enter_list(&mut route, &path.typed),
                Segment::First(test) => {
                    self.enter_list(&mut route, &path.typed);
                    self.add_test(test, &route);
                }
            }
        }
        route
    }

    /// Checks each place whose shape has become known.
    pub fn check(&mut self) -> Result<(), ExpressionError> {
        let mut place = 0;
        while let Some((route, used, word)) = self.unchecked.get(place) {
            let mut wanted = self.wanted_at(route);
            // A list has a name if one of its items has.
            if let (Use::Named, Some(items)) = (used, wanted.and_then(|it| it.items.as_deref())) {
                wanted = Some(items).filter(|it| it.shape.get().is_some()).or(wanted);
            }
            let Some(shape) = wanted.and_then(|wanted| wanted.shape.get()) else {
                place += 1;
                continue;
            };
            if let Some(problem) = misuse(&spelled(route), shape, used, &word.text) {
                let column = word.column;
                return Err(ExpressionError { column, problem });
            }
            self.unchecked.remove(place);
        }
        Ok(())
    }
}

/// Such as `units[].health`.
fn spelled(route: &Route) -> String {
    let step = |step: &Option<String>| step.as_ref().map_or("[]".into(), |it| format!(".{it}"));
    String::from_iter(route.iter().map(step)).split_off(1)
}

/// What is wrong with a use of a place, if anything.
fn misuse(place: &str, shape: &Shape, used: &Use, word: &str) -> Option<String> {
    let has = |names: &[String]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    let hint = |names: &[String]| suggestion(word, names).unwrap_or_default();
    Some(match (used, shape) {
        (Use::Named, _) if word == "null" => return None,
        (Use::Holder | Use::Named, Shape::Variants(names)) if !has(names) => {
            let (hint, names) = (hint(names), names.join(", "));
            format!("there is no `{word}`; {hint}{place} is one of: {names}")
        }
        (Use::Holder, Shape::Fields(names)) if !has(names) => {
            let outside = match place.ends_with("[]") {
                true => ". A path that is outside the item starts with `state.`",
                false => "",
            };
            let (hint, names) = (hint(names), names.join(", "));
            format!("there is no field `{word}`; {hint}{place} has: {names}{outside}")
        }
        (Use::Holder | Use::Number, Shape::List) => {
            format!(
                "{place} is a list: take an item, as with `[0]`, or use `any`, `all` or `count`"
            )
        }
        (Use::Holder, Shape::Number | Shape::Plain) => format!("{place} has no fields"),
        (Use::Number | Use::Named | Use::List, Shape::Fields(names)) => {
            format!("{place} has fields, so name one: {}", names.join(", "))
        }
        (Use::Named, Shape::Number) => {
            format!(
                "{place} is a number; if `{word}` is a field, write `it.{word}` or `state.{word}`"
            )
        }
        (Use::Number, Shape::Name) => format!("{place} is a name, so compare it with `==` or `!=`"),
        (Use::Truth, Shape::Number) => {
            format!("{place} is a number, so it needs a comparison, such as `>= 3`")
        }
        (Use::List, Shape::Number | Shape::Plain | Shape::Variants(_)) => {
            format!("{place} is not a list")
        }
        _ => return None,
    })
}
