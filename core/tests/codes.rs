//! Share codes, as chat, mail and editors change them.

use sameseed_core::caverns::{Caverns, Rules};
use sameseed_core::replay::{Challenge, Code, CodeError, Header, Link};
use sameseed_core::rules::RulesRef;
use sameseed_core::{Recorder, Seed, Tick};

fn codes() -> [Code; 2] {
    let mut header = Header::new::<Caverns>(Seed::new("amber-badger-42").unwrap());
    header.rules = first_edition();
    header.options.set("turns", 500);
    let challenge = Code::Challenge(Challenge::of(&header));
    [
        challenge,
        Code::Replay(
            Recorder::<Caverns>::new(header)
                .unwrap()
                .closed_replay()
                .into(),
        ),
    ]
}

fn first_edition() -> RulesRef {
    RulesRef::of_edition::<Rules>("caverns-1", "").unwrap()
}

#[test]
fn a_released_challenge_code_is_read_for_good() {
    let first = "sameseed-c1-KGNPTixLLcor5oTSuoYM/Im5SalFukmJKelAysSIkbWkFCjDbGpgAAB9uLbi";
    let [challenge, _] = codes();

    assert_eq!(first.parse().as_ref(), Ok(&challenge));
    insta::assert_snapshot!(challenge.to_string(), @"sameseed-c2-RZfS2XI91ReopE9I8ijAJZQV0LYDUWmhwRn9TVKw0hC0");
}

#[test]
fn a_code_is_only_letters_and_digits_after_its_prefix() {
    let mut header = Header::new::<Caverns>(Seed::from(1));
    header.rules.overrides = "# Too long to pack.\n".repeat(2000);

    for code in codes()
        .into_iter()
        .chain([Code::Challenge(Challenge::of(&header))])
    {
        let text = code.to_string();
        assert!(
            text["sameseed-r2-".len()..]
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric())
        );
        assert_eq!(text.parse(), Ok(code));
    }
}

#[test]
fn a_link_names_a_tick_only_straight_after_its_code() {
    let [_, code] = codes();
    let at = |text: String| text.parse::<Link>().unwrap().at;

    assert_eq!(
        at(format!("<https://example.org/a-b/#{code}&t=120>.")),
        Some(Tick(120))
    );
    assert_eq!(at(format!("href=\"/#{code}&amp;t=7\"")), Some(Tick(7)));
    assert_eq!(
        at(format!("https%3A%2F%2Fa.org%2F%23{code}%26t%3D9")),
        Some(Tick(9))
    );
    assert_eq!(
        at(format!("{code} and https://example.org/watch?v=1&t=30")),
        None
    );
    assert_eq!(at(format!("{code}&t=soon")), None);
}

#[test]
fn a_code_survives_chat_and_mail() {
    for code in codes() {
        let text = code.to_string();
        let wrapped = |joint: &str| {
            text.as_bytes()
                .chunks(7)
                .map(|line| str::from_utf8(line).unwrap())
                .collect::<Vec<_>>()
                .join(joint)
        };
        for mangled in [
            format!("  \u{201c}{text}\u{201d}\n"),
            format!(
                "Try sameseed-caverns!\n```text\n{}\n```\nBest wishes",
                wrapped("\r\n")
            ),
            format!("> > {}", wrapped("\n> > ")),
            wrapped("=\n"),
            wrapped("\u{200b}"),
            text.replacen('s', "S", 1),
        ] {
            assert_eq!(mangled.parse().as_ref(), Ok(&code), "{mangled}");
        }
    }
}

#[test]
fn a_code_survives_editors_and_addresses() {
    // The first version has pluses and slashes.
    let text = "sameseed-c1-FWNPTixLLcor5oTSuoYMLEYmZhYMAACG/L++";
    let mut header = Header::new::<Caverns>(Seed::from(2468));
    header.rules = first_edition();
    let code = Code::Challenge(Challenge::of(&header));
    let spaced = text.replace('+', " ");
    let wide = |character| char::from_u32(u32::from(character) + 0xfee0).unwrap();
    for mangled in [
        text.replace('-', "\u{2013}"),
        text.replace('-', " \u{2014} "),
        text.replace('-', "\u{2011}"),
        text.replace('-', "\u{fffd}"),
        text.replace('-', "\\-"),
        text.replace('+', "%2B").replace('/', "%2f"),
        text.chars().map(wide).collect(),
        format!("see {spaced} and reply"),
        format!("> {}\n> {}", &spaced[..20], &spaced[20..]),
        spaced.trim().into(),
        spaced.replace(' ', "%20"),
        spaced.replace(' ', "\u{a0}"),
        spaced.replace(' ', "\r\n"),
    ] {
        assert_eq!(mangled.parse().as_ref(), Ok(&code), "{mangled}");
    }
}

#[test]
fn every_code_in_a_message_is_found_once() {
    let [challenge, recording] = codes();
    let other = Recorder::<Caverns>::new(Header::new::<Caverns>(Seed::from(2))).unwrap();
    let other = Code::Replay(other.closed_replay().into());
    let quoted = format!("{challenge} then {recording}\n> {recording}");
    let two = format!("{quoted}\n> > {other}");

    let found = Vec::from_iter(Code::all_in(&two).map(Result::unwrap));
    assert_eq!(found, [challenge, recording.clone(), other]);
    assert_eq!(quoted.parse(), Ok(recording));
    assert_eq!(two.parse::<Code>(), Err(CodeError::Several));
}

#[test]
fn no_changed_or_missing_character_goes_unnoticed() {
    for text in codes().map(|code| code.to_string()) {
        for at in "sameseed-r1-".len()..text.len() {
            let other = if &text[at..=at] == "A" { "B" } else { "A" };
            for changed in [other, ""].map(|new| format!("{}{new}{}", &text[..at], &text[at + 1..]))
            {
                assert!(matches!(
                    changed.parse::<Code>(),
                    Err(CodeError::Damaged | CodeError::CutShort(_))
                ));
            }
        }
        assert_eq!(
            text[..text.len() - 9].parse::<Code>(),
            Err(CodeError::CutShort(9))
        );
        assert_eq!(
            text.replacen("2-", "3-", 1).parse::<Code>(),
            Err(CodeError::Newer)
        );
    }
    assert_eq!("sameseed-1.replay".parse::<Code>(), Err(CodeError::Absent));
}
