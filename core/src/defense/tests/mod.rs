//! Small scenes of Defense.
