/* How many CPUs the process may keep busy. Two things limit that: the CPUs that it may run on, and
 * the share of their time that it is given, as in a container. */
#ifndef HAYFORK_CPUS_H
#define HAYFORK_CPUS_H

#include <stddef.h>

/* At least 1. */
size_t cpus_by_affinity(void);

/* Where Linux describes its control groups. */
typedef struct {
    const char *membership; /* the file that lists the groups of this process */
    const char *mounts;     /* the folder at or in which their hierarchies are mounted */
} cgroup_paths;

extern const cgroup_paths system_cgroups;

/* The tightest quota of the process's group and those around it, rounded up to whole CPUs.
 * SIZE_MAX if there is none, or none can be read. */
size_t cpus_by_quota(const cgroup_paths *paths);

#endif
