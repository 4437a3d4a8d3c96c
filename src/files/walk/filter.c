#include "filter.h"

#include "glob.h"

/* The trailing parts of a/b/c are itself, b/c and c. */
static bool matches_trailing_part(const name_glob *glob, const char *name) {
    slice pattern = slice_of(glob->pattern);
    if (glob_matches(pattern, slice_of(name))) return true;
    for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/'))
        if (slash[1] != '/' && glob_matches(pattern, slice_of(slash + 1))) return true;
    return false;
}

bool excludes_file(const walk_config *config, const char *name) {
    bool first_includes = false;
    for (size_t i = config->glob_count; i-- > 0;) {
        const name_glob *glob = &config->globs[i];
        if (glob->rule == GLOB_EXCLUDES_DIRECTORIES) continue;
        if (matches_trailing_part(glob, name)) return glob->rule == GLOB_EXCLUDES_FILES;
        first_includes = glob->rule == GLOB_INCLUDES_FILES;
    }
    return first_includes;
}

bool excludes_archive(const walk_config *config, const char *name) {
    for (size_t i = config->glob_count; i-- > 0;) {
        const name_glob *glob = &config->globs[i];
        if (glob->rule != GLOB_EXCLUDES_DIRECTORIES && matches_trailing_part(glob, name))
            return glob->rule == GLOB_EXCLUDES_FILES;
    }
    return false;
}

bool excludes_directory(const walk_config *config, const char *name) {
    for (size_t i = 0; i < config->glob_count; i++) {
        const name_glob *glob = &config->globs[i];
        if (glob->rule == GLOB_EXCLUDES_DIRECTORIES && matches_trailing_part(glob, name))
            return true;
    }
    return false;
}
