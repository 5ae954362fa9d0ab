//! Caverns.
