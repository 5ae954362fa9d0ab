//! Small scenes of Tactics.
