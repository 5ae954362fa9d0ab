//! Every wave chromosome of a game, with its points, as CSV.

use sameseed_core::evolution::{Evolution, Herd};

const COLUMNS: [&str; 9] = [
    "wave",
    "role",
    "generation",
    "count_gene",
    "speed_gene",
    "armour_gene",
    "health_gene",
    "points",
    "fitness",
];

/// A row for each `candidate` and each `chosen` one, with the points at which it got through or was
/// given up, and one for each wave as it was `sent`. No field needs quoting.
pub fn chromosomes(game: &Evolution) -> String {
    let mut rows = vec![COLUMNS.join(",")];
    for experiment in game.experiments() {
        let (wave, brood) = (experiment.ground.wave(), &experiment.brood);
        let mut add = |role, generation: &str, herd: Herd, fitness: &str| {
            let genes = herd.genome.genes().map(|gene| gene.to_string()).join(",");
            rows.push(format!(
                "{wave},{role},{generation},{genes},{},{fitness}",
                herd.points
            ));
        };

        for (number, generation) in (1_u32..).zip(&brood.generations) {
            for candidate in generation {
                let role = if *candidate == brood.chosen {
                    "chosen"
                } else {
                    "candidate"
                };
                add(
                    role,
                    &number.to_string(),
                    candidate.herd(game.rules()),
                    &candidate.fitness.to_string(),
                );
            }
        }
        add("sent", "", experiment.sent, "");
    }
    rows.join("\n") + "\n"
}

#[cfg(test)]
mod tests {
    use sameseed_core::Playback;
    use sameseed_core::replay::Replay;

    use super::*;
    use sameseed_tools::analysis::Analysis;

    #[test]
    fn it_reads_back_with_a_row_for_each_candidate_and_each_wave() {
        let mut playback = Playback::<Evolution>::new(
            Replay::from_bytes(crate::EvolutionFrontend::DEMO.unwrap()).unwrap(),
        )
        .unwrap();
        playback.verify().unwrap();
        let game = playback.simulation().state();
        let text = chromosomes(game);
        let rows: Vec<_> = csv::Reader::from_reader(text.as_bytes())
            .into_records()
            .map(Result::unwrap)
            .collect();

        let candidates = game
            .experiments()
            .iter()
            .flat_map(|experiment| &experiment.brood.generations)
            .flatten();
        assert_eq!(rows.len(), candidates.count() + game.experiments().len());
        let first = game.experiments()[0].brood.generations[0][0];
        assert_eq!(
            [&rows[0][0], &rows[0][2], &rows[0][7]],
            ["1", "1", "2000.00"]
        );
        assert_eq!(
            rows[0][3].parse::<f64>(),
            Ok(f64::from(first.genome.count.hundredths()) / 100.0)
        );
    }
}
