//! `collect` and `extend` for vectors as plain loops, and `map` for arrays of two.
//!
//! A loop needs only an iterator's `next`, where the library's versions instantiate a dozen functions.

pub trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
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

pub(crate) fn map_both<T, U>([one, other]: [T; 2], mut convert: impl FnMut(T) -> U) -> [U; 2] {
    [convert(one), convert(other)]
}
