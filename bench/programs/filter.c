#include "support/tools.h"

typedef struct { i32 *ptr; size_t len; } Samples;

static Samples new_samples(size_t len) { return (Samples){zeroed(sizeof(i32), len), len}; }

static void convolve(Samples samples, Samples taps, Samples output) {
    for (size_t i = 0; i < output.len; i++) {
        i32 sum = 0;
        for (size_t tap = 0; tap < taps.len; tap++) sum += samples.ptr[i + tap] * taps.ptr[tap];
        output.ptr[i] = sum >> 8;
    }
}

static void blend(Samples into, Samples from, size_t shift) {
    for (size_t i = 0; i < from.len; i++)
        into.ptr[i + shift] = (into.ptr[i + shift] + from.ptr[i]) & 1023;
}

int main(void) {
    Random random = {41};
    u64 histogram[64] = {0};
    for (size_t round = 0; round < 12; round++) {
        Samples taps = new_samples(48 + round * 4);
        Samples output = new_samples(20000);
        Samples samples = new_samples(output.len + taps.len);
        for (size_t i = 0; i < taps.len; i++) taps.ptr[i] = (i32)(draw(&random) % 64) - 20;
        for (size_t i = 0; i < samples.len; i++) samples.ptr[i] = draw(&random) % 1024;
        for (size_t pass = 0; pass < 25; pass++) {
            convolve(samples, taps, output);
            blend(samples, output, pass);
        }
        for (size_t i = 0; i < output.len; i++) histogram[output.ptr[i] & 63]++;
        free(taps.ptr);
        free(output.ptr);
        free(samples.ptr);
    }
    u64 digest = 0;
    for (size_t i = 0; i < 64; i++) digest = mix(digest, histogram[i]);
    println(digest);
}
