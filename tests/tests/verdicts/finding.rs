//! Every recording that is given is found and checked.

use std::fs;

use sameseed_tests::Sandbox;
use serde_json::json;

fn recorded(sandbox: &Sandbox, seed: u32, file: &str) {
    sandbox
        .run(&format!(
            "bot caverns --seed {seed} --ticks 2{seed} --out {file}"
        ))
        .ok();
}

#[test]
fn each_recording_in_a_message_is_checked_and_a_challenge_is_none() {
    let sandbox = Sandbox::new();
    recorded(&sandbox, 1, "first");
    recorded(&sandbox, 2, "second");
    let [challenge, first, second] = ["--challenge first", "first", "second"]
        .map(|what| sandbox.run(&format!("share {what}")).ok().stdout);
    sandbox.write("invitation", format!("Try {challenge}"));
    sandbox.write("answer", format!("Try {challenge}I got {first}"));
    sandbox.write("reply", format!("{second}> I got {first}> > {first}"));
    sandbox.write("spoilt", format!("{second}> I got {}", &first[..40]));

    sandbox
        .run("verify invitation")
        .fails(2, "a challenge to play, not a recording");
    for command in ["verify --json answer", "info --json answer"] {
        assert_eq!(sandbox.run(command).ok().json()["ticks"], 21);
    }
    let checked = |run: sameseed_tests::Run| {
        let lines = run.json_lines().into_iter();
        json!(Vec::from_iter(lines.map(|line| json!([
            line["code"],
            line["ticks"],
            line["ok"]
        ]))))
    };
    let reply = sandbox.run("verify --json reply").ok();
    assert_eq!(checked(reply), json!([[1, 22, true], [2, 21, true]]));
    let spoilt = sandbox
        .run("verify --json spoilt")
        .fails(2, "spoilt (code 2)");
    assert_eq!(checked(spoilt), json!([[1, 22, true], [2, null, false]]));
    sandbox
        .run("info reply")
        .fails(2, "more than one share code");
}

#[test]
fn a_code_with_dashes_from_a_word_processor_is_read_in_any_encoding() {
    let sandbox = Sandbox::new();
    recorded(&sandbox, 1, "game");
    let code = sandbox.run("share game").ok().stdout;
    let western = Vec::from_iter(
        code.bytes()
            .map(|byte| if byte == b'-' { 0x96 } else { byte }),
    );

    for text in [
        code.replace('-', "\u{2013}").replace('+', " ").into(),
        western,
    ] {
        sandbox.write("message", text);
        sandbox.run("diff game message").ok();
    }
}

#[test]
fn what_a_mac_adds_to_a_zip_is_skipped_but_no_recording_is() {
    let sandbox = Sandbox::new();
    fs::create_dir_all(sandbox.path("zip/__MACOSX")).unwrap();
    recorded(&sandbox, 1, "zip/a.replay");
    recorded(&sandbox, 2, "zip/._real.replay");
    for name in ["zip/._a.replay", "zip/__MACOSX/._a.replay"] {
        sandbox.write(name, b"\0\x05\x16\x07\0\x02\0\0Mac OS X");
    }

    assert!(sandbox.run("verify zip").ok().stdout.contains("2 of 2"));
}

#[test]
#[cfg(unix)]
fn linked_folders_are_checked_once_each_however_they_loop() {
    use std::os::unix::fs::symlink;

    let sandbox = Sandbox::new();
    for folder in ["top", "elsewhere"] {
        fs::create_dir(sandbox.path(folder)).unwrap();
    }
    recorded(&sandbox, 1, "top/good.replay");
    sandbox.write("elsewhere/bad.replay", "no");
    for (target, link) in [
        ("../elsewhere", "top/one"),
        ("../elsewhere", "top/two"),
        ("../top", "elsewhere/back"),
        ("itself", "top/itself"),
        ("nowhere", "top/latest"),
    ] {
        symlink(target, sandbox.path(link)).unwrap();
    }

    let run = sandbox.run("verify top").fails(2, "top/one/bad.replay");
    assert!(run.stdout.contains("1 of 2"), "{run:?}");
    symlink("nowhere", sandbox.path("top/gone.replay")).unwrap();
    sandbox.run("verify top").fails(2, "1 of 3");
}
