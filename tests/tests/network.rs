//! `host` and `join`, as real processes on loopback.

use std::fs;
use std::io::Write;
use std::net::{TcpListener, TcpStream};

use sameseed_core::replay::Replay;
use sameseed_tests::Sandbox;
use sameseed_tests::network::Process;

/// Campers never meet, so their match lasts for all of its turns.
const LONG: &str = "--seed 1 --option turns=50 --bot camper";
const SHORT: &str = "--seed 1 --option turns=3 --bot rusher";

/// A host that is listening, and the arguments that join it.
fn host(sandbox: &Sandbox, arguments: &str) -> (Process, String) {
    let host = Process::start(sandbox, &format!("host --listen 127.0.0.1:0 {arguments}"));
    let [address, code] = host.invitation();
    (host, format!("join {address} --code {code}"))
}

fn address(join: &str) -> &str {
    join.split(' ').nth(1).unwrap()
}

/// Both finish, with the same file, and with the log that the same bots make on one machine.
#[track_caller]
fn finish_alike(sandbox: &Sandbox, players: [Process; 2], terms: &str) {
    let results = players.map(|player| player.finish().ok().json_lines().pop().unwrap());
    assert_eq!(results[0]["hash"], results[1]["hash"]);
    assert!(results.iter().all(|result| result["confirmed"] == true));
    assert_eq!(sandbox.read("host.replay"), sandbox.read("guest.replay"));

    let alone = format!("bot breach {terms} --option opponent=human --out alone.replay");
    assert_eq!(
        sandbox.run(&format!("{alone} --json")).json()["hash"],
        results[0]["hash"]
    );
    let log = |name| Replay::from_bytes(&sandbox.read(name)).unwrap().log_hash();
    assert_eq!(log("alone.replay"), log("host.replay"));

    sandbox.run("verify --audit host.replay guest.replay").ok();
    for ticket in ["host.replay.ticket", "guest.replay.ticket"] {
        assert!(!sandbox.path(ticket).exists());
    }
}

#[test]
fn two_processes_finish_a_match_with_the_same_recording() {
    let sandbox = Sandbox::new();
    sandbox.write("rules.toml", "[extermination]\nturns = 2");
    let terms = "--seed 1 --rules rules.toml --option sight=dark --bot easy";
    let (host, join) = host(&sandbox, &format!("{terms} --out host.replay"));
    let guest = Process::start(&sandbox, &format!("{join} --bot easy --out guest.replay"));

    finish_alike(&sandbox, [host, guest], terms);
}

#[test]
fn either_process_can_be_killed_and_resumed() {
    let sandbox = Sandbox::new();
    let (mut host, join) = host(&sandbox, &format!("{LONG} --out host.replay"));
    let as_before = format!("{join} --bot camper --out guest.replay");
    let guest = Process::start(&sandbox, &as_before);

    host.hear("Turn 2");
    drop(guest);
    host.hear("the connection is lost");
    sandbox
        .run(&as_before)
        .fails(2, "`sameseed resume guest.replay` continues it");
    sandbox
        .run(&format!("{join} --bot camper"))
        .fails(2, "the match has begun");
    let wrong_file = sandbox.run("host --resume guest.replay --bot camper");
    wrong_file.fails(2, "this is the guest's recording");

    let mut guest = Process::start(&sandbox, "resume guest.replay");
    guest.hear("Turn ");
    drop(host);
    guest.hear("the connection is lost");
    let host = Process::start(&sandbox, "resume host.replay");

    finish_alike(&sandbox, [host, guest], LONG);
}

