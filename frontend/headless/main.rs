//! `sameseed --no-default-features` as a package of its own, since `dist` makes one download of each.

fn main() -> std::process::ExitCode {
    sameseed::run()
}
