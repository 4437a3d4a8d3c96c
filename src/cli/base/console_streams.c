#include "console_streams.h"

#include "cleanup.h"
#include "system.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define PENDING_CAPACITY (64 * KIB) /* what a pipe holds on Linux */
#define LONGEST_DELAY 0.1           /* seconds that output may stay pending */
#define WIPE_LINE "\r\033[K"

enum { NO_WAIT = 0, NO_TIMEOUT = -1 }; /* for poll */

static int watched_output = STDOUT_FILENO;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* guards the rest */
static uint8_t pending[PENDING_CAPACITY];
static size_t pending_size;
static double last_tended; /* 0 before the first time */
static bool status_shown;
static bool mid_line; /* the last byte written was not a newline */

/* ---- With the lock held ---- */

static void wipe_status(void) {
    if (status_shown) write_all(STDERR_FILENO, slice_of(WIPE_LINE));
    status_shown = false;
}

/* Ends as a write would have, which shells know not to report. */
static _Noreturn void end_as_reader_has_gone(void) {
    wipe_status();
    cleanup_now();
    (void)signal(SIGPIPE, SIG_DFL);
    (void)raise(SIGPIPE);
    _exit(EXIT_TROUBLE);
}

static _Noreturn void end_with_write_error(void) {
    (void)fprintf(stderr, "hayfork: write error: %s\n", strerror(errno));
    exit_in_trouble();
}

static void write_out(slice text) {
    if (text.size == 0) return;
    wipe_status();
    mid_line = text.data[text.size - 1] != '\n';

    if (write_all(STDOUT_FILENO, text)) return;
    if (errno == EPIPE) end_as_reader_has_gone();
    end_with_write_error();
}

static void flush_pending(void) {
    write_out((slice){.data = pending, .size = pending_size});
    pending_size = 0;
}

/* ---- Standard output ---- */

void console_write(slice text) {
    if (text.size == 0) return;
    pthread_mutex_lock(&lock);
    if (text.size >= PENDING_CAPACITY / 2) {
        /* Large enough for a write of its own, which spares the copy. */
        flush_pending();
        write_out(text);
    } else {
        if (pending_size + text.size > PENDING_CAPACITY) flush_pending();
        memcpy(pending + pending_size, text.data, text.size);
        pending_size += text.size;
    }
    pthread_mutex_unlock(&lock);
}

void console_flush(void) {
    pthread_mutex_lock(&lock);
    flush_pending();
    pthread_mutex_unlock(&lock);
}

void console_close(void) {
    console_flush();
    if (close(STDOUT_FILENO) != 0 && errno != EINTR) end_with_write_error();
}

/* ---- A reader that has gone ---- */

void console_ignore_reader(void) {
    watched_output = -1;
}

int console_watched_output(void) {
    return watched_output;
}

/* Waits until `input`, which may be -1, can be read. Ends the process if the reader goes first. */
static void watch(int input, int milliseconds) {
    struct pollfd watched[] = {{.fd = input, .events = POLLIN}, {.fd = watched_output}};
    if (poll(watched, COUNT_OF(watched), milliseconds) <= 0 || watched[0].revents) return;

    if (watched[1].revents & POLLERR) {
        pthread_mutex_lock(&lock);
        end_as_reader_has_gone();
    }

    /* The output has other news, such as a hang-up, which would wake every poll at once. */
    poll(watched, 1, milliseconds);
}

void console_tend(void) {
    double now = seconds_now();
    pthread_mutex_lock(&lock);

    /* The first call only starts the clock, so that a short run makes one write. */
    if (last_tended == 0) last_tended = now;
    bool is_due = now - last_tended > LONGEST_DELAY;
    if (is_due) {
        last_tended = now;
        flush_pending();
    }

    pthread_mutex_unlock(&lock);
    if (is_due) watch(-1, NO_WAIT);
}

void console_await_input(int fd) {
    console_flush();
    watch(fd, NO_TIMEOUT);
}

/* ---- Standard error ---- */

void console_write_messages(slice messages) {
    pthread_mutex_lock(&lock);
    flush_pending();
    if (messages.size > 0) wipe_status();
    write_all(STDERR_FILENO, messages);
    pthread_mutex_unlock(&lock);
}

void exit_in_trouble(void) {
    cleanup_now();
    _exit(EXIT_TROUBLE);
}

void die_out_of_memory(void) {
    console_write_messages(slice_of("hayfork: out of memory\n"));
    exit_in_trouble();
}

void console_show_status(const char *line) {
    pthread_mutex_lock(&lock);
    wipe_status();

    /* Wiping it would take an unfinished line of output along. */
    bool line_is_taken = mid_line && isatty(STDOUT_FILENO);
    if (*line && !line_is_taken) {
        /* After the CR, another program's output starts at the left, over the status. */
        status_shown =
            write_all(STDERR_FILENO, slice_of(line)) && write_all(STDERR_FILENO, slice_of("\r"));
    }
    pthread_mutex_unlock(&lock);
}

void console_abandon_status(void) {
    pthread_mutex_lock(&lock);
    status_shown = false;
    pthread_mutex_unlock(&lock);
}
