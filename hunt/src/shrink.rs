//! Makes a failing program smaller, one well-typed change at a time, while it still fails.

use crate::Mode;
use crate::evaluate::evaluate;
use crate::program::Program;
use crate::tree::{Node, Op, Site};
use crate::types::Type;

impl Program {
    /// The smallest program found for which `fails` holds, as it must for this one.
    pub fn shrink(&self, mut fails: impl FnMut(&Program) -> bool) -> Program {
        let mut best = self.clone();
        loop {
            let size_before = best.size();
            let mut from = 0;
            while let Some(site) = best.first_used_site(from) {
                let size = best.size();
                let is_better =
                    |other: &Program| other.size() < size && other.is_valid() && fails(other);
                match best.changes_at(site).into_iter().find(is_better) {
                    Some(smaller) => (best, from) = (smaller, site),
                    None => from = site + 1,
                }
            }
            if best.size() == size_before {
                return best;
            }
        }
    }

    /// Counts the nodes in use. A name counts twice, since a literal may free its declaration.
    pub(crate) fn size(&self) -> usize {
        let weight = |node: &Node| 1 + usize::from(matches!(node.op, Op::Local(_) | Op::Global(_)));
        self.used_roots().into_iter().flat_map(Node::descendants).map(weight).sum()
    }

    fn first_used_site(&self, from: Site) -> Option<Site> {
        let nodes = self.used_roots().into_iter().flat_map(Node::descendants);
        nodes.map(|node| node.site).find(|&site| site >= from)
    }

    fn is_valid(&self) -> bool {
        self.is_whole() && Mode::ALL.into_iter().all(|mode| evaluate(self, mode).is_ok())
    }

    /// The programs in which this node is gone, a literal, or one of the nodes under it.
    fn changes_at(&mut self, site: Site) -> Vec<Program> {
        let Some(found) = self.find(site).filter(|found| !found.is_place) else {
            return Vec::new();
        };
        let node = found.node.clone();
        let is_root = self.functions.iter().any(|function| function.body.site == site);
        let mut replacements = Vec::from_iter(self.simplest(&node.ty));
        replacements.extend(stand_ins(&node));
        let mut removed = self.clone();
        removed.remove(site);
        let replaced = replacements.into_iter().map(|replacement| {
            let mut program = self.clone();
            let body = if is_root { replacement.under(Op::Block, &node.ty) } else { replacement };
            program.replace(site, body);
            program
        });
        [removed].into_iter().chain(replaced).collect()
    }
}

/// What may stand for a node: the nearest of its type under it, or an operand that is shown.
fn stand_ins(node: &Node) -> Vec<Node> {
    fn nearest<'n>(node: &'n Node, ty: &Type, found: &mut Vec<&'n Node>) {
        for operand in node.operands.iter().filter(|operand| !operand.is_implicit) {
            let is_tied = matches!(operand.op, Op::Let(..) | Op::Defer | Op::Return);
            if operand.ty == *ty && !is_tied {
                found.push(operand)
            } else {
                nearest(operand, ty, found)
            }
        }
    }
    let mut found = Vec::new();
    nearest(node, &node.ty, &mut found);
    let mut stand_ins: Vec<Node> = found.into_iter().cloned().collect();
    if node.ty == Type::Unit {
        let parts = if matches!(node.op, Op::Show) { &node.operands[0] } else { node };
        let is_data = |part: &&Node| !matches!(part.ty, Type::Unit | Type::Function(..));
        let parts = parts.operands.iter().filter(is_data).filter(|part| !part.is_implicit);
        stand_ins
            .extend(parts.filter(|part| !matches!(part.op, Op::Return)).cloned().map(Node::shown));
    }
    stand_ins
}
