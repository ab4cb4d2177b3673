#include "support/tools.h"

typedef struct { size_t width, height; u8 *cells; size_t len; } Grid;

static Grid new_grid(size_t width, size_t height) {
    return (Grid){width, height, zeroed(1, width * height), width * height};
}

static u8 at(const Grid *self, size_t x, size_t y) { return self->cells[y * self->width + x]; }

static void step(const Grid *from, Grid *to) {
    for (size_t y = 1, bottom = from->height - 1; y < bottom; y++) {
        for (size_t x = 1, right = from->width - 1; x < right; x++) {
            u8 above = at(from, x - 1, y - 1) + at(from, x, y - 1) + at(from, x + 1, y - 1);
            u8 below = at(from, x - 1, y + 1) + at(from, x, y + 1) + at(from, x + 1, y + 1);
            u8 around = above + below + at(from, x - 1, y) + at(from, x + 1, y);
            to->cells[y * to->width + x] = (around | at(from, x, y)) == 3;
        }
    }
}

int main(void) {
    Random random = {11};
    u64 digest = 0;
    for (size_t round = 0; round < 6; round++) {
        Grid even = new_grid(300 + round * 7, 200 + round);
        Grid odd = new_grid(even.width, even.height);
        for (size_t i = 0; i < even.len; i++) even.cells[i] = draw(&random) % 3 == 0;
        for (int pass = 0; pass < 200; pass++) {
            step(&even, &odd);
            step(&odd, &even);
        }
        for (size_t i = 0; i < even.len; i++) digest = mix(digest, even.cells[i]);
        free(even.cells);
        free(odd.cells);
    }
    println(digest);
}
