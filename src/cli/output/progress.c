/* The total size comes from a second walk over the inputs. It costs a system call a file, so it
 * runs on the bar's thread, between frames, and begins only when the first frame is due. */
#include "progress.h"

#include "cli/base/console.h"
#include "progress_line.h"

#include <pthread.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define QUIET_SECONDS 1.0 /* before a bar that was not asked for */
#define FRAME_SECONDS 0.1
#define NANOSECONDS 1000000000L /* in a second */

struct progress {
    progress_rule rule;
    const file_search *search;
    const search_config *config;
    double started;

    pthread_t thread;
    pthread_mutex_t lock; /* guards `is_stopped` */
    pthread_cond_t stopping;
    bool is_stopped;

    /* For the bar's thread alone. */
    walker *measuring; /* NULL once the total is complete */
    uint64_t total;
    bool has_stream; /* an input that has no size */
};

/* ---- The total ---- */

static void add_to_total(progress *bar, const input_spec *input) {
    if (input->kind == INPUT_MEMORY) {
        bar->total += input->memory.size;
        return;
    }
    struct stat about;
    int fault =
        input->kind == INPUT_PATH ? stat(input->name, &about) : fstat(input->descriptor, &about);
    if (!fault && S_ISREG(about.st_mode))
        bar->total += (uint64_t)about.st_size;
    else
        bar->has_stream = true;
}

static void measure_for_a_frame(progress *bar) {
    double until = seconds_now() + FRAME_SECONDS;
    while (bar->measuring && seconds_now() < until) {
        walk_entry entry;
        walk_step step = walk_next(bar->measuring, &entry);
        if (step == WALK_OUT_OF_MEMORY) die_out_of_memory();

        if (step == WALK_OVER) {
            walker_free(bar->measuring);
            bar->measuring = NULL;
        } else if (entry.kind == ENTRY_FILE) {
            bar->total += entry.size;
        } else if (entry.kind == ENTRY_STREAM || entry.kind == ENTRY_GIVEN) {
            add_to_total(bar, &entry.input);
        }
    }
}

/* ---- When a bar is harmless ---- */

/* A program that reads our output, such as a pager, may be drawing on the terminal itself. */
static bool output_has_no_reader(void) {
    struct stat output, terminal;
    if (fstat(STDOUT_FILENO, &output) != 0 || fstat(STDERR_FILENO, &terminal) != 0) return false;
    if (isatty(STDOUT_FILENO)) return output.st_rdev == terminal.st_rdev;
    return !S_ISFIFO(output.st_mode) && !S_ISSOCK(output.st_mode);
}

static bool may_be_harmless(void) {
    const char *terminal = getenv("TERM");
    if (terminal && strcmp(terminal, "dumb") == 0) return false;
    return isatty(STDERR_FILENO) && output_has_no_reader();
}

/* A job can be sent to the background at any time, and then the line is the shell's. */
static bool owns_the_line(const progress *bar) {
    return bar->rule == PROGRESS_ALWAYS || tcgetpgrp(STDERR_FILENO) == getpgrp();
}

/* A program that writes our input may be asking for a password. */
static bool may_draw(const progress *bar) {
    return owns_the_line(bar) && (bar->rule == PROGRESS_ALWAYS || !bar->has_stream);
}

/* ---- The thread ---- */

static void draw(const progress *bar) {
    progress_figures figures = {.done = search_bytes_read(bar->search),
                                .seconds = seconds_now() - bar->started};
    if (!bar->measuring && !bar->has_stream) figures.total = bar->total;
    buffer line = {0};
    put_progress_line(&line, figures);

    /* A line that wraps could not be wiped. */
    struct winsize window;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
        line.size = min_size(line.size, window.ws_col - 1U);

    console_show_status(buffer_string(&line));
    buffer_free(&line);
}

static void withdraw(const progress *bar) {
    if (owns_the_line(bar))
        console_show_status("");
    else
        console_abandon_status();
}

/* Returns false, and early, once the search is over. */
static bool pause_for(progress *bar, double seconds) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    long nanoseconds = until.tv_nsec + (long)(seconds * NANOSECONDS);
    until.tv_sec += nanoseconds / NANOSECONDS;
    until.tv_nsec = nanoseconds % NANOSECONDS;

    pthread_mutex_lock(&bar->lock);
    bool timed_out = false;
    while (!bar->is_stopped && !timed_out)
        timed_out = pthread_cond_timedwait(&bar->stopping, &bar->lock, &until) != 0;
    bool goes_on = !bar->is_stopped;
    pthread_mutex_unlock(&bar->lock);
    return goes_on;
}

static void *show(void *self) {
    progress *bar = self;
    const input_spec *mate = bar->config->sequences.mate;
    if (mate) add_to_total(bar, mate);

    double pause = bar->rule == PROGRESS_ALWAYS ? 0 : QUIET_SECONDS;
    while (pause_for(bar, pause)) {
        measure_for_a_frame(bar);
        if (may_draw(bar))
            draw(bar);
        else
            withdraw(bar);
        pause = bar->measuring ? 0 : FRAME_SECONDS;
    }

    withdraw(bar);
    return NULL;
}

static void progress_free(progress *bar) {
    walker_free(bar->measuring);
    free(bar);
}

progress *progress_start(progress_rule rule, const file_search *search,
                         const search_config *config) {
    if (rule == PROGRESS_NEVER || (rule == PROGRESS_IF_HARMLESS && !may_be_harmless())) return NULL;

    progress *bar = NEW(progress, 1);
    *bar = (progress){.rule = rule,
                      .search = search,
                      .config = config,
                      .started = seconds_now(),
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .stopping = PTHREAD_COND_INITIALIZER,
                      .measuring = walker_new(&config->inputs, WALK_WITH_SIZES)};
    if (bar->measuring && pthread_create(&bar->thread, NULL, show, bar) == 0) return bar;

    progress_free(bar); /* the search can do without */
    return NULL;
}

void progress_stop(progress *bar) {
    if (!bar) return;
    pthread_mutex_lock(&bar->lock);
    bar->is_stopped = true;
    pthread_cond_signal(&bar->stopping);
    pthread_mutex_unlock(&bar->lock);

    pthread_join(bar->thread, NULL);
    progress_free(bar);
}
