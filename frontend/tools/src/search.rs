//! Finding seeds whose generated worlds match an expression over named features.

use std::cell::OnceCell;
use std::fmt;

use sameseed_gen::{Generate, GenerateError};
use sameseed_kernel::{Game, Setup};
use sameseed_session::printable;
use serde_json::Value;

use crate::analysis::{Analysis, SetupOf};
use crate::expression::{self, Condition, ExpressionError, Facts, Scope, Sort, Vocabulary};
use crate::preview::{Piece, PreviewError};

/// Something about a generated world that can be searched for.
pub struct Feature<G: Game> {
    /// Its name in an expression.
    pub name: &'static str,
    /// What it measures, for the help.
    pub about: &'static str,
    /// How it is found.
    pub measure: Measure<G>,
}

impl<G: Game> Feature<G> {
    /// A number that the request alone tells.
    pub const fn asked(
        name: &'static str,
        about: &'static str,
        measure: fn(&G::Request) -> i64,
    ) -> Self {
        Self {
            name,
            about,
            measure: Measure::Asked(measure),
        }
    }

    /// A number that is counted in the generated content.
    pub const fn counted(
        name: &'static str,
        about: &'static str,
        measure: fn(&G::Rules, &G::Content) -> i64,
    ) -> Self {
        Self {
            name,
            about,
            measure: Measure::Counted(measure),
        }
    }
}

/// How a feature is found. What the request alone tells needs nothing to be generated.
pub enum Measure<G: Game> {
    /// A number, from the request.
    Asked(fn(&G::Request) -> i64),
    /// A number, from the generated content.
    Counted(fn(&G::Rules, &G::Content) -> i64),
    /// One or more of some names, which the second function lists.
    Named(Naming<G>, fn(&G::Rules) -> Vec<String>),
}

/// Gives the names that apply to a request. It calls for the content only if it needs it.
type Naming<G> =
    fn(&<G as Game>::Request, &dyn Fn() -> Option<<G as Game>::Content>) -> Vec<String>;

/// An expression that has been checked against a game's features.
pub struct Query<A: Analysis> {
    condition: Condition,
    /// The features that it names, each once.
    named: Vec<&'static Feature<A::Game>>,
}

/// A piece of a seed's world that matches.
#[derive(Debug)]
pub struct Match {
    /// Which piece.
    pub piece: Piece,
    /// The features that the expression names, each a number or a list of names.
    pub features: Vec<(&'static str, Value)>,
}

impl<A: Analysis> Query<A> {
    /// Checks an expression against the features, under some rules.
    pub fn new(
        expression: &str,
        rules: &<A::Game as Game>::Rules,
    ) -> Result<Self, ExpressionError> {
        let word = |feature: &Feature<A::Game>| match feature.measure {
            Measure::Named(_, known) => (feature.name, Sort::Name(known(rules))),
            Measure::Asked(_) | Measure::Counted(_) => (feature.name, Sort::Number),
        };
        let vocabulary = Vocabulary {
            game: A::Game::NAME,
            noun: "feature",
            words: A::FEATURES.iter().map(word).collect(),
        };
        let (condition, used) = expression::parse(expression, &vocabulary)?;
        let named = used.into_iter().map(|place| &A::FEATURES[place]).collect();
        Ok(Self { condition, named })
    }

    /// The first of some pieces of a world that matches.
    pub fn first_match(
        &self,
        setup: &SetupOf<A>,
        pieces: &[Piece],
    ) -> Result<Option<Match>, PreviewError> {
        for &piece in pieces {
            let specimen = Specimen {
                setup,
                request: A::request(setup, piece)?,
                content: OnceCell::new(),
                features: (self.named.iter().map(|named| (*named, OnceCell::new()))).collect(),
            };
            let holds = self.condition.holds(Scope::new(&specimen, &specimen));
            let found = holds.then(|| {
                let names = self.named.iter().map(|feature| feature.name);
                let features = names.filter_map(|name| Some((name, specimen.get(name)?.clone())));
                Match {
                    piece,
                    features: features.collect(),
                }
            });
            specimen.content.into_inner().transpose()?;
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}

impl fmt::Display for Match {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.piece)?;
        let mut features = self.features.iter().filter(|(name, _)| *name != "level");
        features.try_for_each(|(name, value)| {
            write!(formatter, ", {name}")?;
            match value.as_array() {
                Some(names) => (names.iter().filter_map(Value::as_str))
                    .try_for_each(|name| write!(formatter, " {}", printable::text(name))),
                None => write!(formatter, " {value}"),
            }
        })
    }
}

/// One piece of a world, generated only if need be. If that fails it measures as nothing, and the
/// failure is reported afterwards.
struct Specimen<'a, G: Game> {
    setup: &'a Setup<G::Rules>,
    request: G::Request,
    content: OnceCell<Result<G::Content, GenerateError>>,
    features: Vec<(&'static Feature<G>, OnceCell<Value>)>,
}

impl<G: Generate> Specimen<'_, G> {
    fn content(&self) -> Option<&G::Content> {
        self.content
            .get_or_init(|| G::generate(self.setup, &self.request))
            .as_ref()
            .ok()
    }

    fn measure(&self, feature: &Feature<G>) -> Value {
        match feature.measure {
            Measure::Asked(measure) => measure(&self.request).into(),
            Measure::Counted(measure) => (self.content())
                .map_or(0, |content| measure(&self.setup.rules, content))
                .into(),
            Measure::Named(measure, _) => {
                measure(&self.request, &|| self.content().cloned()).into()
            }
        }
    }
}

impl<G: Generate> Facts for Specimen<'_, G> {
    fn get(&self, name: &str) -> Option<&Value> {
        let mut features = self.features.iter();
        let (feature, value) = features.find(|(it, _)| it.name.eq_ignore_ascii_case(name))?;
        Some(value.get_or_init(|| self.measure(feature)))
    }
}

/// How many of something there are, as a feature.
pub fn count(things: impl Iterator) -> i64 {
    things.count() as i64
}
