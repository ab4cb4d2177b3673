//! Sizes, alignments and offsets by C's rules. No other code computes them.

/// No type may reach this many bytes: it is all the address space that a process has.
pub const SIZE_LIMIT: u64 = 1 << 47;

/// The size and alignment of a type, in bytes. The size is a multiple of the alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub size: u64,
    pub align: u64,
}

impl Layout {
    pub const EMPTY: Layout = Layout { size: 0, align: 1 };
    pub const POINTER: Layout = Layout::scalar(8);

    /// An integer or pointer of this many bytes, which both targets align to its size.
    pub const fn scalar(size: u64) -> Layout {
        Layout { size, align: size }
    }

    /// `length` elements in a row, or `None` past the size limit.
    pub fn array(element: Layout, length: u64) -> Option<Layout> {
        Layout::padded(element.size.checked_mul(length)?, element.align)
    }

    /// A struct and the offset of each of its fields, or `None` past the size limit.
    pub fn record(fields: impl IntoIterator<Item = Layout>) -> Option<(Layout, Vec<u64>)> {
        let (mut end, mut align) = (0u64, 1);
        let mut offsets = Vec::new();
        for field in fields {
            let offset = end.checked_next_multiple_of(field.align)?;
            offsets.push(offset);
            end = offset.checked_add(field.size)?;
            align = align.max(field.align);
        }
        Some((Layout::padded(end, align)?, offsets))
    }

    /// Members that share their storage, or `None` past the size limit.
    pub fn union(members: impl IntoIterator<Item = Layout>) -> Option<Layout> {
        let (size, align) = members
            .into_iter()
            .fold((0, 1), |(size, align), member| (member.size.max(size), member.align.max(align)));
        Layout::padded(size, align)
    }

    fn padded(size: u64, align: u64) -> Option<Layout> {
        let size = size.checked_next_multiple_of(align)?;
        (size < SIZE_LIMIT).then_some(Layout { size, align })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_record_pads_between_and_after_its_fields() {
        let laid_out = Layout::record([1, 8, 1, 2].map(Layout::scalar));
        assert_eq!(laid_out, Some((Layout { size: 24, align: 8 }, vec![0, 8, 16, 18])));
    }

    #[test]
    fn a_union_is_padded_to_its_most_aligned_member() {
        let bytes = Layout { size: 17, align: 1 };
        assert_eq!(Layout::union([bytes, Layout::POINTER]), Some(Layout { size: 24, align: 8 }));
    }

    #[test]
    fn a_size_past_the_limit_has_no_layout() {
        assert_eq!(Layout::array(Layout::POINTER, 1 << 44), None);
        assert_eq!(Layout::array(Layout::POINTER, u64::MAX), None);
    }
}
