//! What the twins share. Each twin is a file in `src/bin`.

/// The generator that the FLang workloads use too: xorshift64*, giving 31 bits a draw.
pub struct Random(pub u64);

impl Random {
    pub fn draw(&mut self) -> u64 {
        self.0 ^= self.0 >> 12;
        self.0 ^= self.0 << 25;
        self.0 ^= self.0 >> 27;
        self.0.wrapping_mul(0x2545_F491_4F6C_DD1D) >> 33
    }
}
