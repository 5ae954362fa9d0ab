//! An authenticated, encrypted stream of messages, on buffers and a given time alone.
//!
//! SPAKE2 turns the short join code into a strong key, in such a way that a listener learns nothing
//! and a caller gets one guess for each connection. That key is then Noise's pre-shared one.

#[cfg(test)]
mod tests;

use std::mem;
use std::time::{Duration, Instant};

use sameseed_session::net::{JoinCode, LinkError, Role};
use snow::{Builder, HandshakeState, TransportState};
use spake2::{Ed25519Group, Identity, Password, Spake2};

/// The longest message.
pub const MESSAGE_BYTES: usize = 60_000;

const MAGIC: &[u8] = b"SAMESEED";
const VERSION: u16 = 2;
const NOISE: &str = "Noise_NNpsk0_25519_ChaChaPoly_SHA256";
const LENGTH_BYTES: usize = 2;
const TAG_BYTES: usize = 16;
/// The longest frame from someone who has not yet shown the code.
const HANDSHAKE_BYTES: usize = 256;
const BACKLOG_BYTES: usize = 4 * MESSAGE_BYTES;

const HANDSHAKE_PATIENCE: Duration = Duration::from_secs(10);
const SILENCE_PATIENCE: Duration = Duration::from_secs(20);
const HEARTBEAT: Duration = Duration::from_secs(2);

/// One end of a stream.
pub struct Channel {
    role: Role,
    stage: Stage,
    incoming: Vec<u8>,
    outgoing: Vec<u8>,
    /// When it began or, once it is open, when the last whole frame came.
    heard_at: Instant,
    spoke_at: Instant,
}

enum Stage {
    /// It awaits the other's greeting, and has its own.
    Greeting(Box<Spake2<Ed25519Group>>, Vec<u8>),
    Proving(Box<HandshakeState>),
    Open(Box<TransportState>),
    Failed,
}

impl Channel {
    /// Starts a handshake, in which the guest speaks first.
    pub fn new(role: Role, code: &JoinCode, now: Instant) -> Self {
        let password = Password::new(code.secret());
        let [guest, host] = [&b"sameseed guest"[..], b"sameseed host"].map(Identity::new);
        let (spake, share) = match role {
            Role::Guest => Spake2::start_a(&password, &guest, &host),
            Role::Host => Spake2::start_b(&password, &guest, &host),
        };
        let greeting = [prologue(), share].concat();

        let mut channel = Self {
            role,
            stage: Stage::Greeting(spake.into(), greeting.clone()),
            incoming: Vec::new(),
            outgoing: Vec::new(),
            heard_at: now,
            spoke_at: now,
        };
        if role == Role::Guest {
            channel.put(&greeting);
        }
        channel
    }

    /// Whether both ends have shown that they know the code.
    pub fn is_open(&self) -> bool {
        matches!(self.stage, Stage::Open(_))
    }

    /// Whether the other end has yet to send a greeting.
    pub fn is_mute(&self) -> bool {
        matches!(self.stage, Stage::Greeting(..))
    }

    /// How many more bytes it takes before some must be read.
    pub fn room(&self) -> usize {
        (LENGTH_BYTES + self.frame_limit()).saturating_sub(self.incoming.len())
    }

