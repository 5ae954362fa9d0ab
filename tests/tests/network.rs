//! `host` and `join`, as real processes on loopback.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::mpsc::{self, Receiver};
use std::{fs, thread};

use sameseed_core::replay::Replay;
use sameseed_tests::Sandbox;
use sameseed_tests::network::{PATIENCE, Process};

const TERMS: &str = "--seed 1 --option turns=3 --bot rusher";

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

    let seats = |name| sandbox.run_with("info --json", &[name]).json()["seats"].clone();
    assert_eq!(seats("host.replay"), seats("alone.replay"));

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
fn two_heroes_share_a_cave_through_a_killed_process_and_end_with_one_recording() {
    let sandbox = Sandbox::new();
    let terms = "caverns --seed 1 --option turns=60 --bot default --out host.replay";
    let (mut host, join) = host(&sandbox, terms);
    let guest = Process::start(
        &sandbox,
        &format!("{join} --bot default --out guest.replay"),
    );
    let turns = || sandbox.run("info --json host.replay").json()["summary"]["turns"].as_u64();
    while turns() < Some(10) {
        thread::yield_now();
    }
    drop(guest);
    host.hear("the connection is lost");

    let guest = Process::start(&sandbox, "resume guest.replay");
    let results = [host, guest].map(|player| player.finish().ok().json_lines().pop().unwrap());
    assert!(results.iter().all(|result| result["confirmed"] == true));
    assert_eq!(sandbox.read("host.replay"), sandbox.read("guest.replay"));
    sandbox.run("verify --audit host.replay").ok();
    sandbox
        .run("invite caverns --bot default")
        .fails(2, "is played together live");
}

/// Passes each connection on to a host, and withholds whatever the guest says in the first ones
/// after so many frames. Gives its address, and tells when it has begun to withhold.
fn choked(host: &str, budgets: [usize; 2]) -> (String, Receiver<()>) {
    const HEARTBEAT_BYTES: usize = 16;

    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let (address, host) = (listener.local_addr().unwrap(), host.to_owned());
    let (choke, chokes) = mpsc::channel();
    let pass_on = move |mut guest: TcpStream, mut host: TcpStream, mut budget| -> io::Result<()> {
        let mut length = [0; 2];
        while guest.read_exact(&mut length).is_ok() {
            let mut frame = vec![0; u16::from_be_bytes(length).into()];
            guest.read_exact(&mut frame)?;
            if frame.len() != HEARTBEAT_BYTES {
                if budget == 0 {
                    choke.send(()).unwrap();
                    return io::copy(&mut guest, &mut io::sink()).map(drop);
                }
                budget -= 1;
            }
            host.write_all(&[&length[..], &frame].concat())?;
        }
        Ok(())
    };

    thread::spawn(move || {
        let pairs = (listener.incoming().flatten())
            .filter_map(|guest| Some([guest, TcpStream::connect(&host).ok()?]));
        for ([mut guest, mut host], budget) in pairs.zip(budgets.into_iter().chain([usize::MAX])) {
            let [from, to] = [&guest, &host].map(|stream| stream.try_clone().unwrap());
            let (pass_on, ending) = (pass_on.clone(), host.try_clone().unwrap());
            thread::spawn(move || (pass_on(from, to, budget), ending.shutdown(Shutdown::Write)));
            thread::spawn(move || {
                (
                    io::copy(&mut host, &mut guest),
                    guest.shutdown(Shutdown::Both),
                )
            });
        }
    });
    (address.to_string(), chokes)
}

#[test]
fn either_process_can_be_killed_between_commit_and_reveal_and_resumed() {
    // Two frames of the handshake, `Join`, `Digest` and `Commit`. The `Reveal` is withheld.
    const UNTIL_REVEAL: usize = 5;

    let sandbox = Sandbox::new();
    let (mut host, join) = host(&sandbox, &format!("{TERMS} --out host.replay"));
    let (relay, chokes) = choked(address(&join), [UNTIL_REVEAL, UNTIL_REVEAL + 1]);
    let as_before = join.replace(address(&join), &relay) + " --bot rusher --out guest.replay";
    let guest = Process::start(&sandbox, &as_before);

    chokes.recv_timeout(PATIENCE).unwrap();
    drop(guest);
    host.hear("the connection is lost");
    sandbox
        .run(&as_before)
        .fails(2, "`sameseed resume guest.replay` continues it");
    sandbox
        .run(&format!("{join} --bot rusher"))
        .fails(2, "the match has begun");
    let wrong_file = sandbox.run("host --resume guest.replay --bot rusher");
    wrong_file.fails(2, "this is the guest's recording");

    let mut guest = Process::start(&sandbox, "resume guest.replay");
    chokes.recv_timeout(PATIENCE).unwrap();
    sandbox
        .run(&format!("{join} --bot rusher"))
        .fails(2, "the host already has a guest");
    drop(host);
    guest.hear("warning: ");
    let host = Process::start(&sandbox, "resume host.replay");

    finish_alike(&sandbox, [host, guest], TERMS);
}

#[test]
fn strangers_are_turned_away_and_the_host_waits_on_for_its_guest() {
    let sandbox = Sandbox::new();
    let (mut host, join) = host(&sandbox, &format!("{TERMS} --out host.replay"));
    let call = |bytes: &[u8]| {
        let mut stream = TcpStream::connect(address(&join)).unwrap();
        stream.write_all(bytes).unwrap();
        stream
    };

    let guess = format!("join {} --code 0000-0000 --bot rusher", address(&join));
    sandbox.run(&guess).fails(2, "the join code is wrong");
    host.hear("turned 127.0.0.1 away: the join code is wrong");
    assert!(sandbox.library_files().is_empty());

    for (bytes, complaint) in [
        (&b"\xff\xff"[..], "an oversized message"),
        (b"\0\x05hello", "not Sameseed"),
        (b"\0\x0bSAMESEED\0\x02A", "a malformed message"),
        (b"\0\x0aSAMESEED\0\x63", "speaks protocol 99"),
    ] {
        let _stream = call(bytes);
        host.hear(complaint);
    }
    let _stalled: Vec<_> = (0..40).map(|_| call(b"\0\x20SAME")).collect();
    host.hear("too many others");

    let guest = Process::start(&sandbox, &format!("{join} --bot rusher --out guest.replay"));
    finish_alike(&sandbox, [host, guest], TERMS);
}

#[test]
fn a_planted_desync_stops_both_with_recordings_that_diff_can_compare() {
    let sandbox = Sandbox::new();
    for (bot, file) in [("rusher", "host.replay"), ("camper", "guest.replay")] {
        let terms = "--seed 1 --option opponent=human --option squads=issued --ticks 103";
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
    let arguments = format!("host --listen 127.0.0.1:0 {TERMS} --timeout 0.001 --out host.replay");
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
