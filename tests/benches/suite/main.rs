//! Every benchmark, or those that are named as arguments. `docs/performance.md` has the results.

mod automaton;
mod battle;
mod breach;
mod evolution;
mod frames;
mod growth;
mod limits;
mod measure;
mod qa;
mod racing;
mod tactics;
mod tools;
mod worlds;

use std::env;
use std::process::ExitCode;

use criterion::Criterion;

type Benchmark = (&'static str, fn(&mut Criterion));

const BENCHMARKS: [Benchmark; 12] = [
    ("automaton", automaton::run),
    ("worlds", worlds::run),
    ("battle", battle::run),
    ("tactics", tactics::run),
    ("breach", breach::run),
    ("evolution", evolution::run),
    ("growth", |_| growth::run()),
    ("tools", |_| tools::run()),
    ("qa", |_| qa::run()),
    ("racing", |_| racing::run()),
    ("limits", |_| limits::run()),
    ("frames", |_| frames::run()),
];

fn main() -> ExitCode {
    match env::var(measure::ROLE).as_deref() {
        Ok("program") => return sameseed::run(),
        Ok("index") => measure::report_memory(tools::index),
        Ok("verify") => measure::report_memory(growth::verify),
        _ => return run_named(),
    }
    ExitCode::SUCCESS
}

fn run_named() -> ExitCode {
    let known = BENCHMARKS.map(|(name, _)| name);
    let named = Vec::from_iter(env::args().skip(1).filter(|word| word != "--bench"));
    if let Some(unknown) = named.iter().find(|name| !known.contains(&name.as_str())) {
        eprintln!(
            "there is no benchmark {unknown:?}; there are: {}",
            known.join(", ")
        );
        return ExitCode::FAILURE;
    }

    let mut criterion = Criterion::default();
    for (name, run) in BENCHMARKS {
        if named.is_empty() || named.iter().any(|named| named == name) {
            println!("\n== {name}");
            run(&mut criterion);
        }
    }
    ExitCode::SUCCESS
}
