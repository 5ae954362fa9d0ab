//! Changing each number of an edition in turn, to see whether any recording notices.

use std::collections::BTreeMap;

use sameseed_gen::AuditError;
use sameseed_kernel::Tick;
use sameseed_kernel::replay::Replay;
use sameseed_kernel::rules::{RulesError, RulesRef};
use toml::{Table, Value};

use super::{Kind, Usage};
use crate::{GameTools, PlayError};

/// A number is changed by the first of these shares of itself that changes the rules' hash.
const SHARES: [f64; 2] = [0.1, 0.5];

/// One number in an edition's file.
#[derive(Clone)]
pub struct Number {
    /// Such as `blueprints.picket.powers[0].within`.
    pub name: String,
    /// The keys that lead to it, or to the outermost list that it is in. An override must give all of that.
    keys: Vec<String>,
    /// What is there.
    holder: Value,
    /// Which of the numbers in that it is.
    nth: usize,
}

/// A number with each of the other values that it is tried at: one above and one below, if the rules allow.
pub struct Tweak {
    /// The number.
    pub number: Number,
    holders: Vec<Value>,
}

/// A recording that plays as it was made.
pub struct Witness {
    /// The recording.
    pub replay: Replay,
    /// What it exercises.
    pub usage: Usage,
}

/// Every number of an edition.
pub fn numbers(game: &dyn GameTools, edition: &str) -> Result<Vec<Number>, RulesError> {
    fn gather(table: &Table, outer: &[String], numbers: &mut Vec<Number>) {
        for (key, holder) in table {
            let keys = [outer, std::slice::from_ref(key)].concat();
            if let Value::Table(inner) = holder {
                gather(inner, &keys, numbers);
                continue;
            }
            let mut copy = holder.clone();
            let names = numbers_in(&mut copy, keys.join(".")).into_iter();
            numbers.extend(names.enumerate().map(|(nth, (name, _))| Number {
                name,
                keys: keys.clone(),
                holder: holder.clone(),
                nth,
            }));
        }
    }

    let mut numbers = Vec::new();
    gather(&game.values(&game.rules(edition, "")?)?, &[], &mut numbers);
    Ok(numbers)
}

fn numbers_in(value: &mut Value, name: String) -> Vec<(String, &mut Value)> {
    match value {
        Value::Integer(_) | Value::Float(_) => vec![(name, value)],
        Value::Array(items) => (items.iter_mut().enumerate())
            .flat_map(|(index, item)| numbers_in(item, format!("{name}[{index}]")))
            .collect(),
        Value::Table(fields) => (fields.iter_mut())
            .flat_map(|(key, field)| numbers_in(field, format!("{name}.{key}")))
            .collect(),
        _ => Vec::new(),
    }
}

impl Number {
    /// How it can be changed. It cannot if no other value is allowed, or if it is in no hash, as a
    /// figure of the scenery is not.
    pub fn tweak(self, game: &dyn GameTools, standard: &RulesRef) -> Option<Tweak> {
        let is_change = |holder: &Value| {
            let overrides = self.written_into("", holder);
            let rules = overrides.and_then(|text| game.rules(&standard.id, &text).ok());
            rules.is_some_and(|rules| rules.hash != standard.hash)
        };
        let changed =
            |sign: f64| (SHARES.iter().map(|share| self.moved(sign * share))).find(is_change);
        let holders = Vec::from_iter([1.0, -1.0].into_iter().filter_map(changed));
        let number = self;
        (!holders.is_empty()).then_some(Tweak { number, holders })
    }

    /// Whether it is in the part of the rules that has some name.
    pub fn is_within(&self, name: &str) -> bool {
        super::is_within(&self.name, name)
    }

    /// A whole number moves by at least 1, and 0.0 as if it were 1.0.
    fn moved(&self, share: f64) -> Value {
        let mut holder = self.holder.clone();
        match numbers_in(&mut holder, String::new())
            .swap_remove(self.nth)
            .1
        {
            Value::Integer(whole) => {
                let step = (whole.abs() as f64 * share.abs()).round().max(1.0);
                *whole += step.copysign(share) as i64;
            }
            Value::Float(zero) if *zero == 0.0 => *zero = share,
            Value::Float(decimal) => *decimal += decimal.abs() * share,
            _ => {}
        }
        holder
    }

    /// Some overrides with a new holder, unless they already replace the edition's.
    fn written_into(&self, overrides: &str, holder: &Value) -> Option<String> {
        let mut all: Table = overrides.parse().ok()?;
        let (last, outer) = self.keys.split_last()?;
        let table = outer.iter().try_fold(&mut all, |table, key| {
            table
                .entry(key)
                .or_insert(Table::new().into())
                .as_table_mut()
        })?;
        let is_new = table.insert(last.clone(), holder.clone()).is_none();
        is_new.then(|| all.to_string())
    }
}

impl Tweak {
    /// The place of a witness that fails when the number is changed, and the tick at which it does.
    ///
    /// Those that exercise the number's own content are asked first. Playing is quicker than an audit,
    /// which alone notices what only a generator or an opponent reads.
    pub fn noticed_by(
        &self,
        game: &dyn GameTools,
        witnesses: &[&Witness],
    ) -> Option<(usize, Tick)> {
        let mut order = Vec::from_iter(0..witnesses.len());
        order.sort_by_key(|place| !self.concerns(&witnesses[*place].usage));

        let mut rules = BTreeMap::new();
        let mut changed = |witness: &Witness, nth: usize| {
            let mut header = witness.replay.header().clone();
            let (id, overrides) = (&header.rules.id, &header.rules.overrides);
            let known = rules.entry((overrides.clone(), nth)).or_insert_with(|| {
                let overrides = self.number.written_into(overrides, &self.holders[nth])?;
                game.rules(id, &overrides).ok()
            });
            header.rules = known.clone()?;
            Some(witness.replay.clone().with_header(header))
        };
        let ways = [false, true].into_iter();
        let mut ways =
            ways.flat_map(|audits| (0..self.holders.len()).map(move |nth| (audits, nth)));
        ways.find_map(|(audits, nth)| {
            order.iter().find_map(|&place| {
                let witness = witnesses[place];
                let tick = failing_tick(game, changed(witness, nth)?, audits)?;
                // A scene that was edited fails its audit whatever the rules are.
                let is_sound =
                    !audits || failing_tick(game, witness.replay.clone(), true).is_none();
                is_sound.then_some((place, tick))
            })
        })
    }

    /// Whether the number is of a piece of content that is used.
    pub fn concerns(&self, usage: &Usage) -> bool {
        (usage.keys()).any(|(kind, name)| *kind == Kind::Content && self.number.is_within(name))
    }
}

fn failing_tick(game: &dyn GameTools, replay: Replay, audits: bool) -> Option<Tick> {
    if !audits {
        return match game.verify(replay) {
            Err(PlayError::Fault(fault)) => Some(fault.tick()),
            _ => None,
        };
    }
    match game.audit(replay, &mut |_| true) {
        Err(AuditError::Fault(fault)) => Some(fault.tick()),
        Err(
            AuditError::Content(tick) | AuditError::Opponent(tick) | AuditError::Seat { tick, .. },
        ) => Some(tick),
        _ => None,
    }
}
