//! The `sameseed` program.

fn main() -> std::process::ExitCode {
    sameseed::run()
}
