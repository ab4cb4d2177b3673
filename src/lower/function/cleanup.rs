//! Runs defers on every way out of a block, with one copy of each.
//!
//! A jump that has defers to run stores the number of its destination in a selector, and enters
//! the innermost defer. At its end each defer sends off the jumps that have no more to run, and
//! passes the others to the next. Clang lowers C++ destructors in the same way.
//!
//! ```text
//! loop {                        if c { selector = done; jump first }
//!     defer a()                 selector = rest; jump first
//!     if c { break }        first:
//! }                             a()
//!                               switch selector { done => done, else => rest }
//! ```

use smallvec::SmallVec;

use super::{Destination, Lowerer};
use crate::mir::{BlockId, Place, Scalar, ScopeId};
use crate::sema::body::NodeId;

/// Where a jump goes, and how many defers are still pending there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Exit {
    pub block: BlockId,
    pub depth: usize,
}

#[derive(Default)]
pub struct Cleanups {
    /// The defers that have been reached, outermost first.
    pending: Vec<Cleanup>,
    selector: Option<Place>,
}

struct Cleanup {
    body: NodeId,
    scope: ScopeId,
    entry: BlockId,
    /// The jumps that go through it.
    exits: SmallVec<[Exit; 4]>,
}

impl Cleanups {
    pub fn depth(&self) -> usize {
        self.pending.len()
    }

    /// Notes that a jump runs the innermost defer, and gives that defer's block.
    fn route(&mut self, exit: Exit) -> BlockId {
        let innermost = self.pending.last_mut().expect("the jump has a defer to run");
        if !innermost.exits.contains(&exit) {
            innermost.exits.push(exit);
        }
        innermost.entry
    }
}

impl Lowerer<'_, '_> {
    pub fn defer(&mut self, body: NodeId) {
        let (scope, entry) = (self.code.scope(), self.code.new_block());
        self.cleanups.pending.push(Cleanup { body, scope, entry, exits: SmallVec::new() });
    }

    /// An exit to a new block, at which the defers pending now still are.
    pub fn new_exit(&mut self) -> Exit {
        Exit { block: self.code.new_block(), depth: self.cleanups.depth() }
    }

    /// Jumps to the exit, through the defers on the way.
    pub fn leave_by(&mut self, exit: Exit) {
        if exit.depth == self.cleanups.depth() || self.code.current_block().is_none() {
            return self.code.jump(exit.block);
        }
        let selector = self.selector();
        let number = self.code.constant(Scalar::U32, exit.block.index() as u64);
        self.code.store(selector, number);
        let entry = self.cleanups.route(exit);
        self.code.jump(entry);
    }

    /// Writes the defers of a block that ends here, and goes on after them.
    pub fn run_defers_down_to(&mut self, depth: usize) {
        // Those that no jump goes through are straight-line code.
        while self.cleanups.depth() > depth
            && let Some(cleanup) = self.cleanups.pending.pop_if(|it| it.exits.is_empty())
        {
            self.run_deferred(&cleanup);
        }
        if self.cleanups.depth() == depth {
            return;
        }
        let rest = Exit { block: self.code.new_block(), depth };
        self.leave_by(rest);
        while self.cleanups.depth() > depth
            && let Some(cleanup) = self.cleanups.pending.pop()
        {
            self.code.switch_to(cleanup.entry);
            self.run_deferred(&cleanup);
            self.dispatch(&cleanup.exits);
        }
        self.code.switch_to(rest.block);
    }

    fn run_deferred(&mut self, cleanup: &Cleanup) {
        // Jumps inside the body must not change where the jump that runs it is going.
        let selector = self.cleanups.selector.take();
        self.code.set_scope(cleanup.scope);
        self.evaluate_statement(cleanup.body, Destination::Discard);
        self.cleanups.selector = selector;
    }

    /// Sends on the jumps that have just run a defer.
    fn dispatch(&mut self, exits: &[Exit]) {
        let mut cases = SmallVec::<[(i128, BlockId); 4]>::new();
        let mut onwards = None;
        for &exit in exits {
            if exit.depth == self.cleanups.depth() {
                cases.push((exit.block.index() as i128, exit.block));
            } else {
                onwards = Some(self.cleanups.route(exit));
            }
        }
        match onwards.or_else(|| cases.pop().map(|(_, block)| block)) {
            None => self.code.unreachable(),
            Some(only) if cases.is_empty() => self.code.jump(only),
            Some(otherwise) => {
                let selector = self.selector();
                let number = self.code.load(Scalar::U32, selector);
                self.code.switch(number, &cases, otherwise);
            }
        }
    }

    fn selector(&mut self) -> Place {
        *self.cleanups.selector.get_or_insert_with(|| self.code.temporary(Scalar::U32))
    }
}
