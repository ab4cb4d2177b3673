//! Blocks, `if`, `defer` and jumps, and whether control reaches a point.

use smallvec::SmallVec;

use super::{BodyChecker, Cause, Want};
use crate::diagnostics::Code;
use crate::sema::body::{Branch, NodeId, NodeKind};
use crate::sema::errors;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::{List, Span};
use crate::syntax::tree::{self, ExprId, ExprKind};

#[derive(Default)]
pub struct Flow {
    /// Control does not get past what has been checked of the current branch.
    pub diverges: bool,
    /// For each enclosing loop inside the innermost `defer`, whether it has a `break`.
    pub loops: Vec<bool>,
    /// Inside a `defer`: its keyword, and whether a loop surrounds it.
    defer: Option<(Span, bool)>,
    /// How many `Item(I)` are being resolved inside each other.
    pub item_depth: u32,
}

/// What is asked of a block's last expression.
#[derive(Clone, Copy)]
enum Ending {
    Value(Want),
    /// It is the function's result.
    Result,
}

impl BodyChecker<'_, '_> {
    /// Checks something that may not run, so that its jumping away says nothing of what follows.
    pub(super) fn conditionally<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.branch(check).0
    }

    /// The same, and tells whether it jumps away.
    pub(super) fn branch<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let before = std::mem::replace(&mut self.flow.diverges, false);
        let checked = check(self);
        (checked, std::mem::replace(&mut self.flow.diverges, before))
    }

    pub(super) fn function_body(&mut self, body: ExprId) -> NodeId {
        let (result, written) = self.result;
        let span = self.tree[body].span;
        let ExprKind::Block(statements) = self.tree[body].kind else { return self.error(span) };
        let ending =
            if result == TypeId::UNIT { Ending::Value(Want::Unused) } else { Ending::Result };
        let block = self.block_ending(statements, span, ending);
        self.convert(block, result, Cause::End(written))
    }

    pub(super) fn block(&mut self, statements: List<ExprId>, span: Span, want: Want) -> NodeId {
        self.block_ending(statements, span, Ending::Value(want))
    }

    fn block_ending(&mut self, written: List<ExprId>, span: Span, ending: Ending) -> NodeId {
        let written = &self.tree[written];
        let scope = self.enter_scope();
        let before = std::mem::replace(&mut self.flow.diverges, false);
        let mut statements = SmallVec::<[NodeId; 8]>::new();
        let mut value = None;
        let mut has_warned = false;
        for (at, &statement) in written.iter().enumerate() {
            if self.flow.diverges && !std::mem::replace(&mut has_warned, true) {
                self.warn(errors::unreachable_code(
                    self.tree[statement].span,
                    self.tree[written[at - 1]].span,
                ));
            }
            match ending {
                Ending::Value(Want::Unused) => statements.push(self.statement(statement)),
                _ if at + 1 < written.len() || !self.has_a_value(statement) => {
                    statements.push(self.statement(statement))
                }
                _ if self.flow.diverges => statements.push(self.unreached_value(statement, ending)),
                Ending::Result => {
                    value =
                        Some(self.whole_value(statement, self.result.0, Cause::End(self.result.1)))
                }
                Ending::Value(Want::Exact(ty, cause)) => {
                    value = Some(self.check(statement, ty, cause))
                }
                Ending::Value(want) => value = Some(self.expr(statement, want)),
            }
        }
        self.leave_scope(scope);
        // A value that is never computed leaves the block without one.
        if self.flow.diverges {
            statements.extend(value.take());
        }
        let ty = match value {
            Some(value) => self.ty(value),
            None if self.flow.diverges => TypeId::NEVER,
            None => TypeId::UNIT,
        };
        self.flow.diverges |= before;
        let statements = self.body.node_lists.add(statements);
        self.node(NodeKind::Block { statements, value }, ty, span)
    }

    fn has_a_value(&self, statement: ExprId) -> bool {
        use ExprKind::*;
        !matches!(
            self.tree[statement].kind,
            Let { .. } | Assign { .. } | Defer(_) | For { .. } | Return(_) | Break | Continue
        )
    }

    /// A last expression after a jump. It may lean on the wanted type, but need not have it.
    fn unreached_value(&mut self, expr: ExprId, ending: Ending) -> NodeId {
        let wanted = match ending {
            Ending::Result => Some(self.result.0),
            Ending::Value(want) => want.ty(),
        };
        let node = self.expr(expr, wanted.map_or(Want::Unused, Want::Hint));
        wanted.and_then(|ty| self.try_convert(node, ty, Cause::Implied)).unwrap_or(node)
    }

    fn statement(&mut self, expr: ExprId) -> NodeId {
        let node = self.expr(expr, Want::Unused);
        self.warn_of_ignored_result(node);
        node
    }

    /// A node of type `()` that evaluates this one and drops its value.
    pub(super) fn as_statement(&mut self, node: NodeId) -> NodeId {
        if self.body[node].ty == TypeId::UNIT {
            return node;
        }
        let statements = self.body.node_lists.add([node]);
        self.node(NodeKind::Block { statements, value: None }, TypeId::UNIT, self.span(node))
    }

    /// Checks a branch or an arm, and tells whether it jumps away.
    pub(super) fn alternative(&mut self, body: ExprId, want: Want) -> (NodeId, bool) {
        self.branch(|this| match want {
            Want::Unused => {
                let statement = this.statement(body);
                this.as_statement(statement)
            }
            // A literal must stay open, since another branch may need a wider type.
            Want::Hint(ty) if this.is_integer(ty) => this.expr(body, Want::Any),
            Want::Exact(ty, cause) => this.check(body, ty, cause),
            Want::Hint(_) | Want::Any => this.expr(body, want),
        })
    }

    /// Builds an `if` or a `match` from bodies that must agree unless their value is unused.
    pub(super) fn alternatives(
        &mut self,
        bodies: Vec<NodeId>,
        span: Span,
        want: Want,
        build: impl FnOnce(&mut BodyChecker<'_, '_>, Vec<NodeId>, TypeId) -> NodeId + 'static,
    ) -> NodeId {
        match want {
            Want::Unused => build(self, bodies, TypeId::UNIT),
            _ => self.joined(bodies, span, want, build),
        }
    }

    pub(super) fn if_chain(
        &mut self,
        written: List<tree::Branch>,
        otherwise: Option<ExprId>,
        span: Span,
        want: Want,
    ) -> NodeId {
        let inner = match (want, otherwise) {
            (Want::Unused, _) | (_, Some(_)) => want,
            _ => match want.ty().map(|ty| self.kind(ty)) {
                Some(TypeKind::Optional(payload)) if !self.is_unknown(payload) => {
                    Want::Hint(payload)
                }
                _ => Want::Any,
            },
        };
        let mut conditions = SmallVec::<[NodeId; 2]>::new();
        let mut bodies = Vec::with_capacity(written.len() + 1);
        let mut all_diverge = otherwise.is_some();
        for (at, branch) in self.tree[written].iter().enumerate() {
            let condition =
                |this: &mut Self| this.check(branch.condition, TypeId::BOOL, Cause::Condition);
            conditions.push(if at == 0 { condition(self) } else { self.conditionally(condition) });
            let (body, diverges) = self.alternative(branch.body, inner);
            bodies.push(body);
            all_diverge &= diverges;
        }
        if let Some(otherwise) = otherwise {
            let (body, diverges) = self.alternative(otherwise, inner);
            bodies.push(body);
            all_diverge &= diverges;
        }
        self.flow.diverges |= all_diverge;
        self.alternatives(bodies, span, inner, move |this, mut bodies, mut ty| {
            let mut last = (bodies.len() > conditions.len()).then(|| bodies[conditions.len()]);
            if last.is_none() && ty != TypeId::ERROR {
                let never_arrives =
                    |body: &NodeId| matches!(this.body[*body].kind, NodeKind::Diverge(_));
                if ty == TypeId::UNIT || ty == TypeId::NEVER || bodies.iter().all(never_arrives) {
                    bodies.iter_mut().for_each(|body| *body = this.as_statement(*body));
                    ty = TypeId::UNIT;
                } else {
                    bodies.iter_mut().for_each(|body| *body = this.some(*body));
                    ty = this.cx.types.optional(ty);
                    last = Some(this.node(NodeKind::Zero, ty, span));
                }
            }
            let branches = conditions
                .into_iter()
                .zip(bodies)
                .map(|(condition, body)| Branch { condition, body });
            let branches = this.body.branches.add(branches);
            this.node(NodeKind::If { branches, otherwise: last }, ty, span)
        })
    }

    pub(super) fn defer(&mut self, body: ExprId, span: Span) -> NodeId {
        let loops = std::mem::take(&mut self.flow.loops);
        let keyword = Span { end: span.start + "defer".len() as u32, ..span };
        let is_in_loop = !loops.is_empty() || self.flow.defer.is_some_and(|outer| outer.1);
        let outer = self.flow.defer.replace((keyword, is_in_loop));
        let scope = self.enter_scope();
        // What a clean-up returns is ignored on purpose, so this is no `statement`.
        let body = self.conditionally(|this| this.expr(body, Want::Unused));
        self.leave_scope(scope);
        (self.flow.loops, self.flow.defer) = (loops, outer);
        let body = self.as_statement(body);
        self.node(NodeKind::Defer(body), TypeId::UNIT, span)
    }

    pub(super) fn return_from(&mut self, value: Option<ExprId>, span: Span) -> NodeId {
        let (result, written) = self.result;
        let value = match value {
            Some(value) => self.whole_value(value, result, Cause::Result(written)),
            None if result == TypeId::UNIT || result == TypeId::ERROR => self.unit(span),
            None => {
                let shown = self.show(result);
                self.fail(errors::bare_return(span, &shown, written), span)
            }
        };
        if let Some((defer, _)) = self.flow.defer {
            self.report(errors::leaves_defer(span, "return", defer));
        }
        self.notes.returned.push(value);
        self.node(NodeKind::Return(value), TypeId::NEVER, span)
    }

    /// `break` or `continue`.
    pub(super) fn jump(&mut self, kind: NodeKind, span: Span) -> NodeId {
        let is_break = matches!(kind, NodeKind::Break);
        let (keyword, code) =
            if is_break { ("break", Code::StrayBreak) } else { ("continue", Code::StrayContinue) };
        match (self.flow.loops.last_mut(), self.flow.defer) {
            (Some(has_break), _) => *has_break |= is_break,
            (None, Some((defer, true))) => self.report(errors::leaves_defer(span, keyword, defer)),
            (None, _) => self.report(errors::stray_jump(code, span, keyword)),
        }
        self.node(kind, TypeId::NEVER, span)
    }
}
