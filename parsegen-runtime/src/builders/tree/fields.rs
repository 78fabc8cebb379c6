//! Notes in each node which field of its parent it is, while the tree is built.
//!
//! A production knows the field of each of its symbols, and a reduction writes that on the nodes which the
//! symbol stands for. A repetition is reduced before it is known which field it will be, as equal ones share
//! their productions. So those only mark what no field of the whole would hold:
//!
//! ```text
//! Call -> $callee:Name ( $arguments:$(Expr),* );
//!
//! reduced                    Name     (    Expr        ,          Expr        )
//! List -> List , Expr                                  left out
//! Call -> Name ( List )      callee        arguments              arguments
//! ```
//!
//! Where the kind of a child implies its field, as in fact it does here, the tables have no label for it.
//! Without `nodes` they say so at compile time, and only the plain [`TreeBuilder`] remains.

use super::Tree;
use super::builder::TreeBuilder;
use super::records::Record;
use crate::drivers::{Builder, Built, Frame, Head, Payload, Piece, Types};
use crate::encoding::{Form, Grammar, Label, Nodes, Target, Token};
use crate::errors::Details;
use core::ops::Range;

pub struct FieldBuilder<G> {
    grammar: G,
    tree: TreeBuilder,
    is_accepted: bool,
}

impl<G: Grammar> FieldBuilder<G> {
    pub(crate) fn new(grammar: G, entry: usize, source: &str) -> Self {
        Self { grammar, tree: TreeBuilder::new(grammar, entry, source), is_accepted: false }
    }

    pub(crate) fn accept(&mut self) {
        self.tree.accept();
        self.is_accepted = true;
    }

    pub(crate) fn finish(mut self, source: &str) -> (Tree<'_, G::Kind>, Option<Details>) {
        if !self.is_accepted {
            self.forget_fields_from(0);
        }
        self.tree.finish(source, self.grammar.kinds().1)
    }

    #[inline(always)]
    fn nodes(&self) -> Option<&'static Nodes> {
        Some(&self.grammar.kinds().0.nodes).filter(|nodes| nodes.field_mask.0 != 0)
    }

    /// The first half of a reduction, while the production's entries are on the stack.
    #[inline(always)]
    pub(super) fn label_children(&mut self, frame: &Frame<'_, '_>) {
        let Some(nodes) = self.nodes() else { return };
        let mut at = nodes.first_label.get(frame.production as usize) as usize;
        while at != 0 {
            let (label, is_last) = nodes.label(at);
            let Label { target, depth, bits } = label;
            let records = &mut self.tree.records;
            let count = records.len();
            if target == Target::Newest {
                records[count - 1].bits |= bits;
            } else if target == Target::Token {
                records[frame.stack.downwards().at(depth).mark].bits |= bits;
            } else {
                let end = depth
                    .checked_sub(1)
                    .map_or(count, |above| frame.stack.downwards().at(above).mark);
                let clear = if target == Target::ClearedRun { nodes.field_mask.0 } else { 0 };
                self.relabel(frame.stack.downwards().at(depth).mark..end, clear, bits);
            }
            at = if is_last { 0 } else { at + 1 };
        }
    }

    /// The second half, once they are popped.
    #[inline(always)]
    pub(super) fn make_node(&mut self, frame: &mut Frame<'_, '_>) {
        self.tree.make_node(frame, self.grammar.kinds().0);
    }

    /// Adds a token that was read, and returns its mark.
    pub(super) fn add_token(&mut self, token: Token) -> usize {
        self.tree.add_token(token, 0)
    }

    /// Changes the topmost nodes in a run of records. Trivia and what is left out get no field.
    #[inline(always)]
    fn relabel(&mut self, run: Range<usize>, clear: u32, set: u32) {
        let mut end = run.end;
        while end > run.start {
            let record = &mut self.tree.records[end - 1];
            record.bits &= !clear;
            if !record.has(Record::LEFT_OUT) && !record.is_trivia() {
                record.bits |= set;
            }
            end -= 1 + record.descendants as usize;
        }
    }

    /// What has no parent yet will end up under another than the one whose field it was to be.
    fn forget_fields_from(&mut self, mark: usize) {
        if let Some(nodes) = self.nodes() {
            self.relabel(mark..self.tree.records.len(), nodes.field_mask.0, Record::LEFT_OUT);
        }
    }
}

impl<T: Types, G: Grammar> Builder<T> for FieldBuilder<G> {
    const FORM: Form = Form::Plain;

    #[inline(always)]
    fn shift(
        &mut self,
        token: Token,
        payload: Payload<T>,
        params: &mut T::Params,
    ) -> Built<usize, T> {
        self.tree.shift(token, payload, params)
    }

    #[inline(always)]
    fn reduce(&mut self, frame: &mut Frame<'_, '_>, _: &mut T::Params) -> Built<Head, T> {
        self.label_children(frame);
        let head = frame.pop_by_table();
        self.make_node(frame);
        Ok(head)
    }

    #[inline(always)]
    fn mark(&self) -> usize {
        self.tree.records.len()
    }

    fn discard(&mut self, mark: usize) {
        self.forget_fields_from(mark);
        Builder::<T>::discard(&mut self.tree, mark);
    }

    #[inline(always)]
    fn pass(&mut self, piece: Piece) {
        Builder::<T>::pass(&mut self.tree, piece);
    }
}
