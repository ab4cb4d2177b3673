// A balanced search tree: allocation, and walks over nullable references.

import support.tools

#foreign fn malloc(size: usize) &u8?
#foreign fn free(memory: &u8?)

struct Node {
    key: u32
    rank: u32
    low: &Node?
    high: &Node?
}

// The nodes with keys below `key`, and the others.
fn split(tree: &Node?, key: u32) (&Node?, &Node?) {
    if tree == null {
        return (null, null)
    }
    const node = tree.value
    if node.key < key {
        const parts = split(node.high, key)
        node.high = parts.0
        return (node, parts.1)
    }
    const parts = split(node.low, key)
    node.low = parts.1
    return (parts.0, node)
}

fn join(low: &Node?, high: &Node?) &Node? {
    if low == null or high == null {
        return low ?? high
    }
    if low.value.rank > high.value.rank {
        low.value.high = join(low.value.high, high)
        return low
    }
    high.value.low = join(low, high.value.low)
    return high
}

// The link that holds the key, or the empty one where it would be.
fn link_to(root: &(&Node?), key: u32) &(&Node?) {
    let link = root
    loop {
        if link.* == null or link.*.value.key == key {
            return link
        }
        const node = link.*.value
        link = if key < node.key { &node.low } else { &node.high }
    }
}

fn main() {
    let random = Random { state = 19 }
    let root: &Node? = null
    let digest: u64 = 0
    for _ in 0..1_500_000 {
        const key = (random.draw() % 4_000) as u32
        const link = link_to(&root, key)
        link.* match {
            Some(node) => {
                digest = mix(digest, node.rank)
                link.* = join(node.low, node.high)
                free(node as &u8)
            },
            None => {
                const node = malloc(size_of(Node)).value as &Node
                node.* = .{ key, rank = random.draw() as u32, low = null, high = null }
                const parts = split(root, key)
                root = join(join(parts.0, node), parts.1)
            }
        }
    }
    println(digest)
}
