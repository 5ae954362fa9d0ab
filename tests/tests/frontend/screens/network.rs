//! A game other than Breach between two interfaces, over the loopback address.

use egui::Key;
use sameseed_core::replay::Replay;
use sameseed_native::files;
use sameseed_screens::network::WaitingRoom;
use sameseed_session::net::{Address, MatchSetup, Role, Start};
use sameseed_session::storage::Destination;
use sameseed_tests::relay::{RUN_STEPS, Relay};

use super::rig::Rig;

/// An interface in the waiting room, and the address that it has been given.
fn meet(role: Role, address: Address, start: Start) -> (Rig, Address) {
    let (code, mut given) = ("relay".parse().unwrap(), None);
    let rig = Rig::new(|shell| {
        let setup = MatchSetup {
            role,
            address,
            code,
            bot: None,
        };
        let open = shell.environment.network.open(setup, start).unwrap();
        given = Some(open.setup.address.clone());
        WaitingRoom::new(shell, open)
    });
    (rig, given.unwrap())
}

fn saved(mut rig: Rig) -> Replay {
    rig.app.close().unwrap();
    files::read_replay(&rig.file("replays/relay-1.replay")).unwrap()
}

#[test]
fn any_game_of_two_sides_is_hosted_and_the_guest_learns_which_from_the_host() {
    let new = Start::New(Relay::header(None).into(), Destination::Library);
    let (mut host, address) = meet(Role::Host, "0".parse().unwrap(), new);
    host.until_shown("Waiting for the other player");
    let (mut guest, _) = meet(Role::Guest, address, Start::Offered(Destination::Library));

    for round in 0..3 {
        for rig in [&mut host, &mut guest] {
            rig.until_shown(&format!("round {round}[None, None]"));
        }

        // The host sees its own bid at once, and the guest learns only that there is one.
        host.press(&[Key::Num2]);
        host.until_shown("[Some(1), None]");
        assert!(
            guest
                .until_shown("Left is waiting for you")
                .contains("[None, None]")
        );

        // The clock then runs at the scene's own pace, a step for each pass here.
        guest.press(&[Key::Num3]);
        guest.until_shown("[Some(1), Some(2)]");
        let is_running = |_: &u32| guest.pass(Vec::new()).contains("[Some(1), Some(2)]");
        assert!(
            (RUN_STEPS - 5..=RUN_STEPS).contains(&((0..).take_while(is_running).count() as u32))
        );
    }

    for rig in [&mut host, &mut guest] {
        rig.until_shown("Both machines agree on the result");
        rig.until_shown("Copy game");
    }
    let [host, guest] = [host, guest].map(saved);
    assert_eq!(host, guest);
    assert_eq!(
        sameseed::audit::<Relay>(host.clone()).ok(),
        host.final_hash()
    );
}
