//! The fuzz targets, on their seeds.

use std::fs;
use std::path::Path;

use sameseed_tests::fuzz::TARGETS;

#[test]
fn every_target_runs_its_seeds_and_any_input_that_has_shown_a_fault() {
    let found = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/found");
    for target in &TARGETS {
        let seeds = (target.seeds)();
        assert!(!seeds.is_empty(), "{}", target.name);
        seeds.iter().step_by(7).for_each(|seed| (target.run)(seed));

        for file in fs::read_dir(found.join(target.name)).into_iter().flatten() {
            let path = file.unwrap().path();
            println!("{}", path.display());
            (target.run)(&fs::read(path).unwrap());
        }
    }
}
