//! What can go wrong with the connection between two machines.

use std::io;
use std::time::Duration;

/// Why a connection ended.
#[derive(Debug, thiserror::Error)]
pub enum LinkError {
    /// The system refused.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The other end hung up.
    #[error("the other end closed the connection")]
    Closed,
    /// It has been silent for this long.
    #[error("the other end stalled: nothing whole came from it in {} seconds", .0.as_secs())]
    Stalled(Duration),
    /// It does not take what is sent.
    #[error("the other end stopped reading")]
    Backlog,
    /// Too many handshakes are under way.
    #[error("too many others are connecting")]
    Crowded,
    /// A message is past the limit.
    #[error("an oversized message came: {bytes} bytes, where the limit is {limit}")]
    Oversized {
        /// Its length.
        bytes: usize,
        /// The most that is allowed.
        limit: usize,
    },
    /// A message cannot be decoded.
    #[error("a malformed message came")]
    Malformed,
    /// It is some other program.
    #[error("the other end is not Sameseed")]
    Foreign,
    /// It has another version of the protocol.
    #[error(
        "the other end speaks protocol {theirs}, and this one {ours}; use the same version of \
         Sameseed on both"
    )]
    Version {
        /// This end's.
        ours: u16,
        /// The other end's.
        theirs: u16,
    },
    /// It has another join code.
    #[error("the join code is wrong")]
    WrongCode,
    /// A message fails its authentication.
    #[error("a message was changed on the way")]
    Tampered,
    /// The cipher failed, for this reason.
    #[error("encryption failed: {0}")]
    Noise(String),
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
