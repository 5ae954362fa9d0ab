//! Checking logged content, which is untrusted.

/// What is wrong with a piece of content, worded to follow "it is not valid:".
pub(crate) type Flaw = &'static str;

pub(crate) fn require(holds: bool, flaw: Flaw) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(flaw) }
}
