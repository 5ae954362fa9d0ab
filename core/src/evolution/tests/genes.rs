//! What each of a tower's genes does.

use super::*;
use crate::defense::{Event, Hp};

/// Round numbers: a plain tower does 10 damage once a second, and a creep of a wave of one has a
/// third of its points as health, or as armour.
const SETTING: &str = "
    genes = { range.span = [2, 4], rate.span = [1, 4], damage.span = [10, 50] }
    creeps = { slowest = 1, speed = 0, health = 1, armour = 0.008, spacing = [0.5, 0.5] }
    game.bounty = 30
    combat = { freezing_slows = 35, poison_takes = 2.5, most_stunned = 4, critical_damage = 300 }
    [traits]
    threshold = 0.6
    splash.span = [0, 1.2]
    slow.span = [0, 2]
    bounty.span = [0, 2]
    critical.span = [0, 35]
    shred.span = [0, 12]
    poison.span = [0, 4]
    shock.span = [0, 0.4]
    chain.span = [0, 3]
";
/// One creep with 1000 health.
const LONER: ([i32; 4], i32) = ([0, 0, 0, 100], 3000);
/// Five creeps with 1000 health, half a tile apart.
const FILE: ([i32; 4], i32) = ([20, 0, 0, 100], 7000);

/// A wave against one tower, which has one gene.
struct Duel {
    battle: Battle,
    events: Vec<Event>,
}

impl Duel {
    fn new(locus: Locus, gene: i32, (genes, points): ([i32; 4], i32)) -> Self {
        let rules = rules(SETTING);
        let mut ground = ProvingGround::new(&rules, &plain()).unwrap();
        let genome = TowerGenome::default().with(locus, Gene::new(gene));
        ground.build(genome, beside_road(7)).unwrap();
        Self {
            battle: ground.stage(herd(genes, points)),
            events: Vec::new(),
        }
    }

    fn run_until(mut self, is_done: impl Fn(&Self) -> bool) -> Self {
        while self.battle.is_under_attack() && !is_done(&self) {
            self.battle.tick(&mut self.events);
            self.battle.check_invariants().unwrap();
        }
        self
    }

    fn finish(self) -> Self {
        self.run_until(|_| false)
    }

    fn first_hit(self) -> Self {
        self.run_until(|duel| !duel.hits().is_empty())
    }

    fn run(self, ticks: u32) -> Self {
        let until = self.battle.clock().map(|clock| clock + ticks);
        self.run_until(|duel| duel.battle.clock() == until)
    }

    /// Each hit's damage, in hundredths.
    fn hits(&self) -> Vec<i64> {
        let damage = |event: &Event| match event {
            Event::Struck { damage, .. } => Some(damage.0),
            _ => None,
        };
        self.events.iter().filter_map(damage).collect()
    }

    /// How far the first creep walks in so many ticks, in hundredths of a tile.
    fn pace(self, ticks: u32) -> i64 {
        let x = |duel: &Self| duel.battle.attackers()[0].ground().position.x;
        let from = x(&self);
        (x(&self.run(ticks)) - from).scale(100)
    }
}

#[test]
fn range_rate_and_damage_each_act() {
    let hits = |locus, gene| Duel::new(locus, gene, LONER).finish().hits();
    assert_eq!(hits(Locus::Range, 0), [1000; 4]);
    assert_eq!(hits(Locus::Range, 100), [1000; 8]);
    assert_eq!(hits(Locus::Rate, 100), [1000; 14]);
    assert_eq!(hits(Locus::Damage, 50), [3000; 4]);
}

#[test]
fn an_optional_gene_below_the_threshold_does_nothing_and_costs_nothing() {
    let plain = Duel::new(Locus::Range, 0, FILE).finish().events;
    let rules = rules(SETTING);
    let price = |genome| Design::new(&rules, Serial(1), genome, Origin::Wild).price();
    let bare = TowerGenome::default();

    for locus in Locus::ALL.into_iter().filter(|locus| locus.is_optional()) {
        assert_eq!(
            Duel::new(locus, 59, FILE).finish().events,
            plain,
            "{locus:?}"
        );
        assert_eq!(price(bare.with(locus, Gene::new(59))), price(bare));
        assert!(
            price(bare.with(locus, Gene::new(60))) > price(bare),
            "{locus:?}"
        );
    }
}

