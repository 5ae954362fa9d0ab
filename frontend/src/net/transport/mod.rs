//! Getting bytes to the one other machine that knows the join code, with no call that waits.
//!
//! A `channel` is the handshake, the encryption and the limits, on buffers alone. A `connection`
//! puts one on a socket, and a `door` makes connections, by listening or by dialling.

mod address;
mod channel;
mod code;
mod connection;
mod door;

use std::io;
use std::time::Duration;

pub use self::address::Address;
pub use self::channel::MESSAGE_BYTES;
pub use self::code::JoinCode;
pub use self::connection::Connection;
pub use self::door::{Door, Knock};

/// Why a connection ended.
#[derive(Debug, thiserror::Error)]
pub enum LinkError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("the other end closed the connection")]
    Closed,
    #[error("the other end stalled: nothing whole came from it in {} seconds", .0.as_secs())]
    Stalled(Duration),
    #[error("the other end stopped reading")]
    Backlog,
    #[error("too many others are connecting")]
    Crowded,
    #[error("an oversized message came: {bytes} bytes, where the limit is {limit}")]
    Oversized { bytes: usize, limit: usize },
    #[error("a malformed message came")]
    Malformed,
    #[error("the other end is not Sameseed")]
    Foreign,
    #[error(
        "the other end speaks protocol {theirs}, and this one {ours}; use the same version of \
         Sameseed on both"
    )]
    Version { ours: u16, theirs: u16 },
    #[error("the join code is wrong")]
    WrongCode,
    #[error("a message was changed on the way")]
    Tampered,
    #[error("encryption failed: {0}")]
    Noise(snow::Error),
}

impl LinkError {
    /// Whether another connection to the same place may do better.
    pub fn is_passing(&self) -> bool {
        matches!(
            self,
            Self::Io(_) | Self::Closed | Self::Stalled(_) | Self::Backlog | Self::Tampered
        )
    }
}
