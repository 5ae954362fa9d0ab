//! How the hero stands, and how a fight with each monster in view would go.

use sameseed_core::caverns::{Fight, Forecast, Health, Monster, Risk, View};
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::terminal::palette::{ACCENT, BAD, BRIGHT, DIM, FAINT, GOLD, GOOD, TEXT, WARNING};
use sameseed_ui::terminal::{Color, Line};

use crate::belongings::Place;
use crate::narration::{points, risk_name};
use crate::{belongings, lore};

const LABEL_COLUMNS: u16 = 8;
/// The nearest few are listed, which leaves room for the belt.
const MOST_MONSTERS: usize = 4;
const BAR_COLUMNS: i64 = 14;

/// The status beside the map.
pub fn sidebar(view: &View<'_>, width: u16) -> Vec<Line> {
    let (hero, rules) = (view.hero(), view.rules());
    let turns = match view.turn_limit() {
        Some(limit) => format!("{}/{limit}", view.tally().turns),
        None => view.tally().turns.to_string(),
    };
    let pair = |left: Line, right| left.fitted(width / 2 - 1).then(right);
    let worn = hero
        .armour()
        .map_or("none".into(), |armour| armour.name(rules));

    let mut lines = vec![
        label("Health").then(health_bar(hero.health, hero.full_health(rules))),
        label("Damage")
            .and(points(hero.damage(hero.weapon(), rules)) + " ", BRIGHT)
            .and(hero.weapon().name(rules), TEXT),
        label("Armour")
            .and(points(hero.armour_points(rules)) + " ", BRIGHT)
            .and(worn, TEXT),
        pair(
            label("Potions").and(hero.potions, BRIGHT),
            label("Gold").and(hero.gold, GOLD),
        ),
        pair(
            label("Depth").and(view.depth(), BRIGHT),
            label("Turn").and(turns, BRIGHT),
        ),
        pair(
            label("Score").and(view.score(), BRIGHT),
            label("At").and(hero.tile, TEXT),
        ),
    ];
    lines.extend(
        descent(view)
            .into_iter()
            .flat_map(|line| line.wrapped(width)),
    );
    let is_advised =
        belongings::advice(view).is_some() && (view.has_rounds() || view.monsters().is_empty());
    lines.extend(
        is_advised.then(|| Line::new("T ", ACCENT).and("stronger gear is in your pack", GOOD)),
    );
    lines.push(Line::default());

    match view.fight() {
        Some(fight) => lines.extend(duel(view, fight)),
        None => lines.extend(
            view.monsters()
                .iter()
                .take(MOST_MONSTERS)
                .flat_map(|monster| threat(view, monster)),
        ),
    }
    lines.extend(belt(view));
    lines
}

/// Wounds, keys, statuses and the way down, in a descent.
fn descent(view: &View<'_>) -> Vec<Line> {
    let (kit, Some((name, place))) = (&view.hero().kit, lore::way_down(view)) else {
        return Vec::new();
    };
    let wounds = label("Wounds")
        .and(format_args!("{:.0}", kit.wounds), BRIGHT)
        .fitted(15);
    let statuses = kit.condition.statuses().map(|status| {
        let colour = if status.is_ill() { WARNING } else { GOOD };
        Line::new(
            format_args!(
                "{} {} ",
                lore::status(status).0,
                kit.condition.rounds(status)
            ),
            colour,
        )
    });
    let patience = view
        .patience_left()
        .filter(|turns| *turns <= lore::WARNING_TURNS);

    let mut lines = vec![
        wounds.then(label("Keys")).and(view.keys(), BRIGHT),
        Line::new(format_args!("{name}, {place}"), DIM),
    ];
    lines.extend(patience.map(|turns| Line::new(capitalised(&lore::patience(turns)), WARNING)));
    lines.extend(statuses.reduce(Line::then));
    lines.extend(
        lore::peril(view).map(|peril| Line::new(format_args!("If you stay: {peril}"), BAD)),
    );
    lines
}

fn belt(view: &View<'_>) -> Vec<Line> {
    let lines = belongings::belt(view, None).into_iter().map(
        |Place {
             supply,
             count,
             digit,
             ..
         }| {
            let name = &view.rules().second().supplies[&supply].name;
            Line::new(digit.unwrap_or(0), ACCENT)
                .and(format_args!(" {name} "), TEXT)
                .and(format_args!("x{count}"), DIM)
        },
    );
    lines.collect()
}

/// A monster's name, and all that there is to know of it.
pub fn account(view: &View<'_>, monster: &Monster) -> (String, String) {
    let (kind, stats) = (monster.rules(view.rules()), monster.stats(view.rules()));
    let [health, damage, armour] = [stats.health, stats.damage, stats.armour].map(points);
    let mut lines = vec![
        kind.about.clone(),
        format!("{health} health, {damage} damage, {armour} armour."),
    ];
    if view.has_rounds() {
        lines.push(format!("It {}.", lore::intent(view, monster)));
        lines.extend(
            monster
                .body
                .condition
                .statuses()
                .map(|it| format!("It is {}.", lore::status(it).0)),
        );
        lines.extend(lore::ways(kind, monster.depth(view.rules()), view.rules()));
    }
    (kind.name.clone(), lines.join(" "))
}

