/* How much text to search between looks at the clock, so that Ctrl-C is soon noticed.
 *
 * Speeds range from gigabytes a second to kilobytes, so steps start small, and grow for as long as
 * they are quick.
 */
#ifndef HAYFORK_PYTHON_PACE_H
#define HAYFORK_PYTHON_PACE_H

#include "base.h"

#include <time.h>

/* In bytes or code points. */
enum {
    /* A text up to this size is searched with the GIL held. That takes microseconds, while getting
     * the GIL back from a busy thread takes five milliseconds. */
    SMALLEST_STEP = 4096,
    LARGEST_STEP = 512 * 1024, /* about what stays in the cache, once spelled out */
    STEP_FACTOR = 4
};

/* In milliseconds. */
enum { QUICK_STEP_TIME = 5, SIGNAL_INTERVAL = 50 };

static inline int64_t milliseconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static inline size_t next_step(size_t step, int64_t milliseconds_taken) {
    if (milliseconds_taken < QUICK_STEP_TIME) return min_size(step * STEP_FACTOR, LARGEST_STEP);
    if (milliseconds_taken > SIGNAL_INTERVAL) return max_size(step / STEP_FACTOR, SMALLEST_STEP);
    return step;
}

#endif
