#include "graphviz.h"

#include "cli/base/console.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { COPY_BYTES = 16 << 10 };

static void run_dot(int input, int output) {
    /* If our parent left SIGCHLD ignored, the child's status would be thrown away. */
    signal(SIGCHLD, SIG_DFL);

    char *arguments[] = {"dot", "-Tsvg", NULL};
    pid_t child;
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0 ||
        posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO) != 0 ||
        posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) != 0)
        die_out_of_memory();
    int fault = posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (fault != 0)
        die("--explain=svg needs Graphviz's dot command (Debian package graphviz): %s",
            strerror(fault));

    int status;
    if (waitpid(child, &status, 0) != child || status != 0)
        die("Graphviz could not draw the diagram");
}

static void print_file(int fd) {
    uint8_t piece[COPY_BYTES];
    for (off_t at = 0;;) {
        ssize_t got = pread(fd, piece, sizeof piece, at);
        if (got < 0) die("cannot read the diagram from Graphviz: %s", strerror(errno));
        if (got == 0) return;
        console_write((slice){.data = piece, .size = (size_t)got});
        at += got;
    }
}

/* Files in memory, unlike pipes, cannot fill while the other side waits. */
void print_as_svg(slice graph) {
    int input = memfd_create("dot", MFD_CLOEXEC), output = memfd_create("svg", MFD_CLOEXEC);
    if (input < 0 || output < 0 || !write_all(input, graph) || lseek(input, 0, SEEK_SET) != 0)
        die("cannot pass the diagram to Graphviz: %s", strerror(errno));

    run_dot(input, output);
    print_file(output);
    close(input);
    close(output);
}
