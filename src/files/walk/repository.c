/* Every function here that returns a bool and is not a question fails only for lack of memory. */
#include "repository.h"

#include "git_config.h"

#include <errno.h>
#include <limits.h>

/* As git, follows includes this deep. Files that include each other could still be read an
 * exponential number of times, so their total is bounded too. */
enum { DEEPEST_INCLUDE = 10, MOST_INCLUDES = 1000 };

typedef struct {
    repository *found;
    slice top;
    const git_environment *environment;
    git_faults *faults;

    /* A linked work tree has a directory of its own, and shares another with the main one. */
    byte_array git_directory, common_directory;
    size_t depth, include_count;
} reading;

static bool is_named(slice text, const char *name) {
    return slices_equal(text, slice_of(name));
}

static slice directory_of(const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) return slice_of(".");
    return (slice){.data = (const uint8_t *)path, .size = (size_t)(slash + 1 - path)};
}

/* A path as settings give it. It is left empty if it begins at a home that is not known. */
static bool expand_path(const reading *r, byte_array *expanded, slice directory, slice path) {
    const char *home = r->environment->home;
    bool is_at_home = take_text(&path, "~/");
    expanded->size = 0;
    if (is_at_home) return !home || join_path(expanded, slice_of(home), path);
    return path.size == 0 || join_path(expanded, directory, path);
}

/* ---- Git's directories ---- */

/* If the file `name` in `directory` has a path after `prefix`, sets `target` to that. */
static bool follow_pointer(const reading *r, slice directory, const char *name, const char *prefix,
                           byte_array *target) {
    byte_array path = {0}, text = {0};
    bool has_memory = join_path(&path, directory, slice_of(name)) &&
                      read_git_text(as_string(&path), FOLLOW_LINK, &text, r->faults);

    slice rest = bytes_slice(&text);
    slice line = without_last(take_until(&rest, '\n'), '\r');
    if (has_memory && line.size > 0 && take_text(&line, prefix))
        has_memory = join_path(target, directory, line);

    bytes_free(&path);
    bytes_free(&text);
    return has_memory;
}

/* Conditions are matched against the path without links and dots, if there is one. */
static bool make_real(byte_array *path) {
    char real[PATH_MAX];
    if (!realpath(as_string(path), real)) return errno != ENOMEM;
    path->size = 0;
    return bytes_append_string(path, real);
}

/* In a submodule or a linked work tree, .git is a file that names the directory. */
static bool find_directories(reading *r) {
    return join_path(&r->git_directory, r->top, slice_of(".git")) &&
           follow_pointer(r, r->top, ".git", "gitdir: ", &r->git_directory) &&
           make_real(&r->git_directory) &&
           bytes_append_string(&r->common_directory, as_string(&r->git_directory)) &&
           follow_pointer(r, bytes_slice(&r->git_directory), "commondir", "", &r->common_directory);
}

/* ---- Settings ---- */

/* Makes the glob of a "gitdir:" condition in the file `source`. */
static bool expand_condition(const reading *r, byte_array *glob, const char *source, slice given) {
    bool is_open_ended = given.data[given.size - 1] == '/';
    slice start = take_text(&given, "./") ? directory_of(source) : slice_of("**");
    bool has_memory =
        given.size > 0 ? expand_path(r, glob, start, given) : join_path(glob, start, given);
    return has_memory && (!is_open_ended || glob->size == 0 || bytes_append_string(glob, "**"));
}

/* Conditions on branches and remotes are taken as unmet. */
static bool test_condition(const reading *r, const char *source, slice condition, bool *is_met) {
    *is_met = false;
    case_rule letter_case = take_text(&condition, "gitdir/i:") ? CASE_IS_IGNORED : CASE_MATTERS;
    if (letter_case == CASE_MATTERS && !take_text(&condition, "gitdir:")) return true;
    if (condition.size == 0) return true;

    byte_array glob = {0};
    bool has_memory = expand_condition(r, &glob, source, condition);
    if (has_memory)
        *is_met = git_glob_matches(bytes_slice(&glob), bytes_slice(&r->git_directory), letter_case);
    bytes_free(&glob);
    return has_memory;
}

