//! Builds a tree beside the values of actions, in one pass.

use super::fields::FieldBuilder;
use crate::drivers::{Builder, Built, Frame, Head, Payload, Piece, Types};
use crate::encoding::{Form, Grammar, Token};
use crate::errors::Remarks;

/// It does not recover, so the marks on the stack can be the tree's alone.
pub struct TreeAndValues<G, B> {
    pub(crate) tree: FieldBuilder<G>,
    pub(crate) values: B,
}

impl<T: Types, G: Grammar, B: Builder<T>> Builder<T> for TreeAndValues<G, B> {
    const FORM: Form = Form::Plain;
    const RUNS_ACTIONS: bool = B::RUNS_ACTIONS;
    const HAS_GUARDS: bool = B::HAS_GUARDS;

    fn guard(
        &mut self,
        token: Token,
        payload: impl FnOnce() -> Payload<T>,
        params: &mut T::Params,
    ) -> Built<u32, T> {
        self.values.guard(token, payload, params)
    }

    fn shift(
        &mut self,
        token: Token,
        payload: Payload<T>,
        params: &mut T::Params,
    ) -> Built<usize, T> {
        self.values.shift(token, payload, params)?;
        Ok(self.tree.add_token(token))
    }

    fn reduce(&mut self, frame: &mut Frame<'_, '_>, params: &mut T::Params) -> Built<Head, T> {
        self.tree.label_children(frame);
        // In a grammar with no actions the value is a tree as well, whose builder moves this mark.
        let mark = frame.stack.downwards().at(frame.machine.pops(frame.production)).mark;
        let head = self.values.reduce(frame, params)?;
        frame.stack.top().mark = mark;
        self.tree.make_node(frame);
        Ok(head)
    }

    fn mark(&self) -> usize {
        Builder::<T>::mark(&self.tree)
    }

    fn remarks(&mut self) -> Option<&mut Remarks<T::Token, T::Failure>> {
        self.values.remarks()
    }

    fn pass(&mut self, piece: Piece) {
        self.values.pass(piece.clone());
        Builder::<T>::pass(&mut self.tree, piece);
    }
}
