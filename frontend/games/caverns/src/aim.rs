//! Aiming a supply, for the window and the terminal alike.

use sameseed_core::caverns::{Command, Health, View};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::rules::Key;
use sameseed_ui::phrasing::counted;

/// A supply in hand, and where it would go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Aim {
    pub supply: Key,
    pub at: Tile,
}

impl Aim {
    /// At the nearest monster that it reaches, or else at the hero.
    pub fn new(view: &View, supply: Key) -> Self {
        let at = view.hero().tile;
        Self { supply, at }.at_next_monster(view)
    }

    /// Whether there is anything to choose.
    pub fn has_range(&self, view: &View) -> bool {
        view.rules().second().supplies[&self.supply].act.range.get() > 0
    }

    /// The same supply, at a tile, if it has any range.
    pub fn moved_to(self, view: &View, at: Tile) -> Self {
        match self.has_range(view) {
            true => Self { at, ..self },
            false => self,
        }
    }

    /// The same, one tile over, if that is in sight.
    pub fn nudged(self, view: &View, way: Direction) -> Self {
        let at = Some(self.at.step(way)).filter(|tile| view.is_visible(*tile));
        self.moved_to(view, at.unwrap_or(self.at))
    }

    /// The same, at the next monster that it reaches.
    pub fn at_next_monster(self, view: &View) -> Self {
        let aims = view
            .monsters()
            .into_iter()
            .map(|it| self.moved_to(view, it.tile));
        let aims = Vec::from_iter(aims.filter(|aim| aim.is_allowed(view)));
        let next = aims
            .iter()
            .position(|aim| *aim == self)
            .map_or(0, |place| place + 1);
        aims.get(next).or(aims.first()).copied().unwrap_or(self)
    }

    /// The command that uses it.
    pub fn command(&self, view: &View) -> Command {
        Command::Use(self.supply, self.at - view.hero().tile)
    }

    /// Whether it could be used as it is aimed.
    pub fn is_allowed(&self, view: &View) -> bool {
        view.check(self.command(view)).is_ok()
    }

    /// The tiles that it would cover.
    pub fn area(&self, view: &View) -> Vec<Tile> {
        match self.is_allowed(view) {
            true => view.area(self.supply, self.at),
            false => Vec::new(),
        }
    }

    /// What it and the round after it would come to, if to anything.
    pub fn outcome(&self, view: &View) -> Option<String> {
        let outlook = view.outlook(self.command(view));
        let slain = (outlook.slain > 0)
            .then(|| format!("{} would die.", counted(outlook.slain, "monster")));
        let loss = match outlook.loss {
            _ if outlook.is_fatal => Some("You would fall!".into()),
            Health::ZERO => None,
            loss => Some(format!("You would lose {loss:.0} health.")),
        };
        slain
            .into_iter()
            .chain(loss)
            .reduce(|one, other| format!("{one} {other}"))
    }

    /// What is wrong with it, if anything.
    pub fn warning(&self, view: &View) -> Option<&'static str> {
        let (area, act) = (
            self.area(view),
            &view.rules().second().supplies[&self.supply].act,
        );
        let covers = |view: &View| act.is_harmful() && area.contains(&view.hero().tile);
        match view.friend() {
            _ if !self.is_allowed(view) => Some("It cannot reach there."),
            _ if self.has_range(view) && covers(view) => Some("You are in its way."),
            Some(friend) if covers(&friend) => Some("Your friend is in its way."),
            _ => None,
        }
    }
}
