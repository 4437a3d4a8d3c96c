/* A signal mask would hold signals off only one thread. Instead there is a token: whoever has it
 * may touch the action's data. A handler that finds it taken leaves a note and returns, and the
 * holder acts on the note when it lets go. Whoever takes the token to end the process keeps it. */
#include "cleanup.h"

#include "common/compiler.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

/* The signals by which a user, a scheduler, a limit or a lost reader ends a process. */
static const int ending_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXCPU, SIGXFSZ};

static atomic_flag token = ATOMIC_FLAG_INIT;
static atomic_int noted_signal;

static void (*current_action)(void *context);
static void *current_context;

static bool take_token(void) {
    return !atomic_flag_test_and_set(&token);
}

static void run_action(void) {
    if (current_action) current_action(current_context);
}

static _Noreturn void end_by(int signal_number) {
    run_action();

    /* Dying of the signal itself tells the shell what happened, so Ctrl-C ends its loop too. */
    (void)signal(signal_number, SIG_DFL);
    (void)raise(signal_number);

    /* Within its own handler the signal is blocked. */
    sigset_t raised;
    sigemptyset(&raised);
    sigaddset(&raised, signal_number);
    pthread_sigmask(SIG_UNBLOCK, &raised, NULL);

    /* The first process of a container survives that. This is the status that a shell gives. */
    enum { KILLED_BY_SIGNAL = 128 };
    _exit(KILLED_BY_SIGNAL + signal_number);
}

static void on_signal(int signal_number) {
    noted_signal = signal_number;
    if (take_token()) end_by(signal_number);
}

/* A signal that is ignored, as SIGHUP is under nohup, stays so. */
static void catch_signals(void) {
    const struct sigaction catching = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++) {
        struct sigaction present;
        if (sigaction(ending_signals[i], NULL, &present) == 0 && present.sa_handler == SIG_DFL)
            sigaction(ending_signals[i], &catching, NULL);
    }
}

void cleanup_hold(void) {
    /* Without the token, another thread is ending the process. */
    while (!take_token()) pause();
}

void cleanup_release(void) {
    atomic_flag_clear(&token);
    if (noted_signal != 0 && take_token()) end_by(noted_signal);
}

void cleanup_set(void (*action)(void *context), void *context) {
    current_action = action;
    current_context = context;
    if (action) catch_signals();
}

void cleanup_now(void) {
    if (take_token()) run_action();
}
