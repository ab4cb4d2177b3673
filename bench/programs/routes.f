// Shortest paths: a generic heap ordered by an operator function, which pops an optional.

import support.tools

const TOWNS: usize = 20_000
const ROADS_FROM_EACH: usize = 6

struct Heap(T) {
    items: T[]
    count: usize
}

fn push(self: &Heap($T), item: T) {
    let hole = self.count
    self.count += 1
    loop {
        if hole == 0 or !(item < self.items[(hole - 1) / 2]) {
            break
        }
        self.items[hole] = self.items[(hole - 1) / 2]
        hole = (hole - 1) / 2
    }
    self.items[hole] = item
}

fn pop(self: &Heap($T)) T? {
    if self.count == 0 {
        return null
    }
    self.count -= 1
    const least = self.items[0]
    const item = self.items[self.count]
    let hole: usize = 0
    loop {
        let child = hole * 2 + 1
        if child >= self.count {
            break
        }
        if child + 1 < self.count and self.items[child + 1] < self.items[child] {
            child += 1
        }
        if !(self.items[child] < item) {
            break
        }
        self.items[hole] = self.items[child]
        hole = child
    }
    self.items[hole] = item
    return least
}

struct Trip {
    to: u32
    length: u32
}

fn op_lt(a: Trip, b: Trip) bool {
    return a.length < b.length
}

fn explore(roads: Trip[], start: u32, best: u32[], heap: &Heap(Trip)) {
    for town in 0..best.len {
        best[town] = 0xFFFF_FFFF
    }
    best[start] = 0
    heap.push(Trip { to = start, length = 0 })
    loop {
        const trip = heap.pop() match {
            Some(trip) => trip,
            None => break
        }
        if trip.length > best[trip.to] {
            continue
        }
        const first = trip.to as usize * ROADS_FROM_EACH
        for road in roads[first..first + ROADS_FROM_EACH] {
            const length = trip.length + road.length
            if length < best[road.to] {
                best[road.to] = length
                heap.push(Trip { to = road.to, length })
            }
        }
    }
}

fn main() {
    let random = Random { state = 5 }
    const roads = zeroed(Trip, TOWNS * ROADS_FROM_EACH)
    for i in 0..roads.len {
        roads[i] = .{ to = (random.draw() % TOWNS) as u32, length = (random.draw() % 900) as u32 }
    }
    const best = zeroed(u32, TOWNS)
    let heap = Heap { items = zeroed(Trip, roads.len + 1), count = 0 }
    let digest: u64 = 0
    for start in 0..70u32 {
        explore(roads, start, best, &heap)
        for length in best {
            digest = mix(digest, length)
        }
    }
    println(digest)
}
