//! `invite` and `turn`, between two homes.

use std::fs;

use sameseed_tests::Sandbox;

fn invited() -> ([Sandbox; 2], String) {
    let homes = [Sandbox::new(), Sandbox::new()];
    let invite = "invite --seed 1 --option turns=2 --option sight=dark --bot rusher --player Ada";
    let link = homes[0].run(invite).ok().stdout;
    (homes, link)
}

#[test]
fn two_bots_play_a_match_and_end_with_one_audited_recording() {
    let (homes, mut link) = invited();
    for home in homes.iter().cycle().skip(1).take(7) {
        assert!(link.starts_with("sameseed-t2-") && link.lines().count() == 1);
        home.write("message.txt", format!("Your move!\r\n> {link}"));
        link = home.run("turn message.txt --bot camper").ok().stdout;
    }
    assert_eq!(link, "");

    let files = homes.each_ref().map(|home| home.saved_games().remove(0));
    assert_eq!(fs::read(&files[0]).unwrap(), fs::read(&files[1]).unwrap());
    homes[0].run("verify home/replays --audit").ok();
    let last = homes[1].run_with("turn --json", &[files[1].to_str().unwrap()]);
    assert_eq!(last.ok().json()["rival"], "Ada");
    homes[1].run("turn").warns("No match by link is open");
}

#[test]
fn open_matches_are_listed_and_a_lost_link_is_printed_again() {
    let ([host, guest], link) = invited();
    let answer = guest.run(&format!(
        "turn {link} --bot camper --site https://example.org/ --json"
    ));
    let answer = answer.ok().json();
    assert_eq!(
        answer["link"],
        format!("https://example.org/#{}", answer["code"].as_str().unwrap())
    );

    let listed = guest.run("turn --json").ok().json();
    assert_eq!(
        (&listed["rival"], &listed["turn"]),
        (&"Ada".into(), &"theirs".into())
    );
    let file = host.saved_games().remove(0);
    assert_eq!(
        host.run_with("turn", &[file.to_str().unwrap()]).ok().stdout,
        link
    );

    let repeated = guest.run(&format!("turn {link} --bot rusher --json"));
    assert_eq!(
        repeated.warns("opened this link before").json()["code"],
        answer["code"]
    );
}

#[test]
fn a_link_in_the_wrong_place_gets_a_plain_message() {
    let ([host, guest], link) = invited();

    host.run(&format!("turn {link} --bot camper"))
        .fails(2, "your own link");
    guest
        .run(&format!("turn {} --bot camper", &link[..60]))
        .fails(2, "cut short");
    for command in ["verify", "info", "share"] {
        guest
            .run(&format!("{command} {link}"))
            .fails(2, "a turn in a match by link");
    }
    host.run("invite --bot nobody").fails(2, "nobody");
    assert_eq!(
        (host.saved_games().len(), guest.saved_games().len()),
        (1, 0)
    );
}

#[test]
fn a_dark_match_keeps_its_secrets_while_it_is_open() {
    let ([host, _], _) = invited();
    let file = host.saved_games().remove(0);
    let file = file.to_str().unwrap();

    host.run_with("watch", &[file, file])
        .fails(2, "would show the enemy");
}

#[test]
fn a_match_without_a_sound_ticket_says_so_and_keeps_its_recording() {
    let ([host, _], link) = invited();
    let (file, tickets) = (host.saved_games().remove(0), host.home().join("matches"));
    let (before, ticket) = (
        fs::read(&file).unwrap(),
        fs::read_dir(tickets).unwrap().next(),
    );
    let ticket = ticket.unwrap().unwrap().path();

    fs::write(&ticket, "{").unwrap();
    host.run("turn")
        .warns("the ticket of this match is damaged");
    fs::remove_file(ticket).unwrap();
    host.run(&format!("turn {link} --bot camper"))
        .fails(2, "its ticket is gone");
    assert_eq!(fs::read(file).unwrap(), before);
}
