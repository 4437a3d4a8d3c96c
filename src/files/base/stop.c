#include "stop.h"

#include "failure.h"

#include <errno.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

void stop_request_make(stop_request *stop) {
    atomic_store(&stop->is_made, true);
    pthread_mutex_lock(&stop->lock);
    if (stop->event != NO_DESCRIPTOR) (void)eventfd_write(stop->event, 1);
    pthread_mutex_unlock(&stop->lock);
}

void stop_request_free(stop_request *stop) {
    if (stop->event != NO_DESCRIPTOR) close(stop->event);
    pthread_mutex_destroy(&stop->lock);
}

static bool get_event(stop_request *stop, int *event, problem *failure) {
    pthread_mutex_lock(&stop->lock);
    if (stop->event == NO_DESCRIPTOR) stop->event = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    int error_number = errno;
    *event = stop->event;
    pthread_mutex_unlock(&stop->lock);
    return *event != NO_DESCRIPTOR || fail_in_system(failure, error_number, "cannot wait for it");
}

bool wait_unless_stopped(stop_request *stop, int descriptor, int milliseconds, problem *failure) {
    int event = NO_DESCRIPTOR;
    if (stop && !get_event(stop, &event, failure)) return false;

    /* A request from before the event existed shows only in the flag. */
    if (!must_stop(stop)) {
        struct pollfd watched[] = {{.fd = descriptor, .events = POLLIN},
                                   {.fd = event, .events = POLLIN}};
        if (poll(watched, COUNT_OF(watched), milliseconds) < 0 && errno != EINTR)
            return fail_in_system(failure, errno, "cannot wait for it");
    }
    return !must_stop(stop) || fail_as_stopped(failure);
}
