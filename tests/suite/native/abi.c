// The C half of abi.f.
#include <stdarg.h>

int printf(const char *, ...);

// Prints an `int` for each `i` in `kinds`, and a `long` for each `l`.
void show(const char *kinds, ...) {
    va_list rest;
    va_start(rest, kinds);
    for (; *kinds; kinds++) printf("%ld ", *kinds == 'i' ? va_arg(rest, int) : va_arg(rest, long));
    va_end(rest);
    printf("\n");
}

// On x86-64 clang trusts the caller to have extended these.
void show_narrow(signed char small, unsigned char byte) { printf("%d %d\n", small, byte); }

// The result's upper bits are whatever the argument's were.
signed char low_byte(long number) { return (signed char)number; }

typedef struct { const char *ptr; unsigned long len; } String;
typedef struct { _Bool has_value; int value; } OptionalInt;
typedef struct { int tag; union { long side; struct { int width, height; }; }; } Shape;

String tail(String text, unsigned long skip) { return (String){text.ptr + skip, text.len - skip}; }

OptionalInt doubled(OptionalInt n) { return (OptionalInt){n.has_value, n.has_value ? n.value * 2 : 0}; }

long area(Shape shape) { return shape.tag == 0 ? -shape.side * shape.side : shape.width * shape.height; }
