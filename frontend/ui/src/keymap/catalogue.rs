//! Every action whose key can be changed, among the games that a program has.

use super::{Action, common};

/// The actions that are listed together. Those of a game's page are all that it listens for, besides
/// the general ones and the theatre's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Page {
    /// Its heading.
    pub title: &'static str,
    /// What there is to know of them all.
    pub note: &'static str,
    /// The `ALL` of each of its tables. Two games may share one.
    pub tables: &'static [&'static [Action]],
}

impl Page {
    /// Its actions, in order.
    pub fn actions(&self) -> impl Iterator<Item = &'static Action> + use<> {
        self.tables.iter().copied().flatten()
    }

    fn lists(&self, action: &Action) -> bool {
        self.actions().any(|other| other.name == action.name)
    }
}

/// The pages of actions: those of every game, and then each game's own.
#[derive(Debug, PartialEq, Eq)]
pub struct Catalogue {
    pages: Vec<Page>,
    /// Each action once.
    actions: Vec<&'static Action>,
}

impl Catalogue {
    /// With the pages of some games.
    pub fn new(games: impl IntoIterator<Item = Page>) -> Self {
        let pages = Vec::from_iter(common::PAGES.into_iter().chain(games));
        let mut actions = Vec::new();
        for action in pages.iter().flat_map(Page::actions) {
            if !actions.contains(&action) {
                actions.push(action);
            }
        }
        Self { pages, actions }
    }

    /// The pages, as the player is shown them.
    pub fn pages(&self) -> &[Page] {
        &self.pages
    }

    /// Every action, once.
    pub fn actions(&self) -> impl Iterator<Item = &'static Action> {
        self.actions.iter().copied()
    }

    /// The action of a name.
    pub fn named(&self, name: &str) -> Option<&'static Action> {
        self.actions().find(|action| action.name == name)
    }

    /// The title of the first page that lists an action.
    pub fn page_of(&self, action: &Action) -> &'static str {
        let page = self.pages.iter().find(|page| page.lists(action));
        page.map_or("", |page| page.title)
    }

    /// Whether some screen listens for both, so that they cannot have one key.
    pub fn meet(&self, one: &Action, other: &Action) -> bool {
        let is_common = |action| common::PAGES.iter().any(|page| page.lists(action));
        let share_a_game = || {
            let lists_both = |page: &Page| page.lists(one) && page.lists(other);
            is_common(one) || is_common(other) || self.pages.iter().any(lists_both)
        };
        one != other && one.times & other.times != 0 && share_a_game()
    }
}
