#include "support/tools.h"

typedef struct Term {
    enum { NUMBER, VARIABLE, SUM, PRODUCT, SHIFT, CHOICE } tag;
    union {
        u32 number;
        u8 slot;
        const struct Term *parts[3];
        struct { const struct Term *operand; u8 count; } shift;
    };
} Term;

typedef struct { Term *terms; size_t used; Random random; } Arena;

static const Term *grow(Arena *self, u32 depth) {
    Term term = {.tag = depth == 0 ? draw(&self->random) % 2 : 2 + draw(&self->random) % 4};
    if (term.tag == NUMBER) {
        term.number = draw(&self->random);
    } else if (term.tag == VARIABLE) {
        term.slot = draw(&self->random) % 8;
    } else if (term.tag == SHIFT) {
        term.shift.operand = grow(self, depth - 1);
        term.shift.count = draw(&self->random) % 5;
    } else {
        for (int i = 0; i < (term.tag == CHOICE ? 3 : 2); i++) term.parts[i] = grow(self, depth - 1);
    }
    self->terms[self->used] = term;
    return &self->terms[self->used++];
}

static u32 value(const Term *term, const u32 *variables) {
    const Term *const *parts = term->parts;
    switch (term->tag) {
    case NUMBER: return term->number;
    case VARIABLE: return variables[term->slot];
    case SUM: return value(parts[0], variables) + value(parts[1], variables);
    case PRODUCT: return value(parts[0], variables) * (value(parts[1], variables) | 1);
    case SHIFT: return value(term->shift.operand, variables) >> term->shift.count;
    case CHOICE:
        if (value(parts[0], variables) % 8 == 0) return value(parts[1], variables);
        return value(parts[2], variables);
    }
    __builtin_unreachable();
}

int main(void) {
    Arena arena = {zeroed(sizeof(Term), 30000), 0, {77}};
    u32 variables[8] = {0};
    u64 digest = 0;
    for (int tree = 0; tree < 100; tree++) {
        arena.used = 0;
        const Term *root = grow(&arena, 9);
        for (size_t round = 0; round < 1500; round++)
            variables[round % 8] = value(root, variables) ^ (u32)round;
        digest = mix(digest, variables[0]);
    }
    println(digest);
}
