/* The `hayfork` that a wheel puts on the PATH. It runs the real command, which lies inside the
 * Python package, near the libraries that the wheel bundles. A Python script would do the same,
 * but take many times as long to start as a small search takes, and leave SIGPIPE ignored. */
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

enum { EXIT_TROUBLE = 2 };

/* Where installers put packages, as seen from the folder of scripts. The command's path holds its
 * version, so any match will do where several Pythons share a prefix. */
static const char *const places[] = {
    "/../lib*/python3*/*-packages/" COMMAND_IN_PACKAGES, /* an environment, --user or --prefix */
    "/../" COMMAND_IN_PACKAGES,                          /* --target */
};

/* Follows links, such as pipx makes. */
static char *find_own_folder(void) {
    char *path = realpath("/proc/self/exe", NULL);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel gives the address as a number */
    if (!path) path = realpath((const char *)getauxval(AT_EXECFN), NULL);
    if (path) *strrchr(path, '/') = '\0';
    return path;
}

/* Returns only on failure, with the reason: ENOENT if the command is not in that place. */
static int run_from(const char *folder, const char *place, char **arguments) {
    char pattern[3 * PATH_MAX];
    size_t size = 0;
    for (const char *at = folder; *at; at++) {
        if (strchr("*?[\\", *at)) pattern[size++] = '\\';
        pattern[size++] = *at;
    }
    (void)snprintf(pattern + size, sizeof pattern - size, "%s", place);

    glob_t found;
    if (glob(pattern, 0, NULL, &found) != 0) return ENOENT;
    execv(found.gl_pathv[0], arguments);
    int reason = errno;
    globfree(&found);
    return reason;
}

int main(int count, char **arguments) {
    (void)count;
    char *folder = find_own_folder();
    if (!folder) {
        perror("hayfork: cannot find its own folder");
        return EXIT_TROUBLE;
    }

    int reason = ENOENT;
    for (size_t i = 0; i < sizeof places / sizeof *places && reason == ENOENT; i++)
        reason = run_from(folder, places[i], arguments);

    (void)fprintf(stderr, "hayfork: cannot run %s from the Python packages that belong to %s: %s\n",
                  COMMAND_IN_PACKAGES, folder, strerror(reason));
    free(folder);
    return EXIT_TROUBLE;
}
