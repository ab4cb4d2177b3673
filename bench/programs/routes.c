#include "support/tools.h"

enum { TOWNS = 20000, ROADS_FROM_EACH = 6 };

typedef struct { u32 to, length; } Trip;
typedef struct { Trip *items; size_t count; } Heap;

static bool less(Trip a, Trip b) { return a.length < b.length; }

static void push(Heap *self, Trip item) {
    size_t hole = self->count++;
    while (hole != 0 && less(item, self->items[(hole - 1) / 2])) {
        self->items[hole] = self->items[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    self->items[hole] = item;
}

static bool pop(Heap *self, Trip *least) {
    if (self->count == 0) return false;
    self->count--;
    *least = self->items[0];
    Trip item = self->items[self->count];
    size_t hole = 0;
    for (;;) {
        size_t child = hole * 2 + 1;
        if (child >= self->count) break;
        if (child + 1 < self->count && less(self->items[child + 1], self->items[child])) child++;
        if (!less(self->items[child], item)) break;
        self->items[hole] = self->items[child];
        hole = child;
    }
    self->items[hole] = item;
    return true;
}

static void explore(const Trip *roads, u32 start, u32 *best, Heap *heap) {
    for (size_t town = 0; town < TOWNS; town++) best[town] = UINT32_MAX;
    best[start] = 0;
    push(heap, (Trip){start, 0});
    Trip trip;
    while (pop(heap, &trip)) {
        if (trip.length > best[trip.to]) continue;
        size_t first = (size_t)trip.to * ROADS_FROM_EACH;
        for (size_t i = first; i < first + ROADS_FROM_EACH; i++) {
            Trip road = roads[i];
            u32 length = trip.length + road.length;
            if (length < best[road.to]) {
                best[road.to] = length;
                push(heap, (Trip){road.to, length});
            }
        }
    }
}

int main(void) {
    Random random = {5};
    Trip *roads = zeroed(sizeof(Trip), TOWNS * ROADS_FROM_EACH);
    for (size_t i = 0; i < TOWNS * ROADS_FROM_EACH; i++) {
        roads[i].to = draw(&random) % TOWNS;
        roads[i].length = draw(&random) % 900;
    }
    u32 *best = zeroed(sizeof(u32), TOWNS);
    Heap heap = {zeroed(sizeof(Trip), TOWNS * ROADS_FROM_EACH + 1), 0};
    u64 digest = 0;
    for (u32 start = 0; start < 70; start++) {
        explore(roads, start, best, &heap);
        for (size_t town = 0; town < TOWNS; town++) digest = mix(digest, best[town]);
    }
    println(digest);
}
