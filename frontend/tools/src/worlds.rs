//! What every seed generates under one set of rules and options.

use std::sync::Arc;

use sameseed_kernel::{Seed, Setup, Tick};

use crate::analysis::{Analysis, SetupOf};
use crate::expression::ExpressionError;
use crate::preview::{Piece, Preview, PreviewError};
use crate::search::{Match, Measure, Query};

/// Gives the first of some pieces of a seed's world that matches an expression.
pub type SeedQuery =
    Box<dyn Fn(&Seed, &[Piece]) -> Result<Option<Match>, PreviewError> + Send + Sync>;

/// A game's worlds. Its rules are read once, and shared by all seeds.
pub trait Worlds: Send + Sync {
    /// See [`Analysis::usual_length`].
    fn usual_length(&self) -> Tick;

    /// See [`Analysis::pieces`].
    fn pieces(&self, seed: &Seed) -> Vec<Piece>;

    /// See [`Analysis::preview`].
    fn preview(&self, seed: &Seed, piece: Piece) -> Result<Box<dyn Preview>, PreviewError>;

    /// What they can be searched by.
    fn terms(&self) -> Vec<Term>;

    /// Checks an expression against the game's features.
    fn query(&self, expression: &str) -> Result<SeedQuery, ExpressionError>;
}

/// Something that can be searched for.
pub struct Term {
    /// Its name in an expression.
    pub name: &'static str,
    /// What it measures.
    pub about: &'static str,
    /// The names that it can equal, unless it is a number.
    pub values: Vec<String>,
}

/// The worlds that differ from one only in their seeds.
pub(crate) struct WorldsOf<A: Analysis>(pub Arc<SetupOf<A>>);

fn reseeded<R>(setup: &Setup<R>, seed: &Seed) -> Setup<R> {
    Setup {
        rules: Arc::clone(&setup.rules),
        seed: seed.clone(),
        options: setup.options.clone(),
    }
}

impl<A: Analysis> Worlds for WorldsOf<A> {
    fn usual_length(&self) -> Tick {
        A::usual_length(&self.0)
    }

    fn pieces(&self, seed: &Seed) -> Vec<Piece> {
        A::pieces(&reseeded(&self.0, seed))
    }

    fn preview(&self, seed: &Seed, piece: Piece) -> Result<Box<dyn Preview>, PreviewError> {
        A::preview(&reseeded(&self.0, seed), piece)
    }

    fn terms(&self) -> Vec<Term> {
        let terms = A::FEATURES.iter().map(|feature| Term {
            name: feature.name,
            about: feature.about,
            values: match feature.measure {
                Measure::Named(_, all) => all(&self.0.rules),
                Measure::Asked(_) | Measure::Counted(_) => Vec::new(),
            },
        });
        terms.collect()
    }

    fn query(&self, expression: &str) -> Result<SeedQuery, ExpressionError> {
        let (query, setup) = (
            Query::<A>::new(expression, &self.0.rules)?,
            Arc::clone(&self.0),
        );
        Ok(Box::new(move |seed, pieces| {
            query.first_match(&reseeded(&setup, seed), pieces)
        }))
    }
}
