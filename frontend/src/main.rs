//! The `sameseed` program.

fn main() {}
