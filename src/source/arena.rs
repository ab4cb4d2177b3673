//! Flat storage: typed `u32` ids, and short lists kept end to end in one vector.

use std::marker::PhantomData;

/// Defines an index into a vector as a type of its own. An `Option` of it takes no more space.
macro_rules! define_id {
    ($(#[$meta:meta])* $name:ident) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(std::num::NonZeroU32);

        impl $name {
            pub const fn new(index: usize) -> Self {
                Self(std::num::NonZeroU32::new(index as u32 + 1).expect("an id fits 32 bits"))
            }

            pub const fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }
    };
}
pub(crate) use define_id;

/// Lets `owner[id]` and `owner[list]` read the named fields.
macro_rules! index_by {
    ($owner:ty { $($id:ty => $field:ident: $node:ty),* $(,)? } $(lists { $($pool:ident: $item:ty),* $(,)? })?) => {
        $(impl std::ops::Index<$id> for $owner {
            type Output = $node;
            fn index(&self, id: $id) -> &$node {
                &self.$field[id.index()]
            }
        })*
        $($(impl std::ops::Index<$crate::source::List<$item>> for $owner {
            type Output = [$item];
            fn index(&self, list: $crate::source::List<$item>) -> &[$item] {
                self.$pool.get(list)
            }
        })*)?
    };
}
pub(crate) use index_by;

/// A run of items in a [`Pool`].
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct List<T> {
    start: u32,
    len: u32,
    item: PhantomData<fn() -> T>,
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}

impl<T> List<T> {
    pub const EMPTY: List<T> = List { start: 0, len: 0, item: PhantomData };

    pub fn len(self) -> usize {
        self.len as usize
    }

    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.start as usize + self.len()
    }
}

/// The storage of many [`List`]s.
#[derive(Clone, Debug)]
pub struct Pool<T>(Vec<T>);

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Pool(Vec::new())
    }
}

impl<T> Pool<T> {
    pub fn with_capacity(capacity: usize) -> Self {
        Pool(Vec::with_capacity(capacity))
    }

    pub fn add(&mut self, items: impl IntoIterator<Item = T>) -> List<T> {
        let start = self.0.len();
        self.0.extend(items);
        List { start: start as u32, len: (self.0.len() - start) as u32, item: PhantomData }
    }

    pub fn get(&self, list: List<T>) -> &[T] {
        &self.0[list.range()]
    }

    /// The items of every list.
    pub fn all(&self) -> &[T] {
        &self.0
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}
