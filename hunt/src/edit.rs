//! The changes to a program that keep it well typed, for repairing and for shrinking.

use crate::program::Program;
use crate::tree::{Node, Op, Site};
use crate::types::Type;

pub struct Found<'p> {
    pub node: &'p mut Node,
    /// It is assigned to or has its address taken, so only a place may take its position.
    pub is_place: bool,
    /// The site of the nearest statement around it that declares nothing.
    pub statement: Option<Site>,
}

impl Node {
    fn is_statement(&self) -> bool {
        self.ty == Type::Unit && !matches!(self.op, Op::Let(..))
    }
}

impl Program {
    pub(crate) fn find(&mut self, site: Site) -> Option<Found<'_>> {
        let node = self.roots_mut().filter(|root| root.site <= site).last()?;
        let mut found = Found { node, is_place: false, statement: None };
        while found.node.site != site {
            let Found { node, is_place, statement } = found;
            let index = node.operands.iter().rposition(|operand| operand.site <= site)?;
            let is_place = index == 0 && node.needs_place(is_place);
            let is_listed = matches!(node.op, Op::Block);
            let node = &mut node.operands[index];
            let statement =
                if is_listed && node.is_statement() { Some(node.site) } else { statement };
            found = Found { node, is_place, statement };
        }
        Some(found)
    }

    /// Removes a statement from its block.
    pub(crate) fn remove(&mut self, site: Site) {
        fn remove_under(node: &mut Node, site: Site) {
            if matches!(node.op, Op::Block) {
                node.operands.retain(|operand| operand.site != site || operand.ty != Type::Unit);
            }
            node.operands.iter_mut().for_each(|operand| remove_under(operand, site));
        }
        self.roots_mut().for_each(|root| remove_under(root, site));
        self.number();
    }

    pub(crate) fn replace(&mut self, site: Site, replacement: Node) {
        if let Some(found) = self.find(site) {
            *found.node = replacement;
        }
        self.number();
    }

    /// Whether every variable that is named is also declared, and every jump has its loop.
    pub(crate) fn is_whole(&self) -> bool {
        fn has_loops(node: &Node) -> bool {
            match node.op {
                Op::Break | Op::Continue => false,
                Op::For(..) | Op::Loop => true,
                _ => node.operands.iter().all(has_loops),
            }
        }
        let parameters = self.functions.iter().flat_map(|function| &function.parameters);
        let mut declared: Vec<_> = parameters.map(|(variable, _)| *variable).collect();
        let roots = self.used_roots();
        roots.iter().all(|root| has_loops(root))
            && roots.iter().flat_map(|root| root.descendants()).all(|node| {
                match &node.op {
                    Op::Let(variable, ..) | Op::For(variable, _) => declared.push(*variable),
                    Op::Match(arms) => declared.extend(arms.iter().flat_map(|arm| arm.variables())),
                    Op::Local(variable) => return declared.contains(variable),
                    _ => {}
                }
                true
            })
    }
}
