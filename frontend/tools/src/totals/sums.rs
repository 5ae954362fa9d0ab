//! How sure a ratio is. Whole games are the samples, since the fights of one game are not independent.

use std::ops::RangeInclusive;

use serde_json::Value;

/// Of the normal distribution, 95% is within this many standard deviations.
const NORMAL_95: f64 = 1.96;
/// Fewer games than this say too little of their own spread.
const LEAST_GAMES: f64 = 5.0;
/// A game is the number 1, and then its part and its whole under each of two sets of rules.
const TERMS: usize = 5;

/// A 95% confidence interval.
pub type Interval = RangeInclusive<f64>;

/// The values that a ratio can have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    /// From 0 to 1.
    Share,
    /// From 0 up.
    Amount,
    /// Any, as a score may have.
    Signed,
}

impl Scale {
    /// That of a ratio with a name, whose dividend is the count `part`.
    pub fn of(name: &str, part: &str) -> Self {
        match part {
            "score" => Self::Signed,
            _ if name.ends_with("_rate") => Self::Share,
            _ => Self::Amount,
        }
    }

    /// An estimate that is off the scale shows that it is the wrong one.
    fn limit(self, estimate: f64, interval: &Interval) -> Interval {
        let least = if self == Self::Signed || estimate < 0.0 {
            f64::MIN
        } else {
            0.0
        };
        let most = if self == Self::Share && estimate <= 1.0 {
            1.0
        } else {
            f64::MAX
        };
        interval.start().max(least)..=interval.end().min(most)
    }
}

/// The product of each two terms of a game, summed over games.
#[derive(Clone, Default)]
pub struct Sums([f64; TERMS * (TERMS + 1) / 2]);

/// The place of a product. Those of the first set of rules come first.
fn place(a: usize, b: usize) -> usize {
    a.max(b) * (a.max(b) + 1) / 2 + a.min(b)
}

impl Sums {
    /// Adds a game, unless it has nothing to do with this ratio.
    pub fn add(&mut self, arms: [[i64; 2]; 2]) {
        let [[a, b], [c, d]] = arms;
        let terms = [i64::from(arms != [[0; 2]; 2]), a, b, c, d].map(|term| term as f64);
        for (row, first) in terms.iter().enumerate() {
            for (column, second) in terms[..=row].iter().enumerate() {
                self.0[place(row, column)] += first * second;
            }
        }
    }

    /// Without the zeros at its end.
    pub fn json(&self) -> Value {
        let length = self
            .0
            .iter()
            .rposition(|sum| *sum != 0.0)
            .map_or(0, |last| last + 1);
        self.0[..length].iter().map(|sum| *sum as i64).collect()
    }

    pub fn merge(&mut self, json: &Value) -> Option<()> {
        for (sum, more) in self.0.iter_mut().zip(json.as_array()?) {
            *sum += more.as_f64()?;
        }
        Some(())
    }

    fn product(&self, a: usize, b: usize) -> f64 {
        self.0[place(a, b)]
    }

    /// The totals of the part and of the whole.
    fn totals(&self, arm: usize) -> [f64; 2] {
        [1, 2].map(|term| self.product(0, 2 * arm + term))
    }

    pub fn ratio(&self, arm: usize) -> f64 {
        let [part, whole] = self.totals(arm);
        part / whole
    }

    /// How much a ratio moves with a game's part, and with its whole.
    fn slopes(&self, arm: usize) -> [f64; 2] {
        let [_, whole] = self.totals(arm);
        [1.0 / whole, -self.ratio(arm) / whole]
    }

    /// Of the first ratio.
    pub fn interval(&self, scale: Scale) -> Option<Interval> {
        let [part, whole] = self.totals(0);
        let is_share_of_games =
            [self.product(1, 1), self.product(1, 2), self.product(2, 2)] == [part, part, whole];
        if scale == Scale::Share && is_share_of_games && whole > 0.0 {
            return Some(wilson(part / whole, whole));
        }
        let [by_part, by_whole] = self.slopes(0);
        let interval = self.around(self.ratio(0), [0.0, by_part, by_whole, 0.0, 0.0])?;
        Some(scale.limit(self.ratio(0), &interval))
    }

