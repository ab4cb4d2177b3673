// What the twins share, as tools.f has it.

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef uint8_t u8;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int32_t i32;
typedef int64_t i64;

static inline void *zeroed(size_t size, size_t count) {
    void *memory = calloc(count, size);
    if (!memory) abort();
    return memory;
}

typedef struct { u64 state; } Random;

static inline u64 draw(Random *self) {
    self->state ^= self->state >> 12;
    self->state ^= self->state << 25;
    self->state ^= self->state >> 27;
    return (self->state * 0x2545F4914F6CDD1Du) >> 33;
}

static inline u64 mix(u64 digest, u64 value) { return (digest ^ value) * 0x100000001B3u; }

static inline void println(u64 value) { printf("%" PRIu64 "\n", value); }
