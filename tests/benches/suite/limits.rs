//! How long the program takes to refuse input that is past each limit, with 256 MiB to do it in.

use std::time::Instant;

use sameseed_tests::oversized::CASES;

pub fn run() {
    for case in CASES {
        let (sandbox, start) = (case.sandbox(), Instant::now());
        case.offer(&sandbox).fails(2, case.refusal);
        println!(
            "{:>6.0} ms  {}",
            start.elapsed().as_secs_f64() * 1e3,
            case.name
        );
    }
}
