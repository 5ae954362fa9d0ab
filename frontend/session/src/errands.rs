//! Long work that is described as data, so that it can go to a worker which shares no memory with the
//! window, as a browser's do. Where there are threads, it is a job like any other.

use std::any::Any;
use std::sync::mpsc::{self, Receiver, TryRecvError};

use bincode::config;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::crash::{self, Panic};
use crate::jobs::Jobs;

/// Work that needs nothing but its own fields.
pub trait Errand: Serialize + DeserializeOwned + Send + 'static {
    /// What it has to tell, once or many times.
    type Report: Serialize + DeserializeOwned + Send + 'static;

    /// Does the work. `report` says whether anyone still waits for it.
    fn run(self, report: &mut dyn FnMut(Self::Report) -> bool);
}

/// Runs an encoded errand of one type, and passes on each encoded report.
pub type Serve = fn(&[u8], &mut dyn FnMut(&[u8]));

/// Takes each encoded report of an errand, or the panic that ended it. It is dropped at the end.
pub type Hear = Box<dyn FnMut(Result<&[u8], Panic>) + Send>;

/// Other instances of this very program.
pub trait Workers {
    /// Has one of them call `serve`. It is stopped if what this returns is dropped first.
    fn send(&self, serve: Serve, errand: Vec<u8>, hear: Hear) -> Box<dyn Any + Send>;
}

/// The reports of an errand that is under way. It stops soon after this is dropped.
pub struct Reports<T> {
    receiver: Receiver<Result<T, Panic>>,
    _worker: Option<Box<dyn Any + Send>>,
    has_ended: bool,
}

impl<T: DeserializeOwned + Send + 'static> Reports<T> {
    /// Starts an errand.
    pub fn start(jobs: &dyn Jobs, errand: impl Errand<Report = T>) -> Self {
        let (sender, receiver) = mpsc::channel();
        let tell = move |report| sender.send(report).is_ok();

        let worker = match jobs.workers() {
            Some(workers) => {
                let hear: Hear = Box::new(move |heard| _ = tell(heard.map(decode)));
                Some(workers.send(server_of(&errand), encode(&errand), hear))
            }
            None => {
                jobs.start(Box::new(move || {
                    let ran = crash::catching(|| errand.run(&mut |report| tell(Ok(report))));
                    ran.unwrap_or_else(|panic| _ = tell(Err(panic)));
                }));
                None
            }
        };
        Self {
            receiver,
            _worker: worker,
            has_ended: false,
        }
    }

    /// The next report that has come, or the panic that ended the errand.
    pub fn take(&mut self) -> Option<Result<T, Panic>> {
        let taken = self.receiver.try_recv();
        self.has_ended = matches!(taken, Err(TryRecvError::Disconnected));
        taken.ok()
    }

    /// Whether [`Reports::take`] has found that no more will come.
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }
}

fn server_of<E: Errand>(_: &E) -> Serve {
    |errand, reply| {
        decode::<E>(errand).run(&mut |report| {
            reply(&encode(&report));
            true
        });
    }
}

fn encode(value: &impl Serialize) -> Vec<u8> {
    bincode::serde::encode_to_vec(value, config::standard()).expect("errands are plain data")
}

fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    let decoded = bincode::serde::decode_from_slice(bytes, config::standard());
    decoded.expect("this program encoded it").0
}

/// For `#[serde(with)]`, on a recording in an errand or a report.
pub mod replay {
    use std::borrow::Borrow;

    use sameseed_kernel::replay::Replay;
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    /// Writes it as a file.
    pub fn serialize<S: Serializer>(
        replay: &impl Borrow<Replay>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&replay.borrow().to_unpacked_bytes())
    }

    /// Reads that.
    pub fn deserialize<'de, D: Deserializer<'de>, R: From<Replay>>(
        deserializer: D,
    ) -> Result<R, D::Error> {
        let replay = Replay::from_bytes(&Vec::deserialize(deserializer)?);
        replay.map(R::from).map_err(Error::custom)
    }
}
