//! Input that is just past each stated limit, or that claims to be far past one.

use std::fs::File;

use sameseed_core::caverns::Caverns;
use sameseed_core::replay::{Challenge, Code, Header, Note, Replay};
use sameseed_core::{Recorder, Seed, Tick, limits};

use crate::{Run, Sandbox};

const MEMORY_CAP_KIB: usize = 256 << 10;
const INFO: &str = "info input";
const IMPORT: &str = "import input --out made.replay";
const HEADING: &str = "{\"game\": \"caverns\", \"seed\": \"1\"}\n";

/// Some input that must be refused.
pub struct Oversized {
    /// What it is.
    pub name: &'static str,
    /// What the refusal must say.
    pub refusal: &'static str,
    /// The program's arguments, as a shell takes them. The input is in the file `input`.
    arguments: &'static str,
    write: fn(&Sandbox),
}

impl Oversized {
    /// A sandbox with the input in it.
    pub fn sandbox(&self) -> Sandbox {
        let sandbox = Sandbox::new();
        (self.write)(&sandbox);
        sandbox
    }

    /// Gives it to the program, which may allocate no more than 256 MiB.
    pub fn offer(&self, sandbox: &Sandbox) -> Run {
        let arguments = self.arguments;
        sandbox.shell(&format!("ulimit -d {MEMORY_CAP_KIB}; sameseed {arguments}"))
    }
}

