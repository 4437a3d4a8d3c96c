/* A control group may use `quota` microseconds of CPU time in every `period`, so quota / period
 * CPUs. Groups nest as folders do, and each one's quota binds all that are inside it.
 *
 * The hierarchies are looked for where systemd and container runtimes mount them. Asking
 * /proc/self/mountinfo would have the kernel describe every mount of the machine. */
#include "cpus.h"

#include "common/compiler.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define NO_QUOTA SIZE_MAX

typedef enum { CGROUP_V1, CGROUP_V2 } cgroup_version;

const cgroup_paths system_cgroups = {.membership = "/proc/self/cgroup", .mounts = "/sys/fs/cgroup"};

size_t cpus_by_affinity(void) {
    cpu_set_t usable;
    if (sched_getaffinity(0, sizeof usable, &usable) == 0) return (size_t)CPU_COUNT(&usable);

    /* The machine has more CPUs than a cpu_set_t holds. */
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

/* Reads a small file as a string, which is empty if it cannot be read. */
static void read_text(const char *path, char *text, size_t room) {
    text[0] = 0;
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) return;

    ssize_t size = read(fd, text, room - 1);
    if (size > 0) text[size] = 0;
    close(fd);
}

enum { SETTING_SIZE = 64 }; /* bytes: two 64-bit numbers in decimal */

static void read_setting(const char *group, const char *name, char text[SETTING_SIZE]) {
    char path[PATH_MAX];
    text[0] = 0;
    if (snprintf(path, sizeof path, "%s/%s", group, name) < PATH_MAX)
        read_text(path, text, SETTING_SIZE);
}

/* Version 2 has "QUOTA PERIOD" in one file, and "max" for no quota. Version 1 has a file for
 * each, and -1. */
static size_t quota_of(const char *group, cgroup_version version) {
    char text[SETTING_SIZE], *period_text;
    read_setting(group, version == CGROUP_V2 ? "cpu.max" : "cpu.cfs_quota_us", text);
    long long quota = strtoll(text, &period_text, 10);
    if (quota <= 0) return NO_QUOTA;

    if (version == CGROUP_V1) {
        read_setting(group, "cpu.cfs_period_us", text);
        period_text = text;
    }
    long long period = strtoll(period_text, NULL, 10);
    return period > 0 ? divide_up((size_t)quota, (size_t)period) : NO_QUOTA;
}

/* `group` is a path such as "/a/b" in the hierarchy that is mounted at `mount`. */
static size_t tightest_quota(const char *mount, const char *group, cgroup_version version) {
    /* A container may have only its own part mounted, so that the host's "/docker/7f/job" is its
     * "/job". Leading names are dropped until the folder is there. */
    char folder[PATH_MAX];
    if (strcmp(group, "/") == 0) group = "";
    for (;; group = strchrnul(group + 1, '/')) {
        if (snprintf(folder, sizeof folder, "%s%s", mount, group) >= PATH_MAX) return NO_QUOTA;
        if (!*group || access(folder, F_OK) == 0) break;
    }

    /* From there up to the mount. */
    size_t tightest = NO_QUOTA;
    for (;;) {
        tightest = min_size(tightest, quota_of(folder, version));
        char *last_name = strrchr(folder + strlen(mount), '/');
        if (!last_name) return tightest;
        *last_name = 0;
    }
}

static bool lists_cpu(char *controllers) {
    while (controllers)
        if (strcmp(strsep(&controllers, ","), "cpu") == 0) return true;
    return false;
}

size_t cpus_by_quota(const cgroup_paths *paths) {
    char membership[2 * PATH_MAX];
    read_text(paths->membership, membership, sizeof membership);

    /* Each line is "ID:CONTROLLERS:GROUP", and version 2 has the one with no controllers. The cpu
     * controller belongs to that only if no hierarchy of version 1 has taken it. */
    const char *unified_group = NULL;
    for (char *rest = membership; rest;) {
        char *group = strsep(&rest, "\n");
        strsep(&group, ":");
        char *controllers = strsep(&group, ":");
        if (!group || *group != '/') continue;

        if (!*controllers) {
            unified_group = group;
        } else if (lists_cpu(controllers)) {
            char mount[PATH_MAX]; /* "cpu" is a link where it shares a mount, as "cpu,cpuacct" */
            (void)snprintf(mount, sizeof mount, "%s/cpu", paths->mounts);
            return tightest_quota(mount, group, CGROUP_V1);
        }
    }
    return unified_group ? tightest_quota(paths->mounts, unified_group, CGROUP_V2) : NO_QUOTA;
}
