//! Parsing an expression, and checking each name in it against a game's features.
//!
//! ```text
//! any     = all {"or" all}
//! all     = test {"and" test}
//! test    = "not" test | "(" any ")" | feature ("==" | "!=") name | sum comparison sum
//! sum     = product {("+" | "-") product}
//! product = term {("*" | "/") term}
//! term    = number | feature | "-" term | "(" sum ")"
//! ```

use sameseed_gen::Generate;
use sameseed_kernel::Game;

use super::tokens::{self, Token};
use super::{Feature, Measure, Specimen};

/// Keeps the parser's recursion shallow.
const MOST_TOKENS: usize = 400;

type Comparison = fn(&f64, &f64) -> bool;
type Operation = fn(f64, f64) -> f64;

const COMPARISONS: [(&str, Comparison); 6] = [
    ("==", f64::eq),
    ("!=", f64::ne),
    ("<", f64::lt),
    ("<=", f64::le),
    (">", f64::gt),
    (">=", f64::ge),
];
/// The loosest first.
const OPERATIONS: [[(&str, Operation); 2]; 2] = [
    [("+", |a, b| a + b), ("-", |a, b| a - b)],
    [("*", |a, b| a * b), ("/", |a, b| a / b)],
];

/// Why an expression cannot be searched for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("in the expression at column {column}: {problem}")]
pub struct ExpressionError {
    pub(super) column: usize,
    pub(super) problem: String,
}

impl ExpressionError {
    /// Where it is, counted in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

pub(super) enum Condition<G: Game> {
    Any(Vec<Self>),
    All(Vec<Self>),
    Not(Box<Self>),
    Compare(Amount<G>, Comparison, Amount<G>),
    Has(&'static Feature<G>, String),
}

pub(super) enum Amount<G: Game> {
    Number(f64),
    Feature(&'static Feature<G>),
    Combine(Box<Self>, Operation, Box<Self>),
}

impl<G: Generate> Condition<G> {
    pub fn holds(&self, specimen: &Specimen<G>) -> bool {
        match self {
            Self::Any(parts) => parts.iter().any(|part| part.holds(specimen)),
            Self::All(parts) => parts.iter().all(|part| part.holds(specimen)),
            Self::Not(part) => !part.holds(specimen),
            Self::Compare(left, compare, right) => compare(&left.of(specimen), &right.of(specimen)),
            Self::Has(feature, name) => specimen.names(feature).contains(name),
        }
    }
}

impl<G: Generate> Amount<G> {
    fn of(&self, specimen: &Specimen<G>) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Feature(feature) => specimen.number(feature) as f64,
            Self::Combine(left, operate, right) => operate(left.of(specimen), right.of(specimen)),
        }
    }
}

type Parsed<T> = Result<T, ExpressionError>;

/// The condition, and the features that it names.
pub(super) fn parse<G: Generate>(
    expression: &str,
    rules: &G::Rules,
    features: &'static [Feature<G>],
) -> Parsed<(Condition<G>, Vec<&'static Feature<G>>)> {
    let tokens = tokens::split(expression)?;
    let end_column = expression.chars().count() + 1;
    let mut parser = Parser {
        tokens,
        next: MOST_TOKENS,
        end_column,
        rules,
        features,
        named: Vec::new(),
    };
    if parser.peek().is_some() {
        return parser.fail(format!(
            "an expression may have at most {MOST_TOKENS} words and signs"
        ));
    }

    parser.next = 0;
    let condition = parser.any()?;
    match parser.peek() {
        None => Ok((condition, parser.named)),
        Some(_) => parser.fail("expected `and`, `or` or the end"),
    }
}

struct Parser<'a, G: Game> {
    tokens: Vec<(usize, Token)>,
    next: usize,
    end_column: usize,
    rules: &'a G::Rules,
    features: &'static [Feature<G>],
    named: Vec<&'static Feature<G>>,
}

