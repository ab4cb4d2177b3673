//! Whether a `match` covers every value, and which of its arms can be reached.
//!
//! This is the matrix method of Maranget, "Warnings for pattern matching" (2007), with both
//! questions answered in one walk. A row is an arm's patterns that are still to be matched. The
//! first column splits the rows by variant: a row with that variant goes on with its payload's
//! patterns, and a wildcard row joins every group. For `Some(Ok(x))` and `None`:
//!
//! ```text
//! [Some(Ok(_))]  --Some-->  [Ok(_)]  --Ok-->   [_]      reaches the first arm
//! [None]                             --Err-->  no rows  so `Some(Err(_))` is missing
//!                --None-->  []                          reaches the second arm
//! ```

use std::collections::BTreeMap;

use super::BodyChecker;
use super::variants::Variant;
use crate::sema::checker::with_stack;
use crate::sema::errors;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::Span;
use crate::syntax::tree;

/// The problem is exponential at worst. After this many rows, arms are no longer told reachable,
/// which prunes most of the walk; at the second limit the `match` is refused.
const ROWS_FOR_WARNINGS: usize = 1 << 20;
const ROWS_FOR_COVERAGE: usize = 1 << 24;

/// A pattern with all that does not bear on coverage left out.
pub enum Cover {
    Any,
    Variant(Variant, Vec<Cover>),
}

/// The patterns of an arm that are left, the next one last.
#[derive(Clone)]
struct Row<'a> {
    arm: usize,
    rest: Vec<&'a Cover>,
}

/// A value that no arm matches, as one pattern's text for each column, the first one last.
type Witness = Vec<String>;

struct Walk {
    is_reached: Vec<bool>,
    rows_seen: usize,
}

impl BodyChecker<'_, '_> {
    pub(super) fn check_coverage(
        &mut self,
        ty: TypeId,
        covers: &[Cover],
        patterns: impl Iterator<Item = tree::PatternId>,
        head: Span,
    ) {
        let mut walk = Walk { is_reached: vec![false; covers.len()], rows_seen: 0 };
        let rows =
            covers.iter().enumerate().map(|(arm, cover)| Row { arm, rest: vec![cover] }).collect();
        let missing = match covers {
            [] => (self.variant_count(ty) > 0)
                .then(|| vec![self.variant_text(Variant { ty, index: 0 }, &mut None)]),
            _ => self.uncovered(rows, 1, &mut walk),
        };
        if walk.rows_seen > ROWS_FOR_COVERAGE {
            return self.report(errors::match_too_complex(head));
        }
        if let Some(witness) = missing {
            return self.report(errors::uncovered(head, &witness.concat()));
        }
        let mut follows_catch_all = false;
        for ((pattern, cover), is_reached) in patterns.zip(covers).zip(walk.is_reached) {
            // A first catch-all also takes a tag that no variant has.
            let is_catch_all = matches!(cover, Cover::Any);
            if !is_reached
                && (follows_catch_all || !is_catch_all)
                && walk.rows_seen <= ROWS_FOR_WARNINGS
            {
                self.warn(errors::unreachable_arm(self.tree[pattern].span));
            }
            follows_catch_all |= is_catch_all;
        }
    }

    fn variant_count(&self, ty: TypeId) -> usize {
        if let TypeKind::Nominal(id, _) = self.kind(ty) {
            self.cx.types[id].members.len()
        } else {
            2
        }
    }

    fn uncovered(&mut self, rows: Vec<Row>, columns: usize, walk: &mut Walk) -> Option<Witness> {
        walk.rows_seen += rows.len();
        let Some(first) = rows.first() else { return Some(vec!["_".to_owned(); columns]) };
        let is_any = |cover: &&Cover| matches!(cover, Cover::Any);
        if first.rest.iter().all(is_any) || walk.rows_seen > ROWS_FOR_COVERAGE {
            walk.is_reached[first.arm] = true;
            return None;
        }

        let mut groups = BTreeMap::<u32, (Variant, usize, Vec<Row>)>::new();
        let mut wildcards: Vec<Row> = Vec::new();
        for mut row in rows {
            match row.rest.pop() {
                Some(Cover::Variant(variant, parts)) => {
                    let earlier =
                        || wildcards.iter().map(|row| row.with_wildcards(parts.len())).collect();
                    let group = groups
                        .entry(variant.index)
                        .or_insert_with(|| (*variant, parts.len(), earlier()));
                    row.rest.extend(parts.iter().rev());
                    group.2.push(row);
                }
                _ => {
                    groups
                        .values_mut()
                        .for_each(|(_, arity, rows)| rows.push(row.with_wildcards(*arity)));
                    wildcards.push(row);
                }
            }
        }

        let ty = groups.values().next().map(|group| group.0.ty);
        let absent = ty.map(|ty| {
            (0..self.variant_count(ty) as u32)
                .find(|it| !groups.contains_key(it))
                .map(|index| Variant { ty, index })
        });
        if let None | Some(Some(_)) = absent {
            let witness =
                with_stack(|| self.uncovered(wildcards, columns - 1, walk)).map(|mut rest| {
                    rest.push(
                        absent
                            .flatten()
                            .map_or("_".to_owned(), |it| self.variant_text(it, &mut None)),
                    );
                    rest
                });
            // The wildcard rows are in every group, so the groups can only tell what is reached.
            if witness.is_some() || walk.rows_seen > ROWS_FOR_WARNINGS {
                return witness;
            }
        }
        for (variant, arity, rows) in groups.into_values() {
            if let Some(rest) = with_stack(|| self.uncovered(rows, columns - 1 + arity, walk)) {
                let mut witness = Some(rest);
                let text = self.variant_text(variant, &mut witness);
                return witness.map(|rest| rest.into_iter().chain([text]).collect());
            }
        }
        None
    }

    /// A variant as a pattern. Its payload's patterns are taken from the witness, if there is one.
    fn variant_text(&mut self, variant: Variant, witness: &mut Option<Witness>) -> String {
        let arity = self.payload_of(variant).0.len();
        let name = self.cx.text(self.variant_names(variant.ty)[variant.index as usize]);
        let next_part = |_| witness.as_mut().and_then(Vec::pop).unwrap_or_else(|| "_".to_owned());
        let parts: Vec<String> = (0..arity).map(next_part).collect();
        if parts.is_empty() { name.to_owned() } else { format!("{name}({})", parts.join(", ")) }
    }
}

impl<'a> Row<'a> {
    fn with_wildcards(&self, count: usize) -> Row<'a> {
        let mut row = self.clone();
        row.rest.extend(std::iter::repeat_n(&Cover::Any, count));
        row
    }
}