static bool read_settings(reading *r, const char *path);

// NOLINTBEGIN(misc-no-recursion): it ends at DEEPEST_INCLUDE
static bool include_settings(reading *r, const char *source, slice given) {
    if (r->include_count >= MOST_INCLUDES) return true;
    if (r->depth == DEEPEST_INCLUDE || ++r->include_count == MOST_INCLUDES) {
        r->include_count = MOST_INCLUDES; /* so that it is said once */
        return note_git_fault(r->faults, source, ELOOP);
    }

    byte_array path = {0};
    r->depth++;
    bool has_memory = expand_path(r, &path, directory_of(source), given) &&
                      (path.size == 0 || read_settings(r, as_string(&path)));
    r->depth--;
    bytes_free(&path);
    return has_memory;
}

static bool apply_setting(reading *r, const char *source, const git_setting *setting) {
    if (is_named(setting->section, "core") && setting->subsection.size == 0) {
        if (is_named(setting->name, "excludesfile"))
            return expand_path(r, &r->found->global_excludes, r->top, setting->value);
        if (is_named(setting->name, "ignorecase"))
            r->found->letter_case = setting_is_true(setting) ? CASE_IS_IGNORED : CASE_MATTERS;
    }
    if (!is_named(setting->name, "path")) return true;

    bool includes = is_named(setting->section, "include") && setting->subsection.size == 0;
    if (is_named(setting->section, "includeif") &&
        !test_condition(r, source, setting->subsection, &includes))
        return false;
    return !includes || include_settings(r, source, setting->value);
}

static bool read_settings(reading *r, const char *path) {
    byte_array text = {0};
    bool has_memory = read_git_text(path, FOLLOW_LINK, &text, r->faults);

    config_reader reader = config_reader_of(&text);
    git_setting setting;
    while (has_memory && next_git_setting(&reader, &setting))
        has_memory = apply_setting(r, path, &setting);
    bytes_free(&text);
    return has_memory;
}
// NOLINTEND(misc-no-recursion)

/* `directory` may be NULL, and then there is nothing to read. */
static bool read_settings_in(reading *r, const char *directory, const char *name) {
    if (!directory) return true;
    byte_array path = {0};
    bool has_memory =
        join_path(&path, slice_of(directory), slice_of(name)) && read_settings(r, as_string(&path));
    bytes_free(&path);
    return has_memory;
}

static bool read_user_settings(reading *r) {
    const git_environment *given = r->environment;
    if (given->user_settings) return read_settings(r, given->user_settings);

    bool has_memory = given->config_home ? read_settings_in(r, given->config_home, "git/config")
                                         : read_settings_in(r, given->home, ".config/git/config");
    return has_memory && read_settings_in(r, given->home, ".gitconfig");
}

/* Later ones override earlier ones. */
static bool read_all_settings(reading *r) {
    const char *system_settings = r->environment->system_settings;
    return (!system_settings || read_settings(r, system_settings)) && read_user_settings(r) &&
           read_settings_in(r, as_string(&r->common_directory), "config") &&
           read_settings_in(r, as_string(&r->git_directory), "config.worktree");
}

/* ---- The repository ---- */

static bool set_usual_paths(const reading *r) {
    const char *config_home = r->environment->config_home;
    byte_array *global = &r->found->global_excludes;
    bool has_memory = config_home
                          ? join_path(global, slice_of(config_home), slice_of("git/ignore"))
                          : expand_path(r, global, r->top, slice_of("~/.config/git/ignore"));
    return has_memory && join_path(&r->found->own_excludes, bytes_slice(&r->common_directory),
                                   slice_of("info/exclude"));
}

bool repository_read(repository *found, slice top, const git_environment *environment,
                     git_faults *faults) {
    *found = (repository){.letter_case = CASE_MATTERS};
    reading r = {.found = found, .top = top, .environment = environment, .faults = faults};
    bool has_memory = find_directories(&r) && set_usual_paths(&r) && read_all_settings(&r);
    bytes_free(&r.git_directory);
    bytes_free(&r.common_directory);
    return has_memory;
}

void repository_free(repository *r) {
    bytes_free(&r->global_excludes);
    bytes_free(&r->own_excludes);
}
