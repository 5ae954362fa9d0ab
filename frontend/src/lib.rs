//! Sameseed.
