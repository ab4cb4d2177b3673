// Hashes, HMAC and checksums. MD5 and SHA-1 are broken: use them for checksums and old protocols
// only. None of these is fit for storing passwords. A `String` converts to the `u8[]` they take.

pub import std.string
import std.encoding.hex

#foreign fn flang_sha256_start(state: &u64)
#foreign fn flang_sha256_update(state: &u64, data: u8[])
#foreign fn flang_sha256_finish(state: &u64, digest: &u8)
#foreign fn flang_sha256(data: u8[], digest: &u8)
#foreign fn flang_sha512(data: u8[], digest: &u8)
#foreign fn flang_sha1(data: u8[], digest: &u8)
#foreign fn flang_md5(data: u8[], digest: &u8)
#foreign fn flang_crc32(data: u8[]) u32
#foreign fn flang_constant_time_eq(a: u8[], b: u8[]) bool

const SHA256_BLOCK = 64
const HMAC_INNER_PAD: u8 = 0x36
const HMAC_OUTER_PAD: u8 = 0x5C

/// A SHA-256 hash in progress. It needs no freeing, may be copied, and a zeroed one is new.
pub struct Sha256 {
    state: [u64; 16]
    is_started: bool
}

/// A hash of no data yet, to be fed by `update`.
pub fn sha256() Sha256 {
    let hasher: Sha256
    return hasher
}

/// Adds `data` to what is hashed.
pub fn update(self: &Sha256, data: u8[]) {
    flang_sha256_update(self.started_state(), data)
}

/// The digest of all the data so far. More may still be added.
pub fn finish(self: &Sha256) [u8; 32] {
    let digest: [u8; 32]
    flang_sha256_finish(self.started_state(), digest)
    return digest
}

/// The SHA-256 digest of `data` (FIPS 180-4).
pub fn sha256(data: u8[]) [u8; 32] {
    let digest: [u8; 32]
    flang_sha256(data, digest)
    return digest
}

/// The SHA-512 digest of `data` (FIPS 180-4).
pub fn sha512(data: u8[]) [u8; 64] {
    let digest: [u8; 64]
    flang_sha512(data, digest)
    return digest
}

/// The SHA-1 digest of `data` (FIPS 180-4), for checksums and old protocols only.
pub fn sha1(data: u8[]) [u8; 20] {
    let digest: [u8; 20]
    flang_sha1(data, digest)
    return digest
}

/// The MD5 digest of `data` (RFC 1321), for checksums and old protocols only.
pub fn md5(data: u8[]) [u8; 16] {
    let digest: [u8; 16]
    flang_md5(data, digest)
    return digest
}

/// The HMAC of `data` under `key` (RFC 2104). Check one with `constant_time_eq`, not `==`.
pub fn hmac_sha256(key: u8[], data: u8[]) [u8; 32] {
    let key_block: [u8; SHA256_BLOCK]
    if key.len > SHA256_BLOCK {
        sha256(key).copy_to(key_block)
    } else {
        key.copy_to(key_block)
    }
    const inner = hash_after_key(key_block, HMAC_INNER_PAD, data)
    return hash_after_key(key_block, HMAC_OUTER_PAD, inner)
}

/// Whether both have the same bytes, in a time that depends on their lengths only.
pub fn constant_time_eq(a: u8[], b: u8[]) bool {
    return flang_constant_time_eq(a, b)
}

/// The CRC-32 of `data`, as in zip, gzip and PNG. It finds accidents, not tampering.
pub fn crc32(data: u8[]) u32 {
    return flang_crc32(data)
}

/// `sha256(data)` in lower-case hexadecimal. The caller frees the text.
pub fn sha256_hex(data: u8[]) OwnedString {
    return sha256_hex(data, null)
}

/// `sha256(data)` in lower-case hexadecimal. The caller frees the text.
pub fn sha256_hex(data: u8[], allocator: &Allocator?) OwnedString {
    return hex_encode(sha256(data), allocator)
}

/// `sha512(data)` in lower-case hexadecimal. The caller frees the text.
pub fn sha512_hex(data: u8[]) OwnedString {
    return sha512_hex(data, null)
}

/// `sha512(data)` in lower-case hexadecimal. The caller frees the text.
pub fn sha512_hex(data: u8[], allocator: &Allocator?) OwnedString {
    return hex_encode(sha512(data), allocator)
}

/// `sha1(data)` in lower-case hexadecimal. The caller frees the text.
pub fn sha1_hex(data: u8[]) OwnedString {
    return sha1_hex(data, null)
}

/// `sha1(data)` in lower-case hexadecimal. The caller frees the text.
pub fn sha1_hex(data: u8[], allocator: &Allocator?) OwnedString {
    return hex_encode(sha1(data), allocator)
}

/// `md5(data)` in lower-case hexadecimal. The caller frees the text.
pub fn md5_hex(data: u8[]) OwnedString {
    return md5_hex(data, null)
}

/// `md5(data)` in lower-case hexadecimal. The caller frees the text.
pub fn md5_hex(data: u8[], allocator: &Allocator?) OwnedString {
    return hex_encode(md5(data), allocator)
}

/// `hmac_sha256(key, data)` in lower-case hexadecimal. The caller frees the text.
pub fn hmac_sha256_hex(key: u8[], data: u8[]) OwnedString {
    return hmac_sha256_hex(key, data, null)
}

/// `hmac_sha256(key, data)` in lower-case hexadecimal. The caller frees the text.
pub fn hmac_sha256_hex(key: u8[], data: u8[], allocator: &Allocator?) OwnedString {
    return hex_encode(hmac_sha256(key, data), allocator)
}

fn started_state(hasher: &Sha256) &u64 {
    if !hasher.is_started {
        flang_sha256_start(hasher.state)
        hasher.is_started = true
    }
    return hasher.state.ptr
}

fn hash_after_key(key_block: [u8; SHA256_BLOCK], pad: u8, data: u8[]) [u8; 32] {
    for i in 0..key_block.len {
        key_block[i] ^= pad
    }
    let hasher: Sha256
    hasher.update(key_block)
    hasher.update(data)
    return hasher.finish()
}
