//! What this program is called. A studio's has a name of its own, and messages must use it.

use std::fmt;
use std::sync::OnceLock;

static NAME: OnceLock<&'static str> = OnceLock::new();

/// The program as it is typed in a shell, for messages such as "run `{COMMAND} resume`".
pub const COMMAND: Command = Command;

/// Shows as the program's [`name`] in lower case, with hyphens for spaces.
#[derive(Clone, Copy)]
pub struct Command;

impl fmt::Display for Command {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&name().to_lowercase().replace(' ', "-"))
    }
}

/// Names the program. Only the first call counts.
pub fn set_name(name: &'static str) {
    NAME.get_or_init(|| name);
}

/// The name in the window's title, and of the folder for saved games.
pub fn name() -> &'static str {
    NAME.get().unwrap_or(&"Sameseed")
}
