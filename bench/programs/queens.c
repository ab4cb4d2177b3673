#include "support/tools.h"

enum { SIZE = 12 };

typedef struct { bool columns[12], rising[24], falling[24]; } Board;

static void mark(Board *self, size_t row, size_t column, bool taken) {
    self->columns[column] = taken;
    self->rising[row + column] = taken;
    self->falling[row + SIZE - column] = taken;
}

static u64 solutions(Board *self, size_t row) {
    if (row == SIZE) return 1;
    u64 found = 0;
    for (size_t column = 0; column < SIZE; column++) {
        if (self->columns[column] || self->rising[row + column] ||
            self->falling[row + SIZE - column])
            continue;
        mark(self, row, column, true);
        found += solutions(self, row + 1);
        mark(self, row, column, false);
    }
    return found;
}

int main(void) {
    Board board = {0};
    for (int round = 0; round < 4; round++) println(solutions(&board, 0));
}
