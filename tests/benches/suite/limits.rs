//! How long the program takes to refuse input that is past each limit, with 256 MiB to do it in.

use std::time::Instant;

use sameseed_tests::Sandbox;
use sameseed_tests::oversized::{CASES, COSTLY, costly_file};

pub fn run() {
    for case in CASES {
        let (sandbox, start) = (case.sandbox(), Instant::now());
        case.offer(&sandbox).fails(2, case.refusal);
        report(start, case.name);
    }
    for (name, command, refusal) in COSTLY {
        let (sandbox, start) = (Sandbox::new(), Instant::now());
        sandbox
            .run_with(command, &[&costly_file(name)])
            .fails(2, refusal);
        report(start, name);
    }
}

fn report(start: Instant, name: &str) {
    println!("{:>6.0} ms  {name}", start.elapsed().as_secs_f64() * 1e3);
}
