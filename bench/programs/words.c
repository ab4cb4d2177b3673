#include "support/tools.h"

typedef struct { const u8 *ptr; size_t len; } Bytes;
typedef struct { Bytes text; size_t at; } Words;

static bool next(Words *self, Bytes *word) {
    for (;; self->at++) {
        if (self->at == self->text.len) return false;
        if (self->text.ptr[self->at] != ' ') break;
    }
    size_t start = self->at;
    while (self->at != self->text.len && self->text.ptr[self->at] != ' ') self->at++;
    *word = (Bytes){self->text.ptr + start, self->at - start};
    return true;
}

static bool number(Bytes word, u64 *result) {
    u64 value = 0;
    for (size_t i = 0; i < word.len; i++) {
        u8 digit = word.ptr[i];
        if (digit < '0' || digit > '9') return false;
        value = value * 10 + (digit - '0');
    }
    *result = value;
    return true;
}

int main(void) {
    static const char alphabet[] = "   0123456789012345678901234x";
    Random random = {31};
    const size_t len = 400000;
    u8 *text = zeroed(1, len);
    for (size_t i = 0; i < len; i++) text[i] = alphabet[draw(&random) % (sizeof alphabet - 1)];
    u64 digest = 0;
    for (size_t skipped = 0; skipped < 150; skipped++) {
        Words words = {{text + skipped, len - skipped}, 0};
        for (Bytes word; next(&words, &word);) {
            u64 value;
            digest = mix(digest, number(word, &value) ? value : word.len);
        }
    }
    println(digest);
}