#[test]
fn strangers_are_turned_away_and_the_host_waits_on_for_its_guest() {
    let sandbox = Sandbox::new();
    let (mut host, join) = host(&sandbox, &format!("{SHORT} --out host.replay"));
    let call = |bytes: &[u8]| {
        let mut stream = TcpStream::connect(address(&join)).unwrap();
        stream.write_all(bytes).unwrap();
        stream
    };

    let guess = format!("join {} --code 0000-0000 --bot rusher", address(&join));
    sandbox.run(&guess).fails(2, "the join code is wrong");
    host.hear("turned 127.0.0.1 away: the join code is wrong");
    assert_eq!(sandbox.saved_games(), [""; 0].map(std::path::PathBuf::from));

    for (bytes, complaint) in [
        (&b"\xff\xff"[..], "an oversized message"),
        (b"\0\x05hello", "not Sameseed"),
        (b"\0\x0bSAMESEED\0\x01A", "a malformed message"),
        (b"\0\x0aSAMESEED\0\x63", "speaks protocol 99"),
    ] {
        let _stream = call(bytes);
        host.hear(complaint);
    }
    let _stalled: Vec<_> = (0..40).map(|_| call(b"\0\x20SAME")).collect();
    host.hear("too many others");

    let guest = Process::start(&sandbox, &format!("{join} --bot rusher --out guest.replay"));
    finish_alike(&sandbox, [host, guest], SHORT);
}

#[test]
fn a_planted_desync_stops_both_with_recordings_that_diff_can_compare() {
    let sandbox = Sandbox::new();
    for (bot, file) in [("rusher", "host.replay"), ("camper", "guest.replay")] {
        let terms = "--seed 1 --option opponent=human --ticks 103";
        sandbox
            .run(&format!("bot breach {terms} --bot {bot} --out {file}"))
            .ok();
    }

    let (host, join) = host(&sandbox, "--resume host.replay --bot rusher");
    let guest = Process::start(
        &sandbox,
        &format!("{join} --resume guest.replay --bot rusher"),
    );
    for (player, file) in [(host, "host.replay"), (guest, "guest.replay")] {
        let run = player
            .finish()
            .fails(1, "desync at tick 103: the two machines differ in units");
        run.fails(1, &format!("`sameseed diff {file} THEIRS`"));
    }
    sandbox.run("verify host.replay guest.replay").ok();
    let compared = sandbox.run("diff host.replay guest.replay");
    compared.fails(1, "first difference at tick 2");
}

#[test]
fn a_host_listens_on_loopback_unless_told_otherwise_and_keeps_no_unplayed_match() {
    let sandbox = Sandbox::new();

    let run = sandbox.run("host --bot rusher --timeout 0.001 --json");
    assert!(
        run.json()["address"]
            .as_str()
            .unwrap()
            .starts_with("127.0.0.1:")
    );
    run.fails(2, "no connection to the guest");
    assert_eq!(
        fs::read_dir(sandbox.home().join("replays"))
            .unwrap()
            .count(),
        0
    );
}

#[test]
fn what_cannot_work_is_refused_before_a_file_is_made() {
    let sandbox = Sandbox::new();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let taken = listener.local_addr().unwrap();

    for (arguments, complaint) in [
        (
            format!("host --listen {taken} --bot easy"),
            "cannot listen on",
        ),
        (
            format!("host --listen {taken} --bot nobody"),
            "there is no bot",
        ),
        (
            format!("host --listen {taken} --option opponent=hard"),
            "whoever joins",
        ),
        (format!("host --listen {taken}"), "pass --bot NAME"),
        (format!("join {taken} --bot easy"), "with --code"),
        (
            format!("join {taken} --code $ --bot easy"),
            "a join code has",
        ),
        (
            format!("join {taken} --code a --bot easy --timeout 0.1"),
            "no connection to the host",
        ),
    ] {
        sandbox
            .run(&format!("{arguments} --out game.replay"))
            .fails(2, complaint);
        assert!(!sandbox.path("game.replay").exists());
    }
}

#[test]
fn a_damaged_ticket_is_named_and_a_ticket_is_kept_from_other_users() {
    let sandbox = Sandbox::new();
    let arguments = format!("host --listen 127.0.0.1:0 {SHORT} --timeout 0.001 --out host.replay");
    sandbox
        .run(&arguments)
        .fails(2, "`sameseed resume host.replay` continues");

    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        let ticket = fs::metadata(sandbox.path("host.replay.ticket")).unwrap();
        assert_eq!(ticket.permissions().mode() & 0o077, 0);
    }
    let mut ticket = sandbox.read("host.replay.ticket");
    ticket[0] ^= 1;
    sandbox.write("host.replay.ticket", ticket);
    let resumed = sandbox.run("resume host.replay");
    resumed.fails(2, "host.replay.ticket: the ticket is damaged");
}
