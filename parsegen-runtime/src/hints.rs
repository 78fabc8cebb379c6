//! Hints to the optimiser. They emit no instruction.

/// Marks the path that calls it as rare, so that the other paths get the registers.
#[cold]
#[inline(always)]
pub fn seldom() {}

/// Keeps the `match` before it from being joined with the one after it.
#[inline(always)]
pub fn keep_apart() {
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst);
}
