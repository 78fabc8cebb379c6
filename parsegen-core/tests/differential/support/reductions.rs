//! A parser whose value is the list of its reductions.

use parsegen_core::load::Loaded;
use parsegen_core::theory::ProductionId;
use parsegen_runtime::private::{self as runtime, Builder, Frame, Head, Semantics};
use parsegen_runtime::{BoxError, Error, Parser};
use std::ops::Range;

#[derive(Default)]
pub struct Reductions(pub Vec<(ProductionId, Range<usize>)>);

impl Builder<(u32, &'static [usize], BoxError)> for Reductions {
    fn reduce(
        &mut self,
        frame: &mut Frame<'_, '_>,
        lengths: &mut &'static [usize],
    ) -> Result<Head, Error> {
        let production = frame.production;
        self.0.push((ProductionId(production), frame.body().span(lengths[production as usize], 0)));
        Ok(frame.pop_by_table())
    }
}

impl Semantics<'_, Loaded, u32, &'static [usize], BoxError, Self> for Reductions {
    type Builder<'b> = Self;

    fn begin<'b>(
        _: Loaded,
        _: usize,
        _: &str,
        _: Option<&'b mut runtime::Buffer>,
    ) -> Result<Self::Builder<'b>, Error> {
        Ok(Self::default())
    }

    fn finish(_: Loaded, builder: Self, _: &str) -> Result<Self, Error> {
        Ok(builder)
    }
}

impl Reductions {
    /// `lengths` are those of the productions.
    pub fn parser(
        loaded: Loaded,
        entry: usize,
        lengths: &'static [usize],
    ) -> Parser<runtime::Extern<Loaded>, Self, &'static [usize]> {
        runtime::parser(runtime::Extern(loaded, runtime::AnyLexerError), entry, lengths)
    }
}
