#include "globs.h"

#include "cli/input/input.h"

#include <ctype.h>
#include <fnmatch.h>

static name_glob new_glob(slice pattern, bool includes) {
    return (name_glob){memcpy(NEW(char, pattern.size + 1), pattern.data, pattern.size), includes};
}

static void load_file(name_filter *filter, const char *name, bool raw) {
    buffer text = {0};
    read_whole_file(name, &(input_rules){!raw, !raw, !raw}, HF_MAX_TOTAL_BYTES, "the limit", &text);
    for (slice rest = buffer_slice(&text); rest.size > 0;) {
        slice line = take_until(&rest, '\n');
        while (line.size > 0 && isspace(line.data[line.size - 1])) line.size--;
        if (line.size > 0) LIST_ADD(filter->files, new_glob(line, false));
    }
    buffer_free(&text);
}

name_filter name_filter_load(const options *o) {
    name_filter filter = {0};
    for (size_t i = 0; i < o->globs.count; i++) {
        tagged_text given = o->globs.at[i];
        slice pattern = slice_of(given.text);
        if (given.kind == GLOB_EXCLUDE_FROM) {
            load_file(&filter, given.text, o->raw);
        } else if (given.kind == GLOB_EXCLUDE_DIRECTORY) {
            while (pattern.size > 1 && pattern.data[pattern.size - 1] == '/') pattern.size--;
            LIST_ADD(filter.directories, new_glob(pattern, false));
        } else {
            LIST_ADD(filter.files, new_glob(pattern, given.kind == GLOB_INCLUDE));
        }
    }
    return filter;
}

void name_filter_free(name_filter *filter) {
    for (size_t i = 0; i < filter->files.count; i++) free(filter->files.at[i].pattern);
    for (size_t i = 0; i < filter->directories.count; i++) free(filter->directories.at[i].pattern);
    free(filter->files.at);
    free(filter->directories.at);
}

static bool matches_a_suffix(const char *pattern, const char *name) {
    for (const char *part = name;; part++) {
        if ((part == name || *part != '/') && fnmatch(pattern, part, 0) == 0) return true;
        part = strchr(part, '/');
        if (!part) return false;
    }
}

/* The last glob that matches decides. If none does, the name is out only if the first includes. */
bool is_excluded(const name_filter *filter, const char *name, bool is_directory) {
    const name_glob *globs = is_directory ? filter->directories.at : filter->files.at;
    size_t count = is_directory ? filter->directories.count : filter->files.count;
    for (size_t i = count; i-- > 0;)
        if (matches_a_suffix(globs[i].pattern, name)) return !globs[i].includes;
    return count > 0 && globs[0].includes;
}
