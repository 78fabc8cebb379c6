//! State that most parses never need.

use alloc::boxed::Box;

/// Until it is first written to, making and dropping it costs one word. That counts for small inputs.
pub(crate) struct Rare<T>(Option<Box<T>>);

impl<T> Default for Rare<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Default> Rare<T> {
    pub fn get(&self) -> Option<&T> {
        self.0.as_deref()
    }

    pub fn get_mut(&mut self) -> &mut T {
        self.0.get_or_insert_default()
    }
}
