//! The button under the grid, which discards the selected design or sells the selected tower. It has a
//! place of its own, so it stays put and is heard wherever the pointer goes.

use egui::Ui;
use sameseed_core::defense::Device;
use sameseed_core::evolution::{Command, Design, Evolution, Serial};
use sameseed_defense::scene::hud::building::Doubt;
use sameseed_defense::scene::picture::Subject;
use sameseed_defense::shortcuts::towers;
use sameseed_ui::theme;
use sameseed_ui::tool::Tool;

/// Shows it or, with nothing `selected` to part with, some advice.
pub fn show(ui: &mut Ui, game: &Evolution, selected: Option<Subject>) -> Option<Command> {
    let battle = game.battle()?;
    let (tower, design) = match selected.filter(|_| !battle.is_under_attack()) {
        Some(Subject::Device(id)) => (
            battle.device(id),
            battle.device(id).and_then(|it| game.design_of(it)),
        ),
        Some(Subject::Blueprint(key)) => (None, Serial::of_key(key).and_then(|it| game.design(it))),
        _ => (None, None),
    };
    match (design, tower) {
        (Some(design), Some(tower)) => sale(ui, game, design, tower),
        (Some(design), None) => discard(ui, game, design),
        (None, _) => {
            ui.label(theme::note(advice(game)));
            None
        }
    }
}

fn discard(ui: &mut Ui, game: &Evolution, design: &Design) -> Option<Command> {
    let label = format!(
        "Discard {}, for {}",
        design.blueprint.name,
        game.rules().game.discard.get()
    );
    let meaning = "A child of two other designs takes its place in the grid.";
    let tool = Tool::new(&label, towers::REMOVE, meaning).width(ui.available_width());
    tool.show(ui).then_some(Command::Discard(design.serial))
}

/// A sale that would erase a design other than the tower's own is asked for twice.
fn sale(ui: &mut Ui, game: &Evolution, design: &Design, tower: &Device) -> Option<Command> {
    let erased = &game.grid().designs()[game.grid().slot_for_sale(design.serial)];
    let (name, doubt) = (&erased.blueprint.name, Doubt::about(ui, tower));
    let label = match doubt.is_raised {
        true => format!("Again, to erase {name}"),
        false => format!("Sell +{}, and erase {name}", game.sale_price(design)),
    };
    let meaning = "Selling a tower breeds a child, which takes the place of the design in red.";
    let tool = Tool::new(&label, towers::REMOVE, meaning).lit(doubt.is_raised);
    let is_sold = tool.width(ui.available_width()).show(ui)
        && (erased.serial == design.serial || doubt.is_settled(ui));
    tower.place().tile().filter(|_| is_sold).map(Command::Sell)
}

fn advice(game: &Evolution) -> String {
    match (
        game.grid().births(),
        game.grid().births_to_wild(game.rules()),
    ) {
        (0, _) => "Pick one to build it, or to discard it and breed.".into(),
        (_, 1) => "The next birth is a random design.".into(),
        (_, births) => format!("A random design comes in {births} births."),
    }
}
