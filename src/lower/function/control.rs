//! Blocks, conditions, `if` and `return`.

use super::cleanup::Exit;
use super::{Destination, INVALID_ENUM, Lowerer};
use crate::mir::{BlockId, Scalar, Value};
use crate::sema::body::{Branch, NodeId, NodeKind};
use crate::sema::types::TypeId;
use crate::source::List;

impl Lowerer<'_, '_> {
    pub fn block(
        &mut self,
        id: NodeId,
        statements: List<NodeId>,
        value: Option<NodeId>,
        to: Destination,
    ) {
        let depth = self.cleanups.depth();
        self.in_scope(id, |this| {
            this.statements(statements);
            match value {
                Some(value) => this.evaluate_statement(value, to),
                // Only a zeroed `never` gets here: see `diverge`.
                None if this.body[id].ty == TypeId::NEVER => this.code.fail(INVALID_ENUM),
                None => {}
            }
            this.run_defers_down_to(depth);
        });
    }

    pub fn has_defer(&self, statements: List<NodeId>) -> bool {
        self.body[statements].iter().any(|&it| matches!(self.body[it].kind, NodeKind::Defer(_)))
    }

    /// A block with no defers, whose value can stay in a register.
    pub fn scalar_block(&mut self, id: NodeId, statements: List<NodeId>, value: NodeId) -> Value {
        self.in_scope(id, |this| {
            this.statements(statements);
            this.move_to_start_of(value);
            this.scalar(value)
        })
    }

    fn statements(&mut self, statements: List<NodeId>) {
        for &statement in &self.body[statements] {
            self.evaluate_statement(statement, Destination::Discard);
        }
    }

    /// Evaluates a node at which a debugger stops.
    pub fn evaluate_statement(&mut self, id: NodeId, to: Destination) {
        self.move_to_start_of(id);
        self.evaluate(id, to);
    }

    pub fn conditional(
        &mut self,
        branches: List<Branch>,
        otherwise: Option<NodeId>,
        to: Destination,
    ) {
        let done = self.code.new_block();
        for (index, branch) in self.body[branches].iter().enumerate() {
            let is_last = otherwise.is_none() && index + 1 == branches.len();
            let taken = self.code.new_block();
            let passed = if is_last { done } else { self.code.new_block() };
            self.move_to_start_of(branch.condition);
            self.branch_on(branch.condition, taken, passed);
            self.code.switch_to(taken);
            self.evaluate_statement(branch.body, to);
            self.code.jump(done);
            self.code.switch_to(passed);
        }
        if let Some(otherwise) = otherwise {
            self.evaluate_statement(otherwise, to);
            self.code.jump(done);
            self.code.switch_to(done);
        }
    }

    /// Evaluates a condition as jumps, so that `and`, `or` and `!` compute no value.
    pub fn branch_on(&mut self, id: NodeId, if_true: BlockId, if_false: BlockId) {
        self.descend(|this| match this.body[id].kind {
            NodeKind::Not(operand) => this.branch_on(operand, if_false, if_true),
            kind @ (NodeKind::And(left, right) | NodeKind::Or(left, right)) => {
                let undecided = this.code.new_block();
                match kind {
                    NodeKind::And(..) => this.branch_on(left, undecided, if_false),
                    _ => this.branch_on(left, if_true, undecided),
                }
                this.code.switch_to(undecided);
                this.branch_on(right, if_true, if_false);
            }
            _ => {
                let condition = this.scalar(id);
                this.code.branch(condition, if_true, if_false);
            }
        });
    }

    /// The value of `and` or `or`: `decisive` if that is what `left` gives, and else `right`.
    pub fn short_circuit(&mut self, left: NodeId, decisive: bool, right: NodeId) -> Value {
        let result = self.code.temporary(Scalar::Bool);
        let early = self.code.constant(Scalar::Bool, decisive);
        self.code.store(result, early);
        let (undecided, done) = (self.code.new_block(), self.code.new_block());
        let (if_true, if_false) = if decisive { (done, undecided) } else { (undecided, done) };
        self.branch_on(left, if_true, if_false);
        self.code.switch_to(undecided);
        self.evaluate(right, Destination::Fresh(result));
        self.code.jump(done);
        self.code.switch_to(done);
        self.code.load(Scalar::Bool, result)
    }

    pub fn return_value(&mut self, value: NodeId) {
        if self.size(self.instance.result) > 0 {
            return self.evaluate(value, Destination::Return);
        }
        self.evaluate(value, Destination::Discard);
        self.leave_function(None);
    }

    /// Runs the defers and returns. An aggregate result is already in its place.
    pub fn leave_function(&mut self, result: Option<Value>) {
        if self.instance.result == TypeId::NEVER {
            return self.code.fail(INVALID_ENUM);
        }
        if self.cleanups.depth() == 0 {
            return self.code.ret(result);
        }
        let (exit, waiting) = *self.late_return.get_or_insert_with(|| {
            let waiting = result.map(|value| self.code.temporary(self.code.scalar(value)));
            (Exit { block: self.code.new_block(), depth: 0 }, waiting)
        });
        if let Some((waiting, value)) = waiting.zip(result) {
            self.code.store(waiting, value);
        }
        self.leave_by(exit);
    }

    /// Writes the `return` that those with defers to run end at, if there are any.
    pub fn lower_late_return(&mut self) {
        let Some((exit, waiting)) = self.late_return else { return };
        self.code.switch_to(exit.block);
        self.move_to_end_of(self.body.root());
        let ty = self.instance.result;
        let result = waiting.map(|place| self.code.load(self.scalar_type(ty), place));
        self.code.ret(result);
    }
}
