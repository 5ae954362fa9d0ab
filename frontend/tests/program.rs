//! The program starts. This test also makes Cargo build it for the tests of `sameseed-tests`.

use std::process::Command;

#[test]
fn the_program_gives_its_version() {
    let mut program = Command::new(env!("CARGO_BIN_EXE_sameseed"));
    let output = program.arg("--version").output().unwrap();

    let expected = format!("sameseed {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected);
}