/// The status in two lines, for a small terminal.
pub fn brief(view: &View<'_>) -> [Line; 2] {
    let (hero, full) = (view.hero(), view.hero().full_health(view.rules()));
    let figure = |name, value: String| Line::new(format_args!("  {name} "), DIM).and(value, BRIGHT);
    let figures = Line::new("Health ", DIM)
        .and(
            format_args!("{:.0}/{full:.0}", hero.health),
            health_colour(hero.health, full),
        )
        .then(figure("Potions", hero.potions.to_string()))
        .then(figure("Gold", hero.gold.to_string()))
        .then(figure("Score", view.score().to_string()));

    let danger = match (view.fight(), view.monsters().first()) {
        (Some(fight), _) => {
            let foe = &fight.duel.monster;
            named(view, &fight.monster)
                .and(' ', TEXT)
                .then(health_bar(foe.health, foe.start.health))
        }
        (None, Some(monster)) if view.has_rounds() => {
            named(view, monster).and(format_args!(" {}", lore::intent(view, monster)), WARNING)
        }
        (None, Some(monster)) => named(view, monster)
            .and(' ', TEXT)
            .then(verdict(forecast(view, monster))),
        (None, None) => Line::default(),
    };
    [figures, danger]
}

/// A monster's letter, in the colour of the risk of fighting it.
pub fn letter(view: &View<'_>, monster: &Monster) -> Line {
    Line::new(
        monster.rules(view.rules()).letter,
        risk_colour(forecast(view, monster).risk),
    )
}

fn label(text: &str) -> Line {
    Line::new(text, DIM).fitted(LABEL_COLUMNS)
}

fn named(view: &View<'_>, monster: &Monster) -> Line {
    letter(view, monster).and(
        format_args!(" {}", monster.rules(view.rules()).name),
        BRIGHT,
    )
}

fn forecast(view: &View<'_>, monster: &Monster) -> Forecast {
    view.forecast(monster, view.hero().weapon())
}

fn threat(view: &View<'_>, monster: &Monster) -> Vec<Line> {
    if view.has_rounds() {
        let (body, risk) = (&monster.body, forecast(view, monster).risk);
        let health = format!(" {:.0}/{:.0} ", body.health, body.full_health);
        let heading = named(view, monster)
            .and(health, TEXT)
            .and(risk_name(risk), risk_colour(risk));
        return vec![
            heading,
            Line::new(format_args!("  {}", lore::intent(view, monster)), WARNING),
        ];
    }
    let mood = match monster {
        _ if monster.is_hunting() => Line::new("  hunting", WARNING),
        _ if monster.rules(view.rules()).is_guard() => Line::new("  on guard", DIM),
        _ => Line::default(),
    };
    let mut lines = vec![
        named(view, monster).then(mood),
        Line::new("  ", TEXT).then(verdict(forecast(view, monster))),
    ];

    let best = view.best_weapon(monster);
    if !view.hero().has_equipped(best) {
        let risk = view.forecast(monster, best).risk;
        let key = if view.monsters().first() == Some(monster) {
            "T "
        } else {
            ""
        };
        let advice =
            Line::new(format_args!("  {key}"), ACCENT).and(risk_name(risk), risk_colour(risk));
        lines.push(advice.and(format_args!(" with {}", best.name(view.rules())), DIM));
    }
    lines
}

fn verdict(forecast: Forecast) -> Line {
    let cost = match forecast.risk {
        Risk::Deadly => ": it would kill you".into(),
        _ => format!(": costs {:.0} health", forecast.loss),
    };
    Line::new(risk_name(forecast.risk), risk_colour(forecast.risk)).and(cost, TEXT)
}

fn duel(view: &View<'_>, fight: &Fight) -> [Line; 4] {
    let foe = &fight.duel.monster;
    [
        Line::new("Fighting ", WARNING).and(&fight.monster.rules(view.rules()).name, BRIGHT),
        label("Health").then(health_bar(foe.health, foe.start.health)),
        label("Damage").and(points(foe.start.damage), BRIGHT),
        label("Armour").and(
            format_args!("{:.0}/{:.0}", foe.armour, foe.start.armour),
            BRIGHT,
        ),
    ]
}

fn health_bar(health: Health, full: Health) -> Line {
    let (part, whole) = (health.hundredths(), full.hundredths().max(1));
    let filled = ((part * BAR_COLUMNS + whole - 1) / whole).clamp(0, BAR_COLUMNS);

    Line::new("█".repeat(filled as usize), health_colour(health, full))
        .and("░".repeat((BAR_COLUMNS - filled) as usize), FAINT)
        .and(format_args!(" {health:.0}/{full:.0}"), BRIGHT)
}

fn health_colour(health: Health, full: Health) -> Color {
    match health.hundredths() * 4 / full.hundredths().max(1) {
        0 => BAD,
        1 => WARNING,
        _ => GOOD,
    }
}

fn risk_colour(risk: Risk) -> Color {
    match risk {
        Risk::Easy => GOOD,
        Risk::Fair => GOLD,
        Risk::Risky => WARNING,
        Risk::Deadly => BAD,
    }
}