const fn case([name, arguments, refusal]: [&'static str; 3], write: fn(&Sandbox)) -> Oversized {
    Oversized {
        name,
        refusal,
        arguments,
        write,
    }
}

/// One or more for each limit in `docs/replay-format.md`.
pub const CASES: &[Oversized] = &[
    case(["a file", INFO, "limit of 136 MiB"], |sandbox| {
        zeros(sandbox, limits::FILE_BYTES + 1)
    }),
    case(
        ["an endless stream", "info - </dev/zero", "limit of 136 MiB"],
        |_| (),
    ),
    case(
        ["billions of ticks", INFO, "limit of 4000000 ticks"],
        |sandbox| sandbox.write("input", framed(&[0, 252, 255, 255, 255, 255])),
    ),
    case(
        ["one tick too many", INFO, "limit of 4000000 ticks"],
        |sandbox| {
            let check_every = Header::CHECK_EVERY_TICKS as usize;
            let stretch = [&[1, 0, 0].repeat(check_every)[..], &[3, 0]].concat();
            let records = stretch.repeat(limits::TICKS as usize / check_every + 1);
            sandbox.write("input", framed(&records))
        },
    ),
    case(
        ["a frame that inflates to 1 GiB", INFO, "limit of 32 MiB"],
        |sandbox| sandbox.write("input", with_frame(2, &deflated_zeros(1 << 30))),
    ),
    case(["a record", INFO, "limit of 1 MiB"], |sandbox| {
        let record = encode(&(2, vec![0_u8; limits::RECORD_BYTES + 1]));
        sandbox.write("input", framed(&[&[2], &record[1..]].concat()))
    }),
    case(
        ["a record that claims 2^60 bytes", INFO, "unreadable frame"],
        |sandbox| sandbox.write("input", framed(&[&[2], &*encode(&(1_u64 << 60))].concat())),
    ),
    case(["a header", INFO, "limit of 1 MiB"], |sandbox| {
        forge(sandbox, |header| {
            header.name = "a".repeat(limits::RECORD_BYTES)
        })
    }),
    case(
        ["a gap between checkpoints", INFO, "from 1 to 100000"],
        |sandbox| forge(sandbox, |header| header.check_every_ticks = u32::MAX),
    ),
    case(["a name", INFO, "name must be from 0 to 1024"], |sandbox| {
        forge(sandbox, |header| {
            header.name = "a".repeat(limits::NAME_BYTES + 1)
        })
    }),
    case(["a note", INFO, "note must be from 0 to 1024"], |sandbox| {
        let mut note = Note::new(Tick(0), "");
        note.text = "a".repeat(limits::NOTE_BYTES + 1);
        forge(sandbox, |header| header.notes.push(note))
    }),
    case(["notes", INFO, "from 0 to 200"], |sandbox| {
        let notes = vec![Note::new(Tick(0), ""); limits::NOTES + 1];
        forge(sandbox, |header| header.notes = notes)
    }),
    case(
        [
            "a seed",
            "gen caverns --seed $(cat input)",
            "limit of 4096 bytes",
        ],
        |sandbox| sandbox.write("input", "a".repeat(limits::SEED_BYTES + 1)),
    ),
    case(
        [
            "a rules file",
            "gen caverns --seed 1 --rules input",
            "limit of 512 KiB",
        ],
        |sandbox| sandbox.write("input", "#".repeat(limits::RULES_BYTES + 1)),
    ),
    case(
        ["rules in a recording", INFO, "limit of 512 KiB"],
        |sandbox| {
            let overrides = "#".repeat(limits::RULES_BYTES + 1);
            forge(sandbox, |header| header.rules.overrides = overrides)
        },
    ),
    case(
        [
            "nesting in rules",
            "gen caverns --seed 1 --rules input",
            "not valid TOML",
        ],
        |sandbox| {
            sandbox.write(
                "input",
                format!("a = {}", "[".repeat(limits::RULES_BYTES - 4)),
            )
        },
    ),
    case(
        ["a challenge that inflates", INFO, "limit of 1 MiB"],
        |sandbox| {
            let mut header = header();
            header.rules.overrides = "#".repeat(2 * limits::RECORD_BYTES);
            sandbox.write("input", Code::Challenge(Challenge::of(&header)).to_string())
        },
    ),
    case(["an export", IMPORT, "larger than the limit"], |sandbox| {
        zeros(sandbox, (512 << 20) + 1)
    }),
    case(
        ["a line of an export", IMPORT, "limit of 4 MiB"],
        |sandbox| sandbox.write("input", format!("{HEADING}[{}0]", "0,".repeat(8 << 20))),
    ),
    case(
        ["clock steps in an export", IMPORT, "limit of 4000000 ticks"],
        |sandbox| {
            sandbox.write(
                "input",
                HEADING.to_owned() + &"{\"clock\": 3000000}\n".repeat(999),
            )
        },
    ),
    case(
        [
            "an expression",
            "search caverns --where \"$(cat input)\"",
            "at most 400",
        ],
        |sandbox| sandbox.write("input", "(".repeat(100_000)),
    ),
];

/// Files whose rules pass a limit on work, each with the command that must refuse it and its words.
pub const COSTLY: [(&str, &str, &str); 4] = [
    ("defense-powers", "verify", "tick 64: one tick takes more"),
    ("defense-crowd", "verify", "tick 641: playing it takes more"),
    (
        "breach-level",
        "verify --audit",
        "tick 1: auditing it takes more",
    ),
    (
        "evolution-breeding",
        "verify --audit",
        "tick 14790: auditing it takes more",
    ),
];

/// The path of one of those.
pub fn costly_file(name: &str) -> String {
    format!("{}/data/costly/{name}.replay", env!("CARGO_MANIFEST_DIR"))
}

fn header() -> Header {
    Header::new::<Caverns>(Seed::from(1))
}

fn empty() -> Replay {
    let recorder = Recorder::<Caverns>::new(header());
    recorder.expect("the header is sound").open_replay()
}

fn encode(value: &impl serde::Serialize) -> Vec<u8> {
    bincode::serde::encode_to_vec(value, bincode::config::standard()).expect("it encodes")
}

fn zeros(sandbox: &Sandbox, bytes: usize) {
    let made = File::create(sandbox.path("input")).and_then(|file| file.set_len(bytes as u64));
    made.expect("the sandbox can be written to");
}

fn forge(sandbox: &Sandbox, change: impl FnOnce(&mut Header)) {
    let mut header = header();
    change(&mut header);
    sandbox.write("input", empty().with_header(header).to_bytes());
}

fn framed(records: &[u8]) -> Vec<u8> {
    with_frame(1, records)
}

/// A sound header and one more frame, made as `docs/replay-format.md` says.
fn with_frame(kind: u8, body: &[u8]) -> Vec<u8> {
    let file = empty().to_bytes();
    let previous = *file.last_chunk().expect("a frame ends with its checksum");
    let mut checksum = crc32fast::Hasher::new_with_initial(u32::from_le_bytes(previous));
    checksum.update(&[kind]);
    checksum.update(body);

    let length = body.len() as u32;
    let [length, complement, checksum] =
        [length, !length, checksum.finalize()].map(u32::to_le_bytes);
    [&file, &length[..], &complement, &[kind], body, &checksum].concat()
}

/// The same flushed block, over and over.
fn deflated_zeros(bytes: usize) -> Vec<u8> {
    use miniz_oxide::deflate::core::{
        CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params,
    };

    const BLOCK_BYTES: usize = 1 << 20;
    let mut compressor = CompressorOxide::new(create_comp_flags_from_zip_params(9, 0, 0));
    let mut block = Vec::new();
    compress_to_output(
        &mut compressor,
        &vec![0; BLOCK_BYTES],
        TDEFLFlush::Full,
        |part| {
            block.extend_from_slice(part);
            true
        },
    );
    block.repeat(bytes / BLOCK_BYTES)
}
