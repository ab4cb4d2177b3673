// What the programs share. tools.h is its twin.

#foreign fn calloc(count: usize, size: usize) &u8?
#foreign fn free(memory: &u8?)

pub fn zeroed(element: Type($T), count: usize) T[] {
    return slice_from_raw_parts(calloc(count, size_of(T)).value as &T, count)
}

pub fn discard(items: $T[]) {
    free(items.ptr as &u8)
}

pub struct Random {
    state: u64
}

// xorshift64*, giving 31 bits a draw.
pub fn draw(self: &Random) u64 {
    self.state ^= self.state >> 12
    self.state ^= self.state << 25
    self.state ^= self.state >> 27
    return wrapping_mul(self.state, 0x2545_F491_4F6C_DD1D) >> 33
}

pub fn mix(digest: u64, value: u64) u64 {
    return wrapping_mul(digest ^ value, 0x100_0000_01B3)
}
