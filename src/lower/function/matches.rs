//! `match`: one switch on the subject's tag, and then the payloads' patterns arm by arm.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::{Destination, INVALID_ENUM, Lowerer, Operand};
use crate::lower::representation::{element_of, variants_of};
use crate::mir::{BlockId, Comparison, Place, Scalar, Value};
use crate::sema::body::{Arm, LocalId, NodeId, Pattern, PatternId};
use crate::sema::types::TypeId;
use crate::source::List;

/// The variables of a pattern, each with the part of the subject that it copies.
type Bindings = SmallVec<[(LocalId, Operand); 4]>;

/// Which arm to try for each tag, given the arms that have not been tried.
struct Candidates {
    by_tag: IndexMap<i32, BlockId, FxBuildHasher>,
    otherwise: BlockId,
}

impl Candidates {
    fn first_for(&self, tag: i32) -> BlockId {
        self.by_tag.get(&tag).copied().unwrap_or(self.otherwise)
    }
}

impl Lowerer<'_, '_> {
    pub fn match_arms(&mut self, site: u32, subject: NodeId, arms: List<Arm>, to: Destination) {
        // No code of the program's runs before the bindings are made, so it needs no copy.
        let (operand, ty) = (self.operand(subject), self.body[subject].ty);
        let arms = &self.body[arms];
        let (invalid, done) = (self.code.new_block(), self.code.new_block());

        // From the last arm up, each learns its block and where to go if its payloads do not match.
        let mut candidates = Candidates { by_tag: IndexMap::default(), otherwise: invalid };
        let mut blocks = Vec::with_capacity(arms.len());
        for arm in arms.iter().rev() {
            let entry = self.code.new_block();
            if let Pattern::Variant { index, .. } = self.body[arm.pattern] {
                let tag = variants_of(self.types, ty).1[index as usize].tag;
                blocks.push((entry, candidates.first_for(tag)));
                candidates.by_tag.insert(tag, entry);
            } else {
                blocks.push((entry, invalid));
                candidates = Candidates { by_tag: IndexMap::default(), otherwise: entry };
            }
        }
        self.move_to(site);
        let tag = self.tag(operand, ty);
        self.enter_candidate(tag, &candidates);

        for (arm, &(entry, mismatch)) in arms.iter().zip(blocks.iter().rev()) {
            self.code.switch_to(entry);
            self.move_to_start_of(arm.body);
            let mut bindings = Bindings::new();
            self.match_contents(arm.pattern, operand, ty, mismatch, &mut bindings);
            self.in_scope(arm.body, |this| {
                this.bind_all(bindings);
                this.evaluate(arm.body, to);
            });
            self.code.jump(done);
        }
        self.code.switch_to(invalid);
        self.move_to(site);
        self.code.fail(INVALID_ENUM);
        self.code.switch_to(done);
    }

    fn enter_candidate(&mut self, tag: Value, candidates: &Candidates) {
        if self.code.scalar(tag) == Scalar::Bool {
            return self.code.branch(tag, candidates.first_for(1), candidates.first_for(0));
        }
        let cases = candidates.by_tag.iter().rev().map(|(&tag, &block)| (tag.into(), block));
        self.code.switch(tag, &cases.collect::<Vec<_>>(), candidates.otherwise);
    }

    /// Goes on if the operand matches, and else jumps to `mismatch`.
    fn match_pattern(
        &mut self,
        pattern: PatternId,
        operand: Operand,
        ty: TypeId,
        mismatch: BlockId,
        bindings: &mut Bindings,
    ) {
        if let Pattern::Variant { index, .. } = self.body[pattern] {
            let wanted = variants_of(self.types, ty).1[index as usize].tag;
            let tag = self.tag(operand, ty);
            let is_wanted = self.compare_with(tag, Comparison::Equal, wanted.into());
            let matched = self.code.new_block();
            self.code.branch(is_wanted, matched, mismatch);
            self.code.switch_to(matched);
        }
        self.descend(|this| this.match_contents(pattern, operand, ty, mismatch, bindings));
    }

    /// The same, where the operand's own tag is known to be the pattern's.
    fn match_contents(
        &mut self,
        pattern: PatternId,
        operand: Operand,
        ty: TypeId,
        mismatch: BlockId,
        bindings: &mut Bindings,
    ) {
        match self.body[pattern] {
            Pattern::Any => {}
            Pattern::Bind(local) => bindings.push((local, operand)),
            Pattern::Variant { index, payload } => {
                let fields = &variants_of(self.types, ty).1[index as usize].payload;
                for (&pattern, field) in self.body[payload].iter().zip(fields) {
                    let part = operand.payload(field.offset);
                    self.match_pattern(pattern, part, field.ty, mismatch, bindings);
                }
            }
            Pattern::Dereference(pattern) => {
                let target = Operand::Memory(Place::at(self.read(operand, Scalar::Pointer)));
                self.match_pattern(pattern, target, element_of(self.types, ty), mismatch, bindings);
            }
        }
    }

    fn bind_all(&mut self, mut bindings: Bindings) {
        // The subject may lie in one of these variables, if an earlier pass kept its address.
        if bindings.len() > 1 && bindings.iter().any(|&(local, _)| self.may_be_reached(local)) {
            for (local, operand) in &mut bindings {
                *operand = self.snapshot(*operand, self.body[*local].ty);
            }
        }
        for (local, operand) in bindings {
            self.bind(local, operand);
        }
    }
}
