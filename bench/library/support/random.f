// The generator that the Rust twins use too: xorshift64*, giving 31 bits a draw.

pub struct Random {
    state: u64
}

pub fn draw(self: &Random) u64 {
    self.state ^= self.state >> 12
    self.state ^= self.state << 25
    self.state ^= self.state >> 27
    return wrapping_mul(self.state, 0x2545_F491_4F6C_DD1D) >> 33
}