impl<G: Generate> Parser<'_, G> {
    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.next).map(|(_, token)| token)
    }

    fn fail<T>(&self, problem: impl Into<String>) -> Parsed<T> {
        let column = self
            .tokens
            .get(self.next)
            .map_or(self.end_column, |(column, _)| *column);
        Err(ExpressionError {
            column,
            problem: problem.into(),
        })
    }

    fn take(&mut self, word: &str) -> bool {
        let is_next = matches!(self.peek(), Some(Token::Word(next)) if next == word);
        self.next += usize::from(is_next);
        is_next
    }

    fn take_one_of<T: Copy>(&mut self, signs: &[(&str, T)]) -> Option<T> {
        signs
            .iter()
            .find(|(sign, _)| self.take(sign))
            .map(|(_, meaning)| *meaning)
    }

    fn close<T>(&mut self, inside: T) -> Parsed<T> {
        if self.take(")") {
            Ok(inside)
        } else {
            self.fail("expected `)`")
        }
    }

    fn any(&mut self) -> Parsed<Condition<G>> {
        self.list("or", |parser| {
            parser.list("and", Self::test).map(Condition::All)
        })
        .map(Condition::Any)
    }

    fn list(
        &mut self,
        joint: &str,
        part: fn(&mut Self) -> Parsed<Condition<G>>,
    ) -> Parsed<Vec<Condition<G>>> {
        let mut parts = vec![part(self)?];
        while self.take(joint) {
            parts.push(part(self)?);
        }
        Ok(parts)
    }

    fn test(&mut self) -> Parsed<Condition<G>> {
        if self.take("not") {
            return Ok(Condition::Not(self.test()?.into()));
        }
        if self.brackets_hold_a_test() && self.take("(") {
            let inside = self.any()?;
            return self.close(inside);
        }
        if let Some(
            feature @ Feature {
                measure: Measure::Named(_, known),
                ..
            },
        ) = self.feature_ahead()
        {
            self.use_feature(feature);
            return self.naming(feature, &known(self.rules));
        }

        let left = self.amount(0)?;
        match self.take_one_of(&COMPARISONS) {
            Some(compare) => Ok(Condition::Compare(left, compare, self.amount(0)?)),
            None => self.fail("expected a comparison, such as `>= 3`"),
        }
    }

    /// Whether the brackets that open here have a comparison in them, and not just a sum.
    fn brackets_hold_a_test(&self) -> bool {
        let mut depth = 0;
        for (_, token) in &self.tokens[self.next..] {
            match token {
                Token::Word(word) if word == "(" => depth += 1,
                Token::Word(word) if word == ")" => depth -= 1,
                Token::Word(word) if COMPARISONS.iter().any(|(sign, _)| sign == word) => {
                    return true;
                }
                _ => {}
            }
            if depth <= 0 {
                break;
            }
        }
        false
    }

    /// A shell may have eaten the quotes, so a bare word will do for the name.
    fn naming(&mut self, feature: &'static Feature<G>, known: &[String]) -> Parsed<Condition<G>> {
        let Some(is_wanted) = self.take_one_of(&[("==", true), ("!=", false)]) else {
            return self.fail(format!(
                "{} is a name, so it takes `==` or `!=`",
                feature.name
            ));
        };
        let has = match self.peek() {
            Some(Token::Text(name) | Token::Word(name)) if known.contains(name) => {
                Condition::Has(feature, name.clone())
            }
            _ => return self.fail(format!("{} is one of: {}", feature.name, known.join(", "))),
        };
        self.next += 1;
        Ok(if is_wanted {
            has
        } else {
            Condition::Not(has.into())
        })
    }

    /// An amount joined by the operations from the nth loosest on.
    fn amount(&mut self, looseness: usize) -> Parsed<Amount<G>> {
        let Some(operations) = OPERATIONS.get(looseness) else {
            return self.term();
        };
        let mut amount = self.amount(looseness + 1)?;
        while let Some(operate) = self.take_one_of(operations) {
            amount = Amount::Combine(amount.into(), operate, self.amount(looseness + 1)?.into());
        }
        Ok(amount)
    }

    fn term(&mut self) -> Parsed<Amount<G>> {
        if self.take("-") {
            return Ok(Amount::Combine(
                Amount::Number(0.0).into(),
                |a, b| a - b,
                self.term()?.into(),
            ));
        }
        if self.take("(") {
            let inside = self.amount(0)?;
            return self.close(inside);
        }

        match (self.feature_ahead(), self.peek()) {
            (
                Some(Feature {
                    name,
                    measure: Measure::Named(..),
                    ..
                }),
                _,
            ) => self.fail(format!("{name} is a name, not a number")),
            (Some(feature), _) => Ok(Amount::Feature(self.use_feature(feature))),
            (_, Some(&Token::Number(number))) => {
                self.next += 1;
                Ok(Amount::Number(number))
            }
            (_, Some(Token::Word(word))) if word.starts_with(char::is_alphabetic) => {
                let names: Vec<_> = self.features.iter().map(|feature| feature.name).collect();
                self.fail(format!(
                    "there is no feature `{word}`; {} has: {}",
                    G::NAME,
                    names.join(", ")
                ))
            }
            _ => self.fail("expected a number or a feature"),
        }
    }

    fn feature_ahead(&self) -> Option<&'static Feature<G>> {
        let is_next = |feature: &&Feature<G>| matches!(self.peek(), Some(Token::Word(word)) if word == feature.name);
        self.features.iter().find(is_next)
    }

    fn use_feature(&mut self, feature: &'static Feature<G>) -> &'static Feature<G> {
        self.next += 1;
        if !self.named.iter().any(|named| named.name == feature.name) {
            self.named.push(feature);
        }
        feature
    }
}
