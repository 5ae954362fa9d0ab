//! Things that move or fade as time passes.

/// The share of what is left that something easing at `rate` covers in `seconds`.
pub fn easing(rate: f32, seconds: f32) -> f32 {
    1.0 - (-rate * seconds).exp()
}

/// Things that each last for a while, oldest first.
pub struct Fading<T> {
    lives: Vec<Life<T>>,
    most: usize,
}

struct Life<T> {
    thing: T,
    age_seconds: f32,
    seconds: f32,
}

impl<T> Fading<T> {
    /// With room for some. A recording at top speed makes more than anyone could follow.
    pub const fn new(most: usize) -> Self {
        Self {
            lives: Vec::new(),
            most,
        }
    }

    /// Adds one that lasts for `seconds`. If there is no room, the oldest makes way.
    pub fn add(&mut self, thing: T, seconds: f32) {
        if self.lives.len() == self.most {
            self.lives.remove(0);
        }
        self.lives.push(Life {
            thing,
            age_seconds: 0.0,
            seconds,
        });
    }

    /// Ages them all, and drops those that are over.
    pub fn advance(&mut self, seconds: f32) {
        self.lives.retain_mut(|life| {
            life.age_seconds += seconds;
            life.age_seconds < life.seconds
        });
    }

    /// Each, with how much of its life has passed, from 0 to 1.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&T, f32)> + ExactSizeIterator {
        (self.lives.iter()).map(|life| (&life.thing, life.age_seconds / life.seconds))
    }

    /// Those that are younger than some seconds, to be changed.
    pub fn recent(&mut self, seconds: f32) -> impl Iterator<Item = &mut T> {
        let recent = self
            .lives
            .iter_mut()
            .filter(move |life| life.age_seconds < seconds);
        recent.map(|life| &mut life.thing)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_ends_in_its_own_time_and_the_oldest_makes_way() {
        let mut fading = Fading::new(3);
        for (thing, seconds) in [('a', 9.0), ('b', 4.0), ('c', 1.0), ('d', 2.0)] {
            fading.add(thing, seconds);
        }
        fading.advance(1.0);
        assert_eq!(Vec::from_iter(fading.iter()), [(&'b', 0.25), (&'d', 0.5)]);
    }
}
