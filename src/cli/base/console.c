#include "console.h"

#include "escape.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define LONGEST_DELAY 0.1 /* seconds */
#define WIPE_LINE "\r\033[K"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static uint8_t pending[64 * KIB];
static size_t pending_size;
static double last_tended;
static bool status_shown, mid_line;

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

bool write_all(int fd, slice text) {
    for (size_t at = 0; at < text.size;) {
        ssize_t written = write(fd, text.data + at, text.size - at);
        if (written >= 0)
            at += (size_t)written;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){fd, POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return false;
    }
    return true;
}

static void wipe_status(void) {
    if (status_shown) write_all(STDERR_FILENO, slice_of(WIPE_LINE));
    status_shown = false;
}

static _Noreturn void end_as_reader_has_gone(void) {
    wipe_status();
    (void)signal(SIGPIPE, SIG_DFL);
    (void)raise(SIGPIPE);
    _exit(EXIT_TROUBLE);
}

static void write_out(slice text) {
    if (text.size == 0) return;
    wipe_status();
    mid_line = text.data[text.size - 1] != '\n';
    if (write_all(STDOUT_FILENO, text)) return;
    if (errno == EPIPE) end_as_reader_has_gone();
    (void)fprintf(stderr, "hayfork: write error: %s\n", strerror(errno));
    _exit(EXIT_TROUBLE);
}

static void flush_pending(void) {
    write_out((slice){pending, pending_size});
    pending_size = 0;
}

void console_write(slice text) {
    if (text.size == 0) return;
    pthread_mutex_lock(&lock);
    if (pending_size + text.size > sizeof pending || text.size >= sizeof pending / 2)
        flush_pending();
    if (text.size >= sizeof pending / 2) {
        write_out(text);
    } else {
        memcpy(pending + pending_size, text.data, text.size);
        pending_size += text.size;
    }
    pthread_mutex_unlock(&lock);
}

void console_flush(void) {
    console_write_messages((slice){0});
}

/* Waits for either descriptor; `input` may be -1. */
static void watch(int input, int milliseconds) {
    struct pollfd watched[] = {{input, POLLIN}, {STDOUT_FILENO, 0}};
    if (poll(watched, 2, milliseconds) <= 0 || watched[0].revents) return;
    if (watched[1].revents & POLLERR) {
        pthread_mutex_lock(&lock);
        end_as_reader_has_gone();
    }
    poll(watched, 1, milliseconds);
}

void console_tend(void) {
    double now = seconds_now();
    pthread_mutex_lock(&lock);
    bool due = now - last_tended > LONGEST_DELAY;
    bool first = last_tended == 0;
    if (due) last_tended = now;
    if (due && !first) flush_pending();
    pthread_mutex_unlock(&lock);
    if (due && !first) watch(-1, 0);
}

void console_await_input(int fd) {
    console_flush();
    watch(fd, -1);
}

void put_message(buffer *out, const char *format, va_list arguments) {
    buffer text = {0};
    put_format_list(&text, format, arguments);
    put_string(out, "hayfork: ");
    put_harmless(out, buffer_slice(&text));
    put_byte(out, '\n');
    buffer_free(&text);
}

void console_write_messages(slice messages) {
    pthread_mutex_lock(&lock);
    flush_pending();
    if (messages.size > 0) wipe_status();
    write_all(STDERR_FILENO, messages);
    pthread_mutex_unlock(&lock);
}

PRINTF_LIKE(1, 0) static void say(const char *format, va_list arguments) {
    buffer message = {0};
    put_message(&message, format, arguments);
    console_write_messages(buffer_slice(&message));
    buffer_free(&message);
}

void warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    _exit(EXIT_TROUBLE);
}

void die_out_of_memory(void) {
    console_write_messages(slice_of("hayfork: out of memory\n"));
    _exit(EXIT_TROUBLE);
}

void console_show_status(const char *line) {
    pthread_mutex_lock(&lock);
    wipe_status();
    /* Another program's output on the same terminal then starts at the left, over the status. */
    if (*line && !(mid_line && isatty(STDOUT_FILENO)))
        status_shown =
            write_all(STDERR_FILENO, slice_of(line)) && write_all(STDERR_FILENO, slice_of("\r"));
    pthread_mutex_unlock(&lock);
}
