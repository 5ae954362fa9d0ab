//! Getting bytes to the one other machine that knows the join code, with no call that waits.
//!
//! A `channel` is the handshake, the encryption and the limits, on buffers alone. A `connection`
//! puts one on a socket, and a `connector` makes connections, by listening or by dialling.

mod channel;
mod connection;
mod connector;

pub use self::channel::MESSAGE_BYTES;
pub use self::connection::Connection;
pub use self::connector::{Arrival, Connector};
