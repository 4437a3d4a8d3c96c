#include "serial_share.h"

#include "common/compiler.h"

#include <stdatomic.h>
#include <time.h>

/* Times are in nanoseconds. */
static bool is_measuring;
static _Atomic uint64_t serial_time, waiting_time;

static _Thread_local cpu_use current_use;
static _Thread_local uint64_t entered_at;

static uint64_t read_clock(clockid_t clock) {
    const uint64_t nanoseconds_per_second = 1000000000;
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * nanoseconds_per_second + (uint64_t)now.tv_nsec;
}

void cpu_use_start(void) {
    is_measuring = true;
    current_use = CPU_SERIAL;
}

cpu_use cpu_use_enter(cpu_use use) {
    if (!is_measuring) return use;

    cpu_use former = current_use;
    uint64_t now = read_clock(CLOCK_THREAD_CPUTIME_ID);
    if (former == CPU_SERIAL) serial_time += now - entered_at;
    if (former == CPU_WAITING) waiting_time += now - entered_at;

    current_use = use;
    entered_at = now;
    return former;
}

double cpu_use_serial_share(void) {
    uint64_t working_time = minus(read_clock(CLOCK_PROCESS_CPUTIME_ID), waiting_time);
    cpu_use_enter(current_use);
    if (serial_time >= working_time) return 1;
    return (double)serial_time / (double)working_time;
}