#[test]
fn splash_strikes_all_within_its_radius() {
    assert_eq!(
        Duel::new(Locus::Splash, 60, FILE).first_hit().hits(),
        [1000; 2]
    );
    assert_eq!(
        Duel::new(Locus::Splash, 100, FILE).first_hit().hits(),
        [1000; 3]
    );
}

#[test]
fn a_chain_leaps_to_further_creeps() {
    assert_eq!(
        Duel::new(Locus::Chain, 60, FILE).first_hit().hits(),
        [1000; 3]
    );
    assert_eq!(
        Duel::new(Locus::Chain, 100, FILE).first_hit().hits(),
        [1000; 4]
    );
}

#[test]
fn slow_takes_a_share_of_a_creeps_speed() {
    assert_eq!(Duel::new(Locus::Slow, 0, LONER).first_hit().pace(20), 100);
    assert_eq!(Duel::new(Locus::Slow, 100, LONER).first_hit().pace(20), 65);
}

#[test]
fn shock_stops_a_creep_briefly() {
    assert_eq!(Duel::new(Locus::Shock, 100, LONER).first_hit().pace(8), 0);
    assert_eq!(Duel::new(Locus::Shock, 100, LONER).first_hit().pace(16), 40);
}

#[test]
fn no_creep_is_held_for_ever() {
    let rules =
        rules("genes = { rate.span = [20, 20], damage.span = [0, 0] }\ncombat.most_stunned = 4");
    let ticks = |shock| {
        let mut ground = ProvingGround::new(&rules, &plain()).unwrap();
        let genome = TowerGenome::default().with(Locus::Shock, shock);
        ground.build(genome, beside_road(7)).unwrap();
        let mut battle = ground.stage(herd(LONER.0, LONER.1));
        (1..10_000).find(|_| {
            battle.tick(&mut Vec::new());
            !battle.is_under_attack()
        })
    };
    assert_eq!(ticks(Gene::MOST).unwrap() - ticks(Gene::LEAST).unwrap(), 80);
}

#[test]
fn poison_takes_a_share_of_full_health_each_second() {
    let duel = Duel::new(Locus::Poison, 100, LONER).first_hit();
    let health = |duel: &Duel| duel.battle.attackers()[0].health();
    let before = health(&duel);
    assert_eq!(before - health(&duel.run(10)), Hp(1250));
}

#[test]
fn shred_strips_armour_hit_by_hit() {
    let armoured = ([0, 0, 50, 50], 3000);
    assert_eq!(
        Duel::new(Locus::Shred, 0, armoured).finish().hits(),
        [600; 4]
    );
    assert_eq!(
        Duel::new(Locus::Shred, 100, armoured).finish().hits(),
        [600, 648, 696, 744]
    );
}

#[test]
fn armour_never_makes_a_creep_immune() {
    let hits = Duel::new(Locus::Range, 0, ([0, 0, 90, 10], 3_000_000))
        .finish()
        .hits();
    assert_eq!(hits, [250; 4]);
}

#[test]
fn critical_shots_do_triple_damage_about_as_often_as_their_gene_says() {
    let rules = rules(
        "genes = { range.span = [20, 20], rate.span = [20, 20], damage.span = [1, 1] }\ntraits.critical.span = [0, 35]",
    );
    let mut ground = ProvingGround::new(&rules, &plain()).unwrap();
    let genome = TowerGenome::default().with(Locus::Critical, Gene::MOST);
    ground.build(genome, beside_road(7)).unwrap();
    let duel = Duel {
        battle: ground.stage(herd([100, 0, 0, 100], 1_000_000)),
        events: Vec::new(),
    };

    let hits = duel.finish().hits();
    let share = |damage| hits.iter().filter(|hit| **hit == damage).count() * 100 / hits.len();
    assert!(hits.len() > 250 && hits.iter().all(|hit| [100, 300].contains(hit)));
    assert!((30..=40).contains(&share(300)), "{}", share(300));
}

#[test]
fn bounty_pays_more_for_each_kill() {
    let materials = |gene| {
        let duel = Duel::new(Locus::Bounty, gene, ([0, 0, 0, 100], 30)).finish();
        duel.battle.economy().stock.materials
    };
    assert_eq!(materials(100) - materials(0), 2);
}
