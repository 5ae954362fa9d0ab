//! Finding the ticks of a recording at which a condition becomes true.

mod needs;
mod spelling;

use std::fmt;

use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Described, Parts, Playback, Step, Summary, Tick};
use sameseed_session::printable;
use serde::Serialize;
use serde_json::{Map, Value, json};

use self::needs::Needs;
use crate::expression::{self, Condition, ExpressionError, Facts, Scope, Sort, Vocabulary};
use crate::moments::{self, Moment};
use crate::sieve::{Sieve, Sifted};
use crate::{PlayError, fields, schema};

/// What a path can start with, besides a part of the state.
const TICK: &str = "tick";
const SUMMARY: &str = "summary";
const COMMAND: &str = "command";
const EVENTS: &str = "events";
/// The same list, to read well in `event == slain`.
const EVENT: &str = "event";

/// A tick at which the condition becomes true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hit {
    /// The tick.
    pub tick: Tick,
    /// The value then of each path in the expression.
    pub values: Map<String, Value>,
}

/// Its values, on one line.
impl fmt::Display for Hit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |(path, value)| format!("{} = {}", printable::text(path), fields::brief(value));
        formatter.write_str(&Vec::from_iter(self.values.iter().map(shown)).join(", "))
    }
}

/// Why a recording was not searched to its end.
#[derive(Debug, thiserror::Error)]
pub enum FindError {
    /// The expression does not fit the game.
    #[error(transparent)]
    Expression(#[from] ExpressionError),
    /// The recording does not play as it was made.
    #[error(transparent)]
    Play(#[from] PlayError),
}

/// Is told of each tick, with any hit there, and says whether to go on.
pub type Listener<'a> = dyn FnMut(Tick, Option<Hit>) -> bool + 'a;

/// Searches a recording.
pub fn find<G: Described>(
    replay: Replay,
    expression: &str,
    listen: &mut Listener,
) -> Result<(), FindError> {
    let rules = replay.header().rules.clone();
    let mut playback = Playback::<G>::new(replay).map_err(PlayError::from)?;
    let (mut names, state) = (Names(Vec::new()), playback.simulation().state());
    state.parts(&mut names);
    state.show_level(&mut names);
    let variants = [schema::events::<G>(), schema::commands::<G>()];
    let mut search = Search::new(G::NAME, names.0, expression, variants)?;

    let mut misfit = Ok(());
    let played = moments::visit(&mut playback, &mut |moment| {
        let now = Picture::of(&moment, Sieve::new(&search.needs.wanted));
        misfit = search.needs.check();
        search.needs.unseen.see(&now.0);
        misfit.is_ok() && listen(moment.tick, search.judge(moment.tick, now))
    });
    misfit?;
    let descriptions = || json!([schema::all::<G>(), rules.values::<G::Rules>().ok()]);
    search.needs.unseen.check(G::NAME, descriptions)?;
    Ok(played.map_err(PlayError::from)?)
}

struct Names(Vec<&'static str>);

impl Parts for Names {
    fn part(&mut self, name: &'static str, _: &impl Serialize) {
        self.0.push(name);
    }
}

/// As much of one moment as an expression looks at.
struct Picture(Map<String, Value>);

impl Picture {
    fn of<G: Described>(moment: &Moment<G>, sieve: Sieve) -> Self {
        let mut values = Sifted::of(moment.state, sieve);
        let mut add = |name: &str, value: &dyn Fn(Sieve) -> Value| {
            if sieve.field(name).is_wanted() && !values.contains_key(name) {
                values.insert(name.into(), value(sieve.field(name)));
            }
        };
        add(TICK, &|sieve| sieve.sift(&moment.tick));
        add(SUMMARY, &|sieve| {
            sift_summary(&moment.state.summary(), sieve)
        });
        add(EVENTS, &|sieve| sieve.sift(moment.events));
        if let Some(Step::Command(_, command)) = moment.step {
            add(COMMAND, &|sieve| sieve.sift(command));
        }
        Self(values)
    }
}

fn sift_summary(summary: &Summary, sieve: Sieve) -> Value {
    struct Figures<'a>(&'a Summary);

    impl Serialize for Figures<'_> {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            use serde::ser::SerializeStruct;

            let mut fields = serializer.serialize_struct(SUMMARY, self.0.figures.len() + 1)?;
            fields.serialize_field("outcome", &self.0.outcome.to_string())?;
            for (name, figure) in &self.0.figures {
                fields.serialize_field(name, figure)?;
            }
            fields.end()
        }
    }

    sieve.sift(&Figures(summary))
}

impl Facts for Picture {
    fn get(&self, name: &str) -> Option<&Value> {
        let name = if name == EVENT { EVENTS } else { name };
        let mut values = self.0.iter();
        values.find_map(|(key, value)| key.eq_ignore_ascii_case(name).then_some(value))
    }
}

/// A moment once its step is over: with no command and no events.
struct AtRest<'a>(&'a Picture);

impl Facts for AtRest<'_> {
    fn get(&self, name: &str) -> Option<&Value> {
        (self.0.get(name)).filter(|_| ![EVENT, EVENTS, COMMAND].contains(&name))
    }
}

struct Search {
    condition: Condition,
    needs: Needs,
    before: Option<Picture>,
    /// Whether it held at the tick before, and would have gone on holding had nothing more happened.
    is_holding: bool,
}

impl Search {
    fn new(
        game: &'static str,
        mut words: Vec<&'static str>,
        expression: &str,
        [events, commands]: [Vec<String>; 2],
    ) -> Result<Self, ExpressionError> {
        words.extend([TICK, SUMMARY, COMMAND, EVENT, EVENTS]);
        let vocabulary = Vocabulary {
            game,
            noun: "field",
            words: words.into_iter().map(|word| (word, Sort::Data)).collect(),
        };
        let (condition, _) = expression::parse(expression, &vocabulary)?;
        Ok(Self {
            needs: Needs::of(&condition, events, commands),
            condition,
            before: None,
            is_holding: false,
        })
    }

    /// An event or a change is a hit each time, even at one tick after another.
    fn judge(&mut self, tick: Tick, now: Picture) -> Option<Hit> {
        let scope = Scope::new(&now, self.before.as_ref().unwrap_or(&now));
        let holds = self.condition.holds(scope);
        let hit = (holds && !self.is_holding).then(|| {
            let mut values = Map::new();
            self.condition.show(scope, &mut values);
            Hit { tick, values }
        });

        let at_rest = AtRest(&now);
        self.is_holding = holds && self.condition.holds(Scope::new(&at_rest, &at_rest));
        self.before = Some(now);
        hit
    }
}
