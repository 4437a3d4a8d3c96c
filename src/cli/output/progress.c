#include "progress.h"

#include "cli/base/console.h"
#include "cli/input/source.h"

#include <pthread.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { BAR_CELLS = 20 };
#define QUIET_SECONDS 1.0
#define FRAME_SECONDS 0.1

struct progress {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t stopping;
    bool stopped;

    double started;
    uint64_t read_before;
    /* The total comes from a second walk, begun only once the search proves long. */
    walker measuring;
    uint64_t total;
    bool has_stream;
};

/* Returns false once the search is over. */
static bool pause_for(progress *bar, double seconds) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    long nanoseconds = until.tv_nsec + (long)(seconds * 1e9);
    until = (struct timespec){until.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
    pthread_mutex_lock(&bar->lock);
    while (!bar->stopped && pthread_cond_timedwait(&bar->stopping, &bar->lock, &until) == 0)
        continue;
    bool goes_on = !bar->stopped;
    pthread_mutex_unlock(&bar->lock);
    return goes_on;
}

static void add_to_total(progress *bar, const char *name) {
    struct stat about;
    bool known = (strcmp(name, "-") == 0 ? fstat(STDIN_FILENO, &about) : stat(name, &about)) == 0 &&
                 S_ISREG(about.st_mode);
    bar->total += known ? (uint64_t)about.st_size : 0;
    bar->has_stream |= !known;
}

static void measure_for_a_frame(progress *bar) {
    walk_entry entry = {0};
    for (double until = seconds_now() + FRAME_SECONDS;
         seconds_now() < until && walk_next(&bar->measuring, &entry);) {
        bar->total += entry.size;
        bar->has_stream |= entry.kind == ENTRY_STREAM;
        if (entry.kind == ENTRY_STANDARD_INPUT) add_to_total(bar, "-");
    }
    buffer_free(&entry.path);
}

static void put_size(buffer *line, double bytes) {
    put_format(line,
               bytes < 1e6   ? "%.0f kB"
               : bytes < 1e9 ? "%.1f MB"
                             : "%.2f GB",
               bytes / (bytes < 1e6   ? 1e3
                        : bytes < 1e9 ? 1e6
                                      : 1e9));
}

static void draw(const progress *bar) {
    double done = (double)(bytes_read_so_far() - bar->read_before), total = (double)bar->total;
    double rate = done / (seconds_now() - bar->started + 1e-9);
    bool has_total = walk_is_over(&bar->measuring) && !bar->has_stream && done > 0 && done <= total;
    buffer line = {0};
    if (has_total) {
        int full = (int)(BAR_CELLS * done / total);
        put_format(&line, "[%.*s%*s] %3.0f%%  ", full, "####################", BAR_CELLS - full, "",
                   100 * done / total);
    }
    put_size(&line, done);
    put_string(&line, "  ");
    put_size(&line, rate);
    put_string(&line, "/s");
    if (has_total) {
        size_t left = (size_t)((total - done) / rate) + 1;
        put_format(&line, "  %zu:%02zu left", left / 60, left % 60);
    }
    struct winsize window; /* a line that wraps could not be wiped */
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
        line.size = min_size(line.size, window.ws_col - 1U);
    console_show_status(buffer_string(&line));
    buffer_free(&line);
}

static bool is_in_foreground(void) {
    return tcgetpgrp(STDERR_FILENO) == getpgrp();
}

/* Once the job is in the background, the line that the bar stood on is the shell's. */
static void leave_terminal(void) {
    if (is_in_foreground()) console_show_status("");
}

static void *show(void *self) {
    progress *bar = self;
    const options *o = bar->measuring.roots->o;
    if (o->paired) add_to_total(bar, o->operands.at[1].text);
    for (double pause = o->progress == WHEN_AUTO ? QUIET_SECONDS : 0; pause_for(bar, pause);) {
        measure_for_a_frame(bar);
        if (o->progress == WHEN_ALWAYS || (!bar->has_stream && is_in_foreground()))
            draw(bar);
        else
            leave_terminal();
        pause = walk_is_over(&bar->measuring) ? FRAME_SECONDS : 0;
    }
    if (o->progress == WHEN_ALWAYS)
        console_show_status("");
    else
        leave_terminal();
    return NULL;
}

/* A program that reads our output, such as a pager, may be drawing on the terminal itself. */
static bool output_has_no_reader(void) {
    struct stat output, terminal;
    if (fstat(STDOUT_FILENO, &output) != 0 || fstat(STDERR_FILENO, &terminal) != 0) return false;
    if (isatty(STDOUT_FILENO)) return output.st_rdev == terminal.st_rdev;
    return !S_ISFIFO(output.st_mode) && !S_ISSOCK(output.st_mode);
}

static bool is_wanted(const walk_roots *roots) {
    if (roots->o->progress != WHEN_AUTO) return roots->o->progress == WHEN_ALWAYS;
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0) &&
           output_has_no_reader();
}

progress *progress_start(const walk_roots *roots) {
    if (!is_wanted(roots)) return NULL;
    progress *bar = NEW(progress, 1);
    *bar = (progress){.lock = PTHREAD_MUTEX_INITIALIZER,
                      .stopping = PTHREAD_COND_INITIALIZER,
                      .started = seconds_now(),
                      .read_before = bytes_read_so_far(),
                      .measuring = {roots, .measures = true}};
    if (pthread_create(&bar->thread, NULL, show, bar) == 0) return bar;
    free(bar);
    return NULL;
}

void progress_stop(progress *bar) {
    if (!bar) return;
    pthread_mutex_lock(&bar->lock);
    bar->stopped = true;
    pthread_cond_signal(&bar->stopping);
    pthread_mutex_unlock(&bar->lock);
    pthread_join(bar->thread, NULL);
    walker_free(&bar->measuring);
    free(bar);
}
