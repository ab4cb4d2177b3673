//! Keeps the places that are in reach, and makes the expressions that name them.

use super::Generator;
use crate::tree::{Arithmetic, Node, Op, Variable};
use crate::types::{Int, Type};

const STEP_LIMIT: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Root {
    Local(Variable),
    Global(usize),
}

/// A way from a variable to a place. Indexes are chosen when it is written out.
#[derive(Clone)]
pub struct Path {
    root: Root,
    root_type: Type,
    /// Each step, and the type that it gives.
    steps: Vec<(Op, Type)>,
    writers: Writers,
}

/// Which modules may assign to a place.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Writers {
    All,
    Only(usize),
    Nobody,
}

impl Path {
    pub fn ty(&self) -> &Type {
        self.steps.last().map_or(&self.root_type, |(_, ty)| ty)
    }

    fn then(&self, op: Op, ty: &Type, writers: Writers) -> Path {
        let steps = [&self.steps[..], &[(op, ty.clone())]].concat();
        Path { root: self.root, root_type: self.root_type.clone(), steps, writers }
    }
}

impl Generator<'_> {
    pub(super) fn bring_into_scope(&mut self, variable: Variable, ty: &Type) {
        self.context.paths.extend(self.paths_from(Root::Local(variable), ty, Writers::All));
    }

    pub(super) fn bring_constant_into_scope(&mut self, variable: Variable, ty: &Type) {
        self.context.paths.extend(self.paths_from(Root::Local(variable), ty, Writers::Nobody));
    }

    pub(super) fn add_global(&mut self, id: usize, ty: &Type) {
        self.globals.extend(self.paths_from(Root::Global(id), ty, Writers::Nobody));
    }

    fn paths_from(&self, root: Root, ty: &Type, writers: Writers) -> Vec<Path> {
        let mut paths = vec![Path { root, root_type: ty.clone(), steps: Vec::new(), writers }];
        let mut next = 0;
        while let Some(path) = paths.get(next).filter(|path| path.steps.len() < STEP_LIMIT) {
            paths.extend(self.steps_from(path));
            next += 1;
        }
        paths
    }

    fn steps_from(&self, path: &Path) -> Vec<Path> {
        let fields = |writers| {
            let fields = self.program.fields(path.ty()).into_iter().enumerate();
            fields.map(|(index, ty)| path.then(Op::Field(index), &ty, writers)).collect()
        };
        match path.ty() {
            Type::Tuple(_) => fields(path.writers),
            Type::Struct(id, _) => {
                let owner = Writers::Only(self.program.structs[*id].module);
                let is_open = path.writers == Writers::All || path.writers == owner;
                fields(if is_open { owner } else { Writers::Nobody })
            }
            Type::Array(element, _) => vec![path.then(Op::Index, element, path.writers)],
            Type::Optional(payload) => vec![path.then(Op::Unwrap, payload, path.writers)],
            Type::Slice(element) => vec![path.then(Op::Index, element, Writers::All)],
            Type::Reference(target) => vec![path.then(Op::Dereference, target, Writers::All)],
            _ => Vec::new(),
        }
    }

    /// A place whose type passes the test.
    pub(super) fn place(&mut self, depth: usize, test: impl Fn(&Type) -> bool) -> Option<Node> {
        self.choose_path(depth, |path| test(path.ty()))
    }

    pub(super) fn place_of(&mut self, ty: &Type, depth: usize) -> Option<Node> {
        self.place(depth, |found| found == ty)
    }

    /// A place that may be assigned here, and whose type passes the test.
    pub(super) fn target(&mut self, depth: usize, test: impl Fn(&Type) -> bool) -> Option<Node> {
        let allowed = [Writers::All, Writers::Only(self.context.module)];
        self.choose_path(depth, |path| allowed.contains(&path.writers) && test(path.ty()))
    }

    /// A place of a file-scope constant, written through its address.
    pub(super) fn global_target(&mut self, depth: usize) -> Option<Node> {
        let place = self.choose_path(depth, |path| matches!(path.root, Root::Global(_)))?;
        let ty = place.ty.clone();
        Some(place.address().under(Op::Dereference, &ty))
    }

    fn choose_path(&mut self, depth: usize, test: impl Fn(&Path) -> bool) -> Option<Node> {
        // Of an optional, a file-scope constant reads nothing.
        let is_allowed = |path: &Path| {
            !self.context.is_constant || !path.steps.iter().any(|(op, _)| matches!(op, Op::Unwrap))
        };
        let all = self.context.paths.iter().chain(&self.globals);
        let fitting: Vec<&Path> = all.filter(|path| test(path) && is_allowed(path)).collect();
        let focused = fitting.iter().filter(|path| Some(path.root) == self.context.focus);
        let favourite = self.random.try_pick(focused).filter(|_| self.random.percent(50));
        let path = (*favourite.or_else(|| self.random.try_pick(&fitting))?).clone();
        let place = self.write_path(&path, depth);
        self.context.focus = Some(path.root);
        Some(place)
    }

    fn write_path(&mut self, path: &Path, depth: usize) -> Node {
        let mut place = match path.root {
            Root::Local(variable) => Node::local(variable, &path.root_type),
            Root::Global(id) => Node::new(Op::Global(id), &path.root_type, []),
        };
        self.context.focus = Some(path.root);
        for (op, ty) in &path.steps {
            if matches!(place.op, Op::Dereference) && !matches!(op, Op::Dereference) {
                place.is_implicit = self.random.percent(75);
            }
            place = match op {
                Op::Index => {
                    let index = self.index(&place.ty, depth);
                    Node::new(Op::Index, ty, [place, index])
                }
                _ => place.under(op.clone(), ty),
            };
        }
        place
    }

    /// An index that is usually within the sequence.
    pub(super) fn index(&mut self, sequence: &Type, depth: usize) -> Node {
        let length = if let Type::Array(_, length) = sequence { *length } else { 2 };
        let ty = self.integer_type();
        if depth == 0 || self.random.percent(55) {
            return Node::integer(self.random.below(length) as i128, &ty);
        }
        let any = self.exact(&ty, depth - 1);
        if self.random.percent(15) {
            return any;
        }
        let length = Node::integer(length as i128, &ty).implicit();
        Node::new(Op::Arithmetic(Arithmetic::Remainder), &ty, [any, length])
    }

    /// A place of this type if one is at hand, and else a value that a temporary will hold.
    pub(super) fn receiver(&mut self, ty: &Type, depth: usize) -> Node {
        let place = self.random.percent(85).then(|| self.place_of(ty, depth)).flatten();
        place.unwrap_or_else(|| self.exact(ty, depth))
    }

    pub(super) fn reference_to(&mut self, target: &Type, depth: usize) -> Node {
        let ty = target.reference();
        if self.random.percent(15)
            && let Some(array) = self.array_place(target, depth)
        {
            let length = self.program.fields(&array.ty).len();
            let (from, to) = (self.random.below(length), self.random.below(length));
            let index = Node::integer(from as i128, &Type::Int(Int::Usize));
            let element = Node::new(Op::Index, target, [array, index]).address();
            return element.under(Op::Offset(to as isize - from as isize), &ty);
        }
        match self.place_of(target, depth) {
            Some(place) => place.address(),
            None => self.exact(target, depth).under(Op::Lend, &ty),
        }
    }

    pub(super) fn array_place(&mut self, element: &Type, depth: usize) -> Option<Node> {
        self.place(depth, |ty| matches!(ty, Type::Array(found, _) if **found == *element))
    }

    pub(super) fn slice_of(&mut self, element: &Type, depth: usize) -> Node {
        let ty = element.slice();
        let is_sequence = |found: &Type| matches!(found, Type::Array(inner, _) | Type::Slice(inner) if **inner == *element);
        let sequence = self.place(depth, is_sequence);
        let sequence = sequence.unwrap_or_else(|| self.construct(&element.array(2), depth));
        let (has_start, has_end) = (self.random.percent(40), self.random.percent(40));
        let length = self.program.fields(&sequence.ty).len().max(1);
        let start = has_start.then(|| self.index(&sequence.ty, depth));
        let bound = start.as_ref().map_or(Type::Int(Int::U8), |start| start.ty.clone());
        let end = has_end.then(|| Node::integer(self.random.between(1, length) as i128, &bound));
        let operands: Vec<Node> = [Some(sequence), start, end].into_iter().flatten().collect();
        Node::new(Op::Slice { has_start, has_end }, &ty, operands)
    }
}
