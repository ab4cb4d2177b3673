use sha2::{Digest, Sha256};

fn main() {
    let mut block = [0_u8; 16_384];
    let mut hasher = Sha256::new();
    for round in 0..20_000 {
        block[0] = round as u8;
        hasher.update(block.as_slice());
    }
    let mut digest = hasher.finalize();
    for _ in 0..2_000_000 {
        digest = Sha256::digest(digest);
    }
    for byte in digest {
        println!("{byte}");
    }
}
