#include "support/tools.h"

typedef struct { u8 *ptr; size_t len; } Bytes;

static u32 min(u32 a, u32 b) { return b < a ? b : a; }

static u32 distance(Bytes a, Bytes b) {
    u32 *previous = zeroed(sizeof(u32), b.len + 1);
    u32 *current = zeroed(sizeof(u32), b.len + 1);
    for (size_t j = 0; j < b.len + 1; j++) previous[j] = j;
    for (size_t i = 0; i < a.len; i++) {
        current[0] = i + 1;
        for (size_t j = 0; j < b.len; j++) {
            u32 replace = previous[j] + (a.ptr[i] != b.ptr[j]);
            current[j + 1] = min(replace, min(previous[j + 1], current[j]) + 1);
        }
        u32 *spare = previous;
        previous = current;
        current = spare;
    }
    u32 result = previous[b.len];
    free(current);
    free(previous);
    return result;
}

static Bytes random_text(Random *random) {
    size_t len = 1000 + draw(random) % 1000;
    Bytes text = {zeroed(1, len), len};
    for (size_t i = 0; i < text.len; i++) text.ptr[i] = 'a' + draw(random) % 4;
    return text;
}

int main(void) {
    Random random = {23};
    u64 digest = 0;
    for (int round = 0; round < 60; round++) {
        Bytes a = random_text(&random);
        Bytes b = random_text(&random);
        digest = mix(digest, distance(a, b));
        free(a.ptr);
        free(b.ptr);
    }
    println(digest);
}
