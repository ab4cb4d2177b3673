#include <stdio.h>

extern "C" fn abs(n: i32) i32

int add(int a, int b) {
    return a + b
}