    /// Of the second ratio less the first. Each seed is paired with itself, so its luck cancels.
    pub fn interval_of_difference(&self) -> Option<Interval> {
        let [[a, b], [c, d]] = [0, 1].map(|arm| self.slopes(arm));
        self.around(self.ratio(1) - self.ratio(0), [0.0, -a, -b, c, d])
    }

    /// The delta method, with Student's t.
    fn around(&self, estimate: f64, slopes: [f64; TERMS]) -> Option<Interval> {
        let pairs = (0..TERMS).flat_map(|a| (0..TERMS).map(move |b| (a, b)));
        let squares: f64 = pairs
            .map(|(a, b)| slopes[a] * slopes[b] * self.product(a, b))
            .sum();
        let games = self.product(0, 0);
        let margin = student_95(games - 1.0) * (squares.max(0.0) * games / (games - 1.0)).sqrt();
        (games >= LEAST_GAMES && estimate.is_finite())
            .then_some(estimate - margin..=estimate + margin)
    }
}

/// The first terms of Fisher's series, which are within 1% from four degrees of freedom on.
fn student_95(freedom: f64) -> f64 {
    NORMAL_95 + 2.372 / freedom + 2.823 / freedom.powi(2) + 2.556 / freedom.powi(3)
}

/// Wilson's interval, which is still right when nearly all games, or none, are won.
fn wilson(share: f64, games: f64) -> Interval {
    let weight = NORMAL_95.powi(2) / games;
    let margin = (weight * share * (1.0 - share) + weight.powi(2) / 4.0).sqrt();
    let [low, high] =
        [-margin, margin].map(|margin| (share + weight / 2.0 + margin) / (1.0 + weight));
    low..=high
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sums(games: impl IntoIterator<Item = [[i64; 2]; 2]>) -> Sums {
        let mut sums = Sums::default();
        games.into_iter().for_each(|game| sums.add(game));
        sums
    }

    fn shown(interval: Option<Interval>) -> String {
        interval.map_or("none".into(), |interval| format!("{interval:.2?}"))
    }

    #[test]
    fn a_share_of_games_has_wilsons_interval() {
        let wins = |won| sums((0..10).map(|game| [[i64::from(game < won), 1], [0, 0]]));
        assert_eq!(shown(wins(8).interval(Scale::Share)), "0.49..=0.94");
        assert_eq!(shown(wins(10).interval(Scale::Share)), "0.72..=1.00");
    }

    /// Their mean is 30 and its standard error 7.071. For four degrees of freedom, t is 2.776.
    #[test]
    fn a_mean_has_students_interval() {
        let scores = [10, 20, 30, 40, 50].map(|score| [[score, 1], [0, 0]]);
        assert_eq!(shown(sums(scores).interval(Scale::Amount)), "10.42..=49.58");
        assert_eq!(
            shown(sums(scores.into_iter().skip(1)).interval(Scale::Amount)),
            "none"
        );
    }

    #[test]
    fn an_interval_has_only_possible_values() {
        let uneven = sums([9, 10, 10, 10, 2].map(|hits| [[hits, 10], [0, 0]]));
        assert_eq!(shown(uneven.interval(Scale::Share)), "0.39..=1.00");
        let rare = sums([0, 0, 0, 0, 50].map(|damage| [[damage, 1], [0, 0]]));
        assert_eq!(shown(rare.interval(Scale::Amount)), "0.00..=37.69");
        assert_eq!(
            shown(sums([[[0, 1], [0, 0]]; 5]).interval(Scale::Amount)),
            "0.00..=0.00"
        );
    }

    #[test]
    fn pairing_finds_a_small_gain_among_wide_luck() {
        let gains = [(100, 1), (900, 2), (400, 3), (50, 4), (700, 5)];
        let sums = sums(gains.map(|(luck, gain)| [[luck, 1], [luck + gain, 1]]));
        assert_eq!(shown(sums.interval_of_difference()), "1.04..=4.96");
    }
}
