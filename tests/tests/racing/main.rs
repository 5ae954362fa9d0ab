//! Dailies, comparisons, boards and reviews.

mod blunders;
mod commands;
mod fairness;
