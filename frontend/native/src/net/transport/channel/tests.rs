use super::*;

const CODE: &str = "K7QM-2XD9";

struct Ends {
    host: Channel,
    guest: Channel,
    start: Instant,
}

impl Ends {
    fn new(guest_code: &str) -> Self {
        let start = Instant::now();
        let end = |role, code: &str| Channel::new(role, &code.parse().unwrap(), start);
        Self {
            host: end(Role::Host, CODE),
            guest: end(Role::Guest, guest_code),
            start,
        }
    }

    fn open() -> Self {
        let mut ends = Self::new("k7qm 2xd9");
        assert!(ends.shake_hands().iter().all(Result::is_ok));
        assert!(ends.host.is_open() && ends.guest.is_open());
        ends
    }

    /// Gives how the host and the guest fare.
    fn shake_hands(&mut self) -> [Result<(), LinkError>; 2] {
        let mut results = [Ok(()), Ok(())];
        for _ in 0..2 {
            let [host, guest] = results;
            self.host.feed(&mem::take(self.guest.outgoing()));
            let host = host.and_then(|()| self.host.shake_hands(self.start));
            self.guest.feed(&mem::take(self.host.outgoing()));
            results = [
                host,
                guest.and_then(|()| self.guest.shake_hands(self.start)),
            ];
        }
        results
    }

    /// The bytes that a message from the guest becomes.
    fn wire(&mut self, message: &[u8]) -> Vec<u8> {
        self.guest.send(message, self.start).unwrap();
        mem::take(self.guest.outgoing())
    }
}

#[test]
fn a_message_is_hidden_on_the_way_and_arrives_in_any_pieces() {
    let mut ends = Ends::open();
    let wire = ends.wire(b"go left");
    assert!(!wire.windows(4).any(|bytes| bytes == b"left"));

    let mut received = Vec::new();
    for byte in wire {
        ends.host.feed(&[byte]);
        received.extend(ends.host.receive(ends.start).unwrap());
    }
    assert_eq!(received, [b"go left"]);
}

#[test]
fn both_ends_are_told_of_a_wrong_code() {
    let mut ends = Ends::new("K7QM-2XD8");

    for result in ends.shake_hands() {
        assert!(matches!(result, Err(LinkError::WrongCode)), "{result:?}");
    }
    assert!(!ends.host.is_open() && !ends.guest.is_open());
}

#[test]
fn another_version_is_named_and_answered() {
    let mut ends = Ends::new(CODE);
    ends.guest.outgoing()[LENGTH_BYTES + MAGIC.len() + 1] = 7;

    let [host, _] = ends.shake_hands();
    assert!(matches!(host, Err(LinkError::Version { theirs: 7, .. })));
    assert!(!ends.guest.is_mute());
}

#[test]
fn what_is_no_greeting_is_refused_at_once() {
    let refusal = |bytes: &[u8]| {
        let mut ends = Ends::new(CODE);
        ends.host.feed(bytes);
        ends.host.shake_hands(ends.start).unwrap_err()
    };

    assert!(matches!(refusal(b"GET / HT"), LinkError::Oversized { .. }));
    assert!(matches!(refusal(b"\0\x05hello"), LinkError::Foreign));
    assert!(matches!(
        refusal(b"\0\x0bSAMESEED\0\x02A"),
        LinkError::Malformed
    ));
}

#[test]
fn a_changed_or_repeated_message_is_refused() {
    let mut ends = Ends::open();
    let mut wire = ends.wire(b"go left");
    wire[LENGTH_BYTES] ^= 1;
    ends.host.feed(&wire);
    assert!(matches!(
        ends.host.receive(ends.start),
        Err(LinkError::Tampered)
    ));

    let mut ends = Ends::open();
    let wire = ends.wire(b"go left");
    ends.host.feed(&wire.repeat(2));
    assert!(ends.host.receive(ends.start).unwrap().is_some());
    assert!(matches!(
        ends.host.receive(ends.start),
        Err(LinkError::Tampered)
    ));
}

#[test]
fn neither_buffer_grows_without_bound() {
    let mut ends = Ends::open();
    let largest = vec![1; MESSAGE_BYTES];
    let wire = ends.wire(&largest);
    assert_eq!(ends.host.room(), wire.len());
    ends.host.feed(&wire);
    assert_eq!(
        ends.host.receive(ends.start).unwrap(),
        Some(largest.clone())
    );

    ends.host.feed(&[0xff, 0xff]);
    let oversized = ends.host.receive(ends.start);
    assert!(matches!(oversized, Err(LinkError::Oversized { .. })));

    let unread = (0..10).try_for_each(|_| ends.guest.send(&largest, ends.start));
    assert!(matches!(unread, Err(LinkError::Backlog)));
}

#[test]
fn a_dripping_handshake_runs_out_of_time() {
    let mut ends = Ends::new(CODE);
    let greeting = mem::take(ends.guest.outgoing());

    let dripped = (0..).zip(greeting).try_for_each(|(seconds, byte)| {
        ends.host.feed(&[byte]);
        ends.host
            .shake_hands(ends.start + Duration::from_secs(seconds))
    });
    assert!(matches!(
        dripped,
        Err(LinkError::Stalled(HANDSHAKE_PATIENCE))
    ));
}

#[test]
fn heartbeats_keep_a_quiet_stream_open_and_silence_ends_it() {
    let mut ends = Ends::open();
    let mut now = ends.start;
    for _ in 0..100 {
        now += HEARTBEAT;
        assert_eq!(ends.guest.receive(now).unwrap(), None);
        ends.host.feed(&mem::take(ends.guest.outgoing()));
        assert_eq!(ends.host.receive(now).unwrap(), None);
        ends.guest.feed(&mem::take(ends.host.outgoing()));
    }

    let silence = ends.host.receive(now + SILENCE_PATIENCE);
    assert!(matches!(silence, Err(LinkError::Stalled(SILENCE_PATIENCE))));
}
