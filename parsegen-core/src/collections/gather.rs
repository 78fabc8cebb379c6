//! Ways to fill a vector, as plain loops.
//!
//! Each is one function to compile, where `iter().filter(…).map(…).collect()` is a dozen.

pub trait CollectVec: Iterator + Sized {
    #[expect(clippy::while_let_on_iterator, reason = "`for` would instantiate `into_iter`")]
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

pub trait PushAll<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}

pub trait SliceToVec<T> {
    /// Does what `iter().map(convert).collect()` does.
    fn map_each<'a, U>(&'a self, convert: impl FnMut(&'a T) -> U) -> Vec<U>
    where
        T: 'a;

    /// Does what `iter().copied().filter(is_wanted).collect()` does.
    fn copy_where(&self, is_wanted: impl FnMut(&T) -> bool) -> Vec<T>
    where
        T: Copy;
}

impl<T> SliceToVec<T> for [T] {
    fn map_each<'a, U>(&'a self, mut convert: impl FnMut(&'a T) -> U) -> Vec<U> {
        let mut converted = Vec::new();
        let mut rest = self;
        while let [item, others @ ..] = rest {
            converted.push(convert(item));
            rest = others;
        }
        converted
    }

    fn copy_where(&self, mut is_wanted: impl FnMut(&T) -> bool) -> Vec<T>
    where
        T: Copy,
    {
        let mut wanted = Vec::new();
        let mut rest = self;
        while let [item, others @ ..] = rest {
            if is_wanted(item) {
                wanted.push(*item);
            }
            rest = others;
        }
        wanted
    }
}

/// Does what `(0..count).filter(is_wanted).collect()` does.
pub(crate) fn indices_where(count: usize, mut is_wanted: impl FnMut(usize) -> bool) -> Vec<usize> {
    let mut indices = Vec::new();
    for index in 0..count {
        if is_wanted(index) {
            indices.push(index);
        }
    }
    indices
}

/// Does what `vec![T::default(); count]` does.
pub(crate) fn defaults<T: Default>(count: usize) -> Vec<T> {
    let mut values = Vec::new();
    for _ in 0..count {
        values.push(T::default());
    }
    values
}

pub(crate) fn empty_lists<T>(count: usize) -> Vec<Vec<T>> {
    defaults(count)
}

pub(crate) fn map_both<T, U>([one, other]: [T; 2], mut convert: impl FnMut(T) -> U) -> [U; 2] {
    [convert(one), convert(other)]
}
