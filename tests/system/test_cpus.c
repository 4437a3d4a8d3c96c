/* CPU quotas, read from mock control groups. Each test runs in an empty folder. */
#include "cli/base/cpus.h"

#include <ftw.h>
#include <limits.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cmocka.h>

static char scratch[PATH_MAX];

static int enter_scratch(void **state) {
    (void)state;
    const char *temporary = getenv("TMPDIR");
    (void)snprintf(scratch, sizeof scratch, "%s/cgroups-XXXXXX", temporary ? temporary : "/tmp");
    return mkdtemp(scratch) ? chdir(scratch) : -1;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
    (void)about, (void)kind, (void)place;
    return remove(path);
}

static int remove_scratch(void **state) {
    (void)state;
    enum { OPEN_FOLDERS = 8 };
    return chdir("/") || nftw(scratch, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

/* Makes the folders on the way too. */
static void put_file(const char *path, const char *text) {
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        char folder[PATH_MAX];
        (void)snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        mkdir(folder, S_IRWXU);
    }

    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

static size_t quota_as_member_of(const char *groups) {
    put_file("membership", groups);
    return cpus_by_quota(&(cgroup_paths){.membership = "membership", .mounts = "fs"});
}

static void a_share_of_a_cpu_is_rounded_up(void **state) {
    (void)state;
    const struct {
        const char *setting;
        size_t cpus;
    } cases[] = {
        {"100000 100000\n", 1}, {"1000 100000\n", 1},       {"150000 100000\n", 2},
        {"200000 50000\n", 4},  {"max 100000\n", SIZE_MAX}, {"", SIZE_MAX},
        {"100000\n", SIZE_MAX}, {"100000 0\n", SIZE_MAX},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        put_file("fs/cpu.max", cases[i].setting);
        assert_int_equal(quota_as_member_of("0::/\n"), cases[i].cpus);
    }
}

static void the_tightest_of_nested_groups_counts(void **state) {
    (void)state;
    put_file("fs/a/cpu.max", "800000 100000\n");
    put_file("fs/a/b:c/cpu.max", "300000 100000\n");
    put_file("fs/a/b:c/d/cgroup.procs", "");
    put_file("fs/a/b:c/d/e/cpu.max", "500000 100000\n");
    put_file("fs/a/other/cpu.max", "100000 100000\n");
    put_file("cpu.max", "100000 100000\n"); /* above the mount */

    assert_int_equal(quota_as_member_of("0::/a/b:c/d/e\n"), 3);
    assert_int_equal(quota_as_member_of("0::/a\n"), 8);
    assert_int_equal(quota_as_member_of("0::/\n"), SIZE_MAX);
}

static void version_1_is_used_if_it_has_the_cpu_controller(void **state) {
    (void)state;
    put_file("fs/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    put_file("fs/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    put_file("fs/cpu,cpuacct/job/cpu.cfs_quota_us", "125000\n");
    put_file("fs/cpu,cpuacct/job/cpu.cfs_period_us", "50000\n");
    put_file("fs/cpu,cpuacct/job/step/cpu.cfs_quota_us", "-1\n");
    assert_int_equal(symlink("cpu,cpuacct", "fs/cpu"), 0);

    assert_int_equal(quota_as_member_of("0::/\n5:cpuset:/\n4:cpuacct,cpu:/job/step\n"), 3);
    assert_int_equal(quota_as_member_of("5:cpuset:/job\n4:cpu,cpuacct:/\n0::/job\n"), SIZE_MAX);
}

static void a_container_sees_only_its_own_part(void **state) {
    (void)state;
    put_file("fs/cpu/cpu.cfs_quota_us", "400000\n");
    put_file("fs/cpu/cpu.cfs_period_us", "100000\n");
    put_file("fs/cpu/job/cpu.cfs_quota_us", "200000\n");
    put_file("fs/cpu/job/cpu.cfs_period_us", "100000\n");

    assert_int_equal(quota_as_member_of("1:cpu:/docker/7f\n"), 4);
    assert_int_equal(quota_as_member_of("1:cpu:/docker/7f/job\n"), 2);
}

static void what_cannot_be_read_sets_no_limit(void **state) {
    (void)state;
    assert_int_equal(cpus_by_quota(&(cgroup_paths){.membership = "none", .mounts = "none"}),
                     SIZE_MAX);
    assert_int_equal(quota_as_member_of("0::/a\n"), SIZE_MAX);
    assert_int_equal(quota_as_member_of("text\n:\n1:cpu\n1:cpu:\n"), SIZE_MAX);
}

#define IN_SCRATCH(test) cmocka_unit_test_setup_teardown(test, enter_scratch, remove_scratch)

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(a_share_of_a_cpu_is_rounded_up),
        IN_SCRATCH(the_tightest_of_nested_groups_counts),
        IN_SCRATCH(version_1_is_used_if_it_has_the_cpu_controller),
        IN_SCRATCH(a_container_sees_only_its_own_part),
        IN_SCRATCH(what_cannot_be_read_sets_no_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
