//! Local variables: their storage, their first values, assignment, and what a debugger is told.

use super::{Destination, Lowerer, Operand};
use crate::mir::{Base, Place};
use crate::sema::body::{Local, LocalId, NodeId, NodeKind};
use crate::source::Symbol;

impl Lowerer<'_, '_> {
    pub fn declare_parameters(&mut self, count: usize) {
        for index in 0..count {
            self.locals[index] = Some(Place::local(self.code.parameter(index)));
            self.declare(LocalId::new(index));
        }
    }

    pub fn storage(&mut self, local: LocalId) -> Place {
        let place =
            self.locals[local.index()].unwrap_or_else(|| self.temporary(self.body[local].ty));
        self.locals[local.index()] = Some(place);
        place
    }

    /// Whether the program may hold the variable's address from an earlier pass of a loop.
    pub fn may_be_reached(&self, local: LocalId) -> bool {
        self.body[local].is_borrowed && self.may_run_again()
    }

    pub fn initialize(&mut self, local: LocalId, value: NodeId) {
        let place = self.storage(local);
        match self.body[value].kind {
            // Every byte, also of an optional's payload.
            NodeKind::Zero => self.zero(place, self.body[local].ty),
            _ if self.may_be_reached(local) => self.overwrite(place, value),
            _ => self.evaluate(value, Destination::Fresh(place)),
        }
        self.declare(local);
    }

    /// Gives a loop's or a pattern's variable a copy of the operand.
    pub fn bind(&mut self, local: LocalId, operand: Operand) {
        if self.body[local].name != Symbol::UNDERSCORE {
            let place = self.storage(local);
            self.write(place, operand, self.body[local].ty);
            self.declare(local);
        }
    }

    pub fn assign(&mut self, target: NodeId, value: NodeId) {
        let place = self.place(target);
        self.targets.push(place);
        self.overwrite(place, value);
        self.targets.pop();
    }

    /// Lowers a construct whose variables end with it. It gets a scope only once it has one.
    pub fn in_scope<T>(&mut self, id: NodeId, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.code.scope(), self.block_has_scope);
        self.block_has_scope = id == self.body.root();
        let result = lower(self);
        self.code.set_scope(outer.0);
        self.block_has_scope = outer.1;
        result
    }

    /// Shows a variable to the debugger from here on.
    pub fn declare(&mut self, local: LocalId) {
        let lowering = self.declarations.lowering;
        let Local { name, ty, span, .. } = self.body[local];
        let is_named = name != Symbol::MISSING && name != Symbol::UNDERSCORE;
        if !lowering.options.describes_variables || !is_named {
            return;
        }
        let Base::Local(slot) = self.storage(local).base else {
            unreachable!("a variable lies in the frame")
        };
        let resume_at = self.code.position();
        self.move_to(span.start);
        let may_shadow = !self.named.insert(name);
        if may_shadow || !self.block_has_scope {
            self.code.open_scope();
            self.block_has_scope = true;
        }
        let ty = self.declarations.debug_type(self.code.unit, ty);
        self.code.name_local(slot, lowering.names.text(name), ty);
        self.code.set_position(resume_at);
    }
}
