//! `loop` and `for`. Ranges, arrays, slices and strings get a counted loop: its bounds are read
//! once, and it has no call and no check.

use super::cleanup::Exit;
use super::{Destination, Lowerer, Operand};
use crate::lower::representation::fields_of;
use crate::mir::{Arithmetic, Comparison, Place, Scalar, Value};
use crate::sema::body::{LocalId, NodeId, NodeKind};

#[derive(Clone, Copy)]
pub struct Loop {
    next_pass: Exit,
    done: Exit,
}

impl Lowerer<'_, '_> {
    /// Whether the code being written can run twice in one call of the function.
    pub fn may_run_again(&self) -> bool {
        !self.loops.is_empty()
    }

    pub fn break_loop(&mut self) {
        self.leave_by(self.innermost_loop().done);
    }

    pub fn continue_loop(&mut self) {
        self.leave_by(self.innermost_loop().next_pass);
    }

    fn innermost_loop(&self) -> Loop {
        *self.loops.last().expect("the checker refuses a jump outside a loop")
    }

    pub fn endless_loop(&mut self, body: NodeId) {
        let exits = self.start_loop();
        self.pass(exits, body);
        self.code.switch_to(exits.done.block);
    }

    pub fn iterator_loop(&mut self, id: NodeId, local: LocalId, next: NodeId, body: NodeId) {
        let exits = self.start_loop();
        self.move_to_start_of(id);
        self.loops.push(exits);
        let (item, ty) = (self.operand(next), self.body[next].ty);
        self.loops.pop();
        let has_item = self.tag(item, ty);
        let enter = self.code.new_block();
        self.code.branch(has_item, enter, exits.done.block);
        self.code.switch_to(enter);
        self.in_scope(id, |this| {
            this.bind(local, item.payload(this.payload_offset(ty)));
            this.pass(exits, body);
        });
        self.code.switch_to(exits.done.block);
    }

    pub fn range_loop(&mut self, id: NodeId, local: LocalId, range: NodeId, body: NodeId) {
        let [start, end] = self.bounds(range);
        let variable = self.body[local];
        if variable.is_assigned || variable.is_borrowed {
            let counter = self.temporary(variable.ty);
            return self.count(id, counter, [start, end], body, |this, number| {
                this.bind(local, Operand::Scalar(number));
            });
        }
        let counter = self.storage(local);
        self.count(id, counter, [start, end], body, |this, _| this.declare(local));
    }

    pub fn sequence_loop(&mut self, id: NodeId, local: LocalId, sequence: NodeId, body: NodeId) {
        let view = self.view(sequence);
        let stride = self.size(self.body[local].ty);
        let (counter, zero) =
            (self.code.temporary(Scalar::U64), self.code.constant(Scalar::U64, 0));
        self.count(id, counter, [zero, view.length], body, |this, index| {
            let element = this.code.element(Place::at(view.pointer), index, stride);
            this.bind(local, Operand::Memory(element));
        });
    }

    fn bounds(&mut self, range: NodeId) -> [Value; 2] {
        if let NodeKind::Struct(initializers) = self.body[range].kind
            && let [first, second] = self.body[initializers]
        {
            let (earlier, later) = (self.scalar(first.value), self.scalar(second.value));
            return if first.field == 0 { [earlier, later] } else { [later, earlier] };
        }
        let (place, fields) = (self.place(range), fields_of(self.types, self.body[range].ty));
        let scalar = self.scalar_type(fields[0].ty);
        [0, 1].map(|end| self.code.load(scalar, place.field(fields[end].offset)))
    }

    /// Runs the body for each number from `start` up to `end`. `enter` sets the loop's variable.
    fn count(
        &mut self,
        id: NodeId,
        counter: Place,
        [start, end]: [Value; 2],
        body: NodeId,
        enter: impl FnOnce(&mut Self, Value),
    ) {
        let scalar = self.code.scalar(start);
        let (test, first) = (self.code.new_block(), self.code.new_block());
        let exits = Loop { next_pass: self.new_exit(), done: self.new_exit() };
        self.move_to_start_of(id);
        self.code.store(counter, start);
        self.code.jump(test);

        self.code.switch_to(test);
        let number = self.code.load(scalar, counter);
        let has_more = self.code.compare(Comparison::Less, number, end);
        self.code.branch(has_more, first, exits.done.block);

        self.code.switch_to(first);
        self.in_scope(id, |this| {
            enter(this, number);
            this.pass(exits, body);
        });

        self.code.switch_to(exits.next_pass.block);
        self.move_to_start_of(id);
        let (number, one) = (self.code.load(scalar, counter), self.code.constant(scalar, 1));
        let next = self.code.exact(Arithmetic::Add, number, one);
        self.code.store(counter, next);
        self.code.jump(test);
        self.code.switch_to(exits.done.block);
    }

    /// Enters the block at which each pass starts.
    fn start_loop(&mut self) -> Loop {
        let exits = Loop { next_pass: self.new_exit(), done: self.new_exit() };
        self.code.jump(exits.next_pass.block);
        self.code.switch_to(exits.next_pass.block);
        exits
    }

    fn pass(&mut self, exits: Loop, body: NodeId) {
        self.loops.push(exits);
        self.evaluate(body, Destination::Discard);
        self.loops.pop();
        self.code.jump(exits.next_pass.block);
    }
}
