//! Advice to the kernel about the compiler's own heap.

/// A small program never gets this far into the heap, and so pays for no huge page.
const SMALL_HEAP: usize = 12 << 20;
const ADVISED: usize = 512 << 20;
const HUGE_PAGE: usize = 2 << 20;

/// Asks for huge pages where the allocator's one reservation goes on. Page faults are a quarter of
/// a large `check`. A build does without, as they would add half to its peak memory.
pub fn prefer_huge_pages() {
    // A small block may come from the pages that the allocator maps before it makes that.
    let inside = std::hint::black_box(Vec::<u8>::with_capacity(HUGE_PAGE / 2));
    let start = (inside.as_ptr().addr() + SMALL_HEAP).next_multiple_of(HUGE_PAGE);
    // SAFETY: this advice changes no byte and no permission, whatever lies at these addresses.
    unsafe { libc::madvise(std::ptr::without_provenance_mut(start), ADVISED, libc::MADV_HUGEPAGE) };
}
