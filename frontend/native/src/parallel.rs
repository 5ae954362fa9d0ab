//! Doing one piece of work for many items on all cores, with each result given as soon as it may be.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// Workers wait once this many results are unread, as when the output is blocked.
const UNREAD_RESULTS: usize = 256;
/// How often results that are held back are looked at again.
const PAUSE: Duration = Duration::from_millis(50);

/// The order in which results are given.
#[derive(Clone, Copy)]
pub enum Order {
    /// That of the items.
    Strict,
    /// That of the items, but no result waits longer than this for an earlier one.
    Within(Duration),
}

/// Gives `report` each result with its item's place, for as long as it says `true`. `count` is called
/// as each is finished.
pub fn run<T: Send, R: Send, E>(
    items: impl Iterator<Item = T> + Send,
    order: Order,
    work: impl Fn(T) -> R + Sync,
    count: impl Fn(),
    mut report: impl FnMut(usize, R) -> Result<bool, E>,
) -> Result<(), E> {
    let items = Mutex::new(items.enumerate());
    let next_item = || items.lock().unwrap_or_else(PoisonError::into_inner).next();

    // The work itself may use rayon's threads, where one item could hold up another that it had taken.
    thread::scope(|scope| {
        let (sender, results) = mpsc::sync_channel(UNREAD_RESULTS);
        for sender in vec![sender; rayon::current_num_threads()] {
            let (next_item, work) = (&next_item, &work);
            scope.spawn(move || {
                std::iter::from_fn(next_item).try_for_each(|(place, item)| {
                    let result = panic::catch_unwind(AssertUnwindSafe(|| work(item)));
                    sender.send((place, result)).ok()
                })
            });
        }

        let mut queue = Queue::new(order);
        loop {
            match results.recv_timeout(PAUSE) {
                Ok((place, result)) => {
                    count();
                    queue.push(
                        place,
                        result.unwrap_or_else(|panic| panic::resume_unwind(panic)),
                    );
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
            while let Some((place, result)) = queue.pop(Instant::now()) {
                if !report(place, result)? {
                    return Ok(());
                }
            }
        }
    })
}

/// The results that have yet to be given, each with the time at which it was known.
struct Queue<R> {
    order: Order,
    waiting: BTreeMap<usize, (R, Instant)>,
    /// No result before this place is waited for.
    next: usize,
}

impl<R> Queue<R> {
    fn new(order: Order) -> Self {
        let (waiting, next) = (BTreeMap::new(), 0);
        Self {
            order,
            waiting,
            next,
        }
    }

    fn push(&mut self, place: usize, result: R) {
        self.waiting.insert(place, (result, Instant::now()));
    }

    fn pop(&mut self, now: Instant) -> Option<(usize, R)> {
        let first = self.waiting.first_entry()?;
        let (place, waited) = (*first.key(), now.saturating_duration_since(first.get().1));
        let is_overdue = matches!(self.order, Order::Within(patience) if waited >= patience);
        (place <= self.next || is_overdue).then(|| {
            self.next = self.next.max(place + 1);
            (place, first.remove().0)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PATIENCE: Duration = Duration::from_secs(3600);

    fn given(order: Order) -> [Vec<usize>; 3] {
        let mut queue = Queue::new(order);
        let mut after = |places: &[usize], wait| {
            places.iter().for_each(|place| queue.push(*place, ()));
            let popped = std::iter::from_fn(|| queue.pop(Instant::now() + wait));
            popped.map(|(place, ())| place).collect()
        };
        [
            after(&[3, 2, 0], Duration::ZERO),
            after(&[], PATIENCE),
            after(&[4, 1], Duration::ZERO),
        ]
    }

    #[test]
    fn a_slow_item_holds_the_others_back_only_if_the_order_is_strict() {
        assert_eq!(given(Order::Strict), [vec![0], vec![], vec![1, 2, 3, 4]]);
        assert_eq!(
            given(Order::Within(PATIENCE)),
            [vec![0], vec![2, 3], vec![1, 4]]
        );
    }
}
