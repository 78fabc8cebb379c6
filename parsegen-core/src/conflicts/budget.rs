//! Work is counted in steps, not seconds, so that every machine prints the same messages.

/// A step takes about half a microsecond in an unoptimised build.
#[derive(Debug)]
pub(super) struct Budget {
    left: usize,
}

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self { left: steps }
    }

    pub fn left(&self) -> usize {
        self.left
    }

    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Accounts for work that is done.
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) {
        self.left = self.left.saturating_sub(steps);
    }

    /// Pays for work in advance, if there is enough left.
    pub fn afford(&mut self, steps: usize) -> bool {
        let is_enough = steps <= self.left;
        if is_enough {
            self.left -= steps;
        }
        is_enough
    }

    /// Runs `work` on at most `steps` of this budget.
    pub fn lend<T>(&mut self, steps: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let lent = steps.min(self.left);
        let mut part = Self::new(lent);
        let result = work(&mut part);
        self.left -= lent - part.left;
        result
    }
}
