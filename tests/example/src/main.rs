//! Mine, with a scene of its own.

fn main() -> std::process::ExitCode {
    sameseed_sdk::Program::new().game::<mine::Mine>().run()
}
