#include "ignorer.h"

#include "files/base/long_path.h"
#include "repository.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>

#define GIT_NAME ".git"
#define IGNORE_NAME ".gitignore"

static ignore_scope *present_scope(const ignorer *g) {
    assert(g->scopes.count > 0);
    return &g->scopes.at[g->scopes.count - 1];
}

/* Makes the path that of an entry of the present directory. */
static bool set_path(ignorer *g, const char *name) {
    g->path.size = present_scope(g)->path_size;
    return bytes_append_string(&g->path, name);
}

/* ---- Layers ---- */

/* Adds a file whose rules start from the present directory. */
static bool add_layer(ignorer *g, const byte_array *path, link_rule links) {
    if (path->size == 0) return true;
    ignore_scope *scope = present_scope(g);
    ignore_file file = {.letter_case = scope->letter_case};
    bool has_memory = ARRAY_RESERVE(g->layers, 1) &&
                      read_git_text(as_string(path), links, &file.text, &g->faults) &&
                      ignore_file_parse(&file);
    if (!has_memory || file.rules.count == 0) {
        ignore_file_free(&file);
        return has_memory;
    }

    g->layers.at[g->layers.count++] = (ignore_layer){.file = file, .path_size = scope->path_size};
    scope->layer_end = g->layers.count;
    return true;
}

/* Git does not follow a link by this name either. */
static bool add_own_ignore_file(ignorer *g) {
    return set_path(g, IGNORE_NAME) && add_layer(g, &g->path, SKIP_LINK);
}

static bool begin_work_tree(ignorer *g) {
    ignore_scope *scope = present_scope(g);
    slice top = {.data = g->path.data, .size = scope->path_size};
    repository found;
    bool has_memory = repository_read(&found, top, g->environment, &g->faults);

    scope->first_layer = g->layers.count;
    scope->letter_case = found.letter_case;
    has_memory = has_memory && add_layer(g, &found.global_excludes, FOLLOW_LINK) &&
                 add_layer(g, &found.own_excludes, FOLLOW_LINK);
    repository_free(&found);
    return has_memory;
}

static void drop_layers_from(ignorer *g, size_t first) {
    while (g->layers.count > first) ignore_file_free(&g->layers.at[--g->layers.count].file);
}

/* ---- Entering and leaving ---- */

/* Moves the present scope down into an entry of its directory. */
static bool descend(ignorer *g, slice name) {
    ignore_scope *scope = present_scope(g);
    g->path.size = scope->path_size;
    if (!bytes_append(&g->path, name) || !bytes_append_one(&g->path, '/')) return false;
    scope->path_size = g->path.size;
    return true;
}

/* Shortens `top` to the nearest directory, from itself up, that has a .git, if any has. */
static bool find_work_tree(ignorer *g, slice *top) {
    for (slice directory = *top;;) {
        struct stat about;
        if (!join_path(&g->path, directory, slice_of(GIT_NAME))) return false;
        if (stat_long_path(as_string(&g->path), &about, AT_SYMLINK_NOFOLLOW) == 0) {
            *top = directory;
            return true;
        }

        if (directory.size == 0) return true;
        const uint8_t *slash = memrchr(directory.data, '/', directory.size);
        directory.size = (size_t)(slash - directory.data);
    }
}

/* Takes in the rules from the top of the work tree down to the root's parent. A root whose real
 * path cannot be had is a fault, and is then taken for a top. */
static bool approach_root(ignorer *g, const char *name) {
    char real[PATH_MAX];
    if (!realpath(name, real))
        return note_git_fault(&g->faults, name, errno) && descend(g, slice_of(name)) &&
               begin_work_tree(g);

    slice root = without_last(slice_of(real), '/'), top = root;
    if (!find_work_tree(g, &top) || !descend(g, top) || !begin_work_tree(g)) return false;

    for (slice rest = slice_after(root, min_size(top.size + 1, root.size)); rest.size > 0;)
        if (!add_own_ignore_file(g) || !descend(g, take_until(&rest, '/'))) return false;
    return true;
}

bool ignorer_enter(ignorer *g, const char *name, const listing *list) {
    if (!ARRAY_RESERVE(g->scopes, 1)) return false;
    bool is_root = g->scopes.count == 0;
    ignore_scope scope = is_root ? (ignore_scope){0} : *present_scope(g);
    g->scopes.at[g->scopes.count++] = scope;

    if (is_root) {
        if (!approach_root(g, name)) return false;
    } else {
        if (!descend(g, slice_of(name))) return false;
        if (listing_has(list, GIT_NAME) && !begin_work_tree(g)) return false;
    }
    return !listing_has(list, IGNORE_NAME) || add_own_ignore_file(g);
}

void ignorer_leave(ignorer *g) {
    assert(g->scopes.count > 0);
    g->scopes.count--;
    drop_layers_from(g, g->scopes.count > 0 ? present_scope(g)->layer_end : 0);
}

/* ---- Judging ---- */

bool ignorer_judge(ignorer *g, const char *name, bool is_directory, bool *is_ignored) {
    const ignore_scope *scope = present_scope(g);
    *is_ignored = strcmp(name, GIT_NAME) == 0;
    if (*is_ignored || scope->first_layer == scope->layer_end) return true;
    if (!set_path(g, name)) return false;

    slice path = bytes_slice(&g->path);
    ignore_subject subject = ignore_subject_of(slice_after(path, scope->path_size), is_directory);
    const ignore_rule *rule = NULL;
    for (size_t i = scope->layer_end; !rule && i > scope->first_layer; i--) {
        const ignore_layer *layer = &g->layers.at[i - 1];
        rule = deciding_rule(&layer->file, &subject, slice_after(path, layer->path_size));
    }
    *is_ignored = rule && !rule->is_negated;
    return true;
}

void ignorer_free(ignorer *g) {
    drop_layers_from(g, 0);
    for (size_t i = 0; i < g->faults.count; i++) bytes_free(&g->faults.at[i].path);
    free(g->faults.at);
    free(g->scopes.at);
    free(g->layers.at);
    bytes_free(&g->path);
}