    /// Takes bytes from the other end.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.incoming.extend_from_slice(bytes);
    }

    /// The bytes for the other end. The caller removes those that it has sent.
    pub fn outgoing(&mut self) -> &mut Vec<u8> {
        &mut self.outgoing
    }

    /// Queues a message. An empty one is a heartbeat, which the other end does not pass on.
    pub fn send(&mut self, message: &[u8], now: Instant) -> Result<(), LinkError> {
        let Stage::Open(noise) = &mut self.stage else {
            return Err(LinkError::Closed);
        };
        if message.len() > MESSAGE_BYTES {
            let (bytes, limit) = (message.len(), MESSAGE_BYTES);
            return Err(LinkError::Oversized { bytes, limit });
        }
        if self.outgoing.len() > BACKLOG_BYTES {
            return Err(LinkError::Backlog);
        }

        let mut frame = vec![0; message.len() + TAG_BYTES];
        (noise.write_message(message, &mut frame)).map_err(cipher_failure)?;
        self.put(&frame);
        self.spoke_at = now;
        Ok(())
    }

    /// Moves the handshake on as far as it can go, and leaves any message that follows it.
    pub fn shake_hands(&mut self, now: Instant) -> Result<(), LinkError> {
        while !self.is_open() {
            let Some(frame) = self.take_frame()? else {
                return self.check_patience(HANDSHAKE_PATIENCE, now);
            };
            self.stage = match mem::replace(&mut self.stage, Stage::Failed) {
                Stage::Greeting(spake, ours) => self.hear_greeting(*spake, &ours, &frame)?,
                Stage::Proving(noise) => self.hear_proof(*noise, &frame, now)?,
                Stage::Open(_) | Stage::Failed => return Err(LinkError::Closed),
            };
        }
        Ok(())
    }

    /// The next whole message, if there is one. It also keeps the stream alive.
    pub fn receive(&mut self, now: Instant) -> Result<Option<Vec<u8>>, LinkError> {
        if now.saturating_duration_since(self.spoke_at) >= HEARTBEAT {
            self.send(&[], now)?;
        }

        while let Some(frame) = self.take_frame()? {
            let Stage::Open(noise) = &mut self.stage else {
                return Err(LinkError::Closed);
            };
            let mut message = vec![0; frame.len()];
            let length = noise.read_message(&frame, &mut message);
            message.truncate(length.map_err(|_| LinkError::Tampered)?);
            self.heard_at = now;
            if !message.is_empty() {
                return Ok(Some(message));
            }
        }
        self.check_patience(SILENCE_PATIENCE, now).map(|()| None)
    }

    fn check_patience(&self, patience: Duration, now: Instant) -> Result<(), LinkError> {
        let is_due = now.saturating_duration_since(self.heard_at) < patience;
        is_due.then_some(()).ok_or(LinkError::Stalled(patience))
    }

    fn hear_greeting(
        &mut self,
        spake: Spake2<Ed25519Group>,
        ours: &[u8],
        frame: &[u8],
    ) -> Result<Stage, LinkError> {
        let rest = frame
            .strip_prefix(MAGIC)
            .and_then(<[u8]>::split_first_chunk);
        let (version, share) = rest.ok_or(LinkError::Foreign)?;
        // A guest of another version is answered too, so that it can say what is wrong.
        if self.role == Role::Host {
            self.put(ours);
        }
        let (ours, theirs) = (VERSION, u16::from_be_bytes(*version));
        if ours != theirs {
            return Err(LinkError::Version { ours, theirs });
        }

        let key = spake.finish(share).ok().and_then(|key| key.try_into().ok());
        let mut noise = start_noise(self.role, &key.ok_or(LinkError::Malformed)?)?;
        if self.role == Role::Guest {
            self.prove(&mut noise)?;
        }
        Ok(Stage::Proving(noise.into()))
    }

    fn hear_proof(
        &mut self,
        mut noise: HandshakeState,
        frame: &[u8],
        now: Instant,
    ) -> Result<Stage, LinkError> {
        if noise
            .read_message(frame, &mut [0; HANDSHAKE_BYTES])
            .is_err()
        {
            // An empty frame is no proof either, so the guest comes to the same error.
            self.put(&[]);
            return Err(LinkError::WrongCode);
        }
        if self.role == Role::Host {
            self.prove(&mut noise)?;
        }
        (self.heard_at, self.spoke_at) = (now, now);
        let noise = noise.into_transport_mode().map_err(cipher_failure)?;
        Ok(Stage::Open(noise.into()))
    }

    fn prove(&mut self, noise: &mut HandshakeState) -> Result<(), LinkError> {
        let mut frame = [0; HANDSHAKE_BYTES];
        let length = (noise.write_message(&[], &mut frame)).map_err(cipher_failure)?;
        self.put(&frame[..length]);
        Ok(())
    }

    fn frame_limit(&self) -> usize {
        if self.is_open() {
            MESSAGE_BYTES + TAG_BYTES
        } else {
            HANDSHAKE_BYTES
        }
    }

    /// An oversized frame is refused by its length, before any of it is waited for.
    fn take_frame(&mut self) -> Result<Option<Vec<u8>>, LinkError> {
        let Some((length, rest)) = self.incoming.split_first_chunk() else {
            return Ok(None);
        };
        let (bytes, limit) = (u16::from_be_bytes(*length).into(), self.frame_limit());
        if bytes > limit {
            return Err(LinkError::Oversized { bytes, limit });
        }

        let frame = rest.get(..bytes).map(<[u8]>::to_vec);
        if frame.is_some() {
            self.incoming.drain(..LENGTH_BYTES + bytes);
        }
        Ok(frame)
    }

    fn put(&mut self, frame: &[u8]) {
        const { assert!(MESSAGE_BYTES + TAG_BYTES <= u16::MAX as usize) };
        self.outgoing.extend((frame.len() as u16).to_be_bytes());
        self.outgoing.extend_from_slice(frame);
    }
}

fn prologue() -> Vec<u8> {
    [MAGIC, &VERSION.to_be_bytes()].concat()
}

fn start_noise(role: Role, key: &[u8; 32]) -> Result<HandshakeState, LinkError> {
    let prologue = prologue();
    let start = || {
        let builder = Builder::new(NOISE.parse()?);
        let builder = builder.prologue(&prologue)?.psk(0, key)?;
        match role {
            Role::Guest => builder.build_initiator(),
            Role::Host => builder.build_responder(),
        }
    };
    start().map_err(cipher_failure)
}

fn cipher_failure(error: snow::Error) -> LinkError {
    LinkError::Noise(error.to_string())
}
