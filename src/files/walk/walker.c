/* A depth-first walk with a stack of its own, so that it can stop after each entry. */
#include "walker.h"

#include "files/base/long_path.h"
#include "filter.h"
#include "ignorer.h"
#include "listing.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* A directory being walked. */
typedef struct {
    listing list;
    size_t next;      /* of its names */
    size_t path_size; /* of what comes before each of them in a path */
    dev_t device;
    ino_t inode;
} level;

struct walker {
    const walk_config *config;
    walk_detail detail;
    const stop_request *stop;

    size_t next_root;
    ARRAY_OF(level) levels;
    byte_array path; /* of the entry in hand; it ends with a NUL */
    uint64_t weight_passed;

    ignorer git;       /* if it is obeyed, it has entered each level */
    size_t next_fault; /* of its faults */
};

/* What one step comes to. */
typedef enum { REPORT_ENTRY, NOTHING_TO_REPORT, NO_MEMORY } outcome;

static outcome report_as(walk_entry *entry, entry_kind kind) {
    entry->kind = kind;
    return REPORT_ENTRY;
}

static outcome report_fault(walk_entry *entry, int error_number) {
    entry->error_number = error_number;
    return report_as(entry, ENTRY_FAULT);
}

static const char *path_of(const walker *w) {
    return (const char *)w->path.data;
}

/* The name of the level's entry in hand. */
static const char *name_in_level(const level *parent) {
    return parent->list.names.at[parent->next - 1];
}

static bool is_implied_root(const walker *w, const walk_entry *entry) {
    return entry->is_root && w->config->root_is_implied;
}

/* ---- Directories ---- */

static bool is_being_walked(const walker *w, const struct stat *about) {
    for (size_t i = 0; i < w->levels.count; i++)
        if (w->levels.at[i].inode == about->st_ino && w->levels.at[i].device == about->st_dev)
            return true;
    return false;
}

/* NULL, with errno set, if it cannot. */
static DIR *open_directory(const walker *w, const walk_entry *entry, struct stat *about) {
    int flags = O_RDONLY | O_DIRECTORY | O_CLOEXEC;
    if (!walk_follows_link(w->config, entry)) flags |= O_NOFOLLOW;
    int descriptor = open_long_path(path_of(w), flags);
    if (descriptor < 0) return NULL;

    DIR *directory = fstat(descriptor, about) == 0 ? fdopendir(descriptor) : NULL;
    if (!directory) {
        int error_number = errno;
        close(descriptor);
        errno = error_number;
    }
    return directory;
}

/* Ends the path in exactly one slash, for the names within to follow. */
static bool end_path_with_slash(walker *w) {
    while (w->path.size > 0 && w->path.data[w->path.size - 1] == '/') w->path.size--;
    return bytes_append_string(&w->path, "/");
}

/* A directory that can only be listed in part gives a fault, and then that part. */
static outcome push_level(walker *w, walk_entry *entry, DIR *directory, const struct stat *about) {
    if (!ARRAY_RESERVE(w->levels, 1) || !end_path_with_slash(w)) return NO_MEMORY;
    level *top = &w->levels.at[w->levels.count++];
    *top = (level){
        .path_size = is_implied_root(w, entry) ? 0 : w->path.size,
        .device = about->st_dev,
        .inode = about->st_ino,
    };

    int error_number = listing_read(&top->list, directory);
    if (w->config->obeys_gitignore) {
        const char *name = entry->is_root ? entry->input.name : name_in_level(top - 1);
        if (!ignorer_enter(&w->git, name, &top->list)) return NO_MEMORY;
    }
    return error_number == 0 ? NOTHING_TO_REPORT : report_fault(entry, error_number);
}

static void pop_level(walker *w) {
    listing_free(&w->levels.at[--w->levels.count].list);
}

static outcome enter_directory(walker *w, walk_entry *entry) {
    struct stat about;
    DIR *directory = open_directory(w, entry, &about);
    if (!directory) return report_fault(entry, errno);

    outcome result = is_being_walked(w, &about) ? report_as(entry, ENTRY_LOOP)
                                                : push_level(w, entry, directory, &about);
    closedir(directory);
    return result;
}

/* ---- One path ---- */

/* The type that a directory lists mostly spares a system call. Returns 0 or an errno. */
static int settle_type(const walker *w, walk_entry *entry, unsigned *type) {
    bool follows = walk_follows_link(w->config, entry);
    bool must_look = *type == DT_UNKNOWN || (*type == DT_LNK && follows) ||
                     (*type == DT_REG && w->detail == WALK_WITH_SIZES);
    if (!must_look) return 0;

    struct stat about;
    if (stat_long_path(path_of(w), &about, follows ? 0 : AT_SYMLINK_NOFOLLOW) != 0) {
        *type = DT_UNKNOWN;
        return errno;
    }
    *type = IFTODT(about.st_mode);
    if (*type == DT_REG) entry->size = (uint64_t)about.st_size;
    return 0;
}

static bool is_excluded(const walker *w, const walk_entry *entry, const char *name, unsigned type) {
    if (is_implied_root(w, entry)) return false;
    if (type == DT_DIR) return excludes_directory(w->config, name);
    bool may_be_archive = w->config->enters_archives && (type == DT_REG || entry->is_root);
    return may_be_archive ? excludes_archive(w->config, name) : excludes_file(w->config, name);
}

static outcome visit_directory(walker *w, walk_entry *entry) {
    if (w->config->directories == WALK_RECURSES) return enter_directory(w, entry);
    if (w->config->directories == WALK_SKIPS_DIRECTORIES) return NOTHING_TO_REPORT;
    return report_as(entry, ENTRY_FILE);
}

static outcome visit(walker *w, walk_entry *entry, const char *name, unsigned type) {
    /* As in grep, a root that is missing is an error even if a glob leaves it out. */
    int error_number = settle_type(w, entry, &type);
    if (error_number != 0 && entry->is_root) return report_fault(entry, error_number);
    if (type == DT_LNK || is_excluded(w, entry, name, type)) return NOTHING_TO_REPORT;

    if (w->config->obeys_gitignore && !entry->is_root) {
        bool is_ignored;
        if (!ignorer_judge(&w->git, name, type == DT_DIR, &is_ignored)) return NO_MEMORY;
        if (is_ignored) return NOTHING_TO_REPORT;
    }
    if (error_number != 0) return report_fault(entry, error_number);

    if (type == DT_REG) return report_as(entry, ENTRY_FILE);
    if (type == DT_DIR) return visit_directory(w, entry);
    return walk_reads_stream(w->config, entry) ? report_as(entry, ENTRY_STREAM) : NOTHING_TO_REPORT;
}

/* ---- Steps ---- */

static outcome step_in_directory(walker *w, walk_entry *entry) {
    level *top = &w->levels.at[w->levels.count - 1];
    if (top->next == top->list.names.count) {
        if (w->config->obeys_gitignore) ignorer_leave(&w->git);
        pop_level(w);
        return NOTHING_TO_REPORT;
    }

    const char *name = top->list.names.at[top->next++];
    *entry = (walk_entry){.input = {.kind = INPUT_PATH}};
    w->path.size = top->path_size;
    if (!bytes_append_string(&w->path, name)) return NO_MEMORY;
    return visit(w, entry, name, listed_type(name));
}

static outcome step_to_root(walker *w, walk_entry *entry) {
    const input_spec *root = &w->config->roots[w->next_root++];
    *entry = (walk_entry){.input = *root, .is_root = true};
    const char *name = root->name ? root->name : "";
    w->path.size = 0;
    if (!bytes_append_string(&w->path, name)) return NO_MEMORY;

    if (root->kind != INPUT_PATH) return report_as(entry, ENTRY_GIVEN);
    return visit(w, entry, name, DT_UNKNOWN);
}

/* Faults arise as a directory is entered, and so are told before its entries. */
static outcome step_to_git_fault(walker *w, walk_entry *entry) {
    const git_fault *fault = &w->git.faults.at[w->next_fault++];
    *entry = (walk_entry){.input = {.kind = INPUT_PATH, .name = as_string(&fault->path)}};
    return report_fault(entry, fault->error_number);
}

static outcome take_step(walker *w, walk_entry *entry) {
    if (w->next_fault < w->git.faults.count) return step_to_git_fault(w, entry);

    outcome result = w->levels.count > 0 ? step_in_directory(w, entry) : step_to_root(w, entry);
    if (result == REPORT_ENTRY) entry->input.name = path_of(w);
    return result;
}

/* Lay all entries end to end and cut that into equal shards: an entry belongs to the one in which
 * its middle falls. Each weighs a byte more than its size, so that empty files are shared out. */
static bool is_in_shard(walker *w, const walk_entry *entry) {
    uint64_t middle = w->weight_passed + entry->size / 2;
    w->weight_passed += entry->size + 1;

    const walk_shard *shard = &w->config->shard;
    if (shard->count == 0 || shard->total_weight == 0) return true;
    size_t index = (size_t)((unsigned __int128)middle * shard->count / shard->total_weight);
    return min_size(index, shard->count - 1) == shard->index;
}

bool walk_is_over(const walker *w) {
    return w->levels.count == 0 && w->next_root == w->config->root_count;
}

walk_step walk_next(walker *w, walk_entry *entry) {
    while (!walk_is_over(w) && !must_stop(w->stop)) {
        outcome result = take_step(w, entry);
        if (result == NO_MEMORY) return WALK_OUT_OF_MEMORY;
        if (result == REPORT_ENTRY && is_in_shard(w, entry)) return WALK_FOUND;
    }
    return WALK_OVER;
}

walker *walker_new(const walk_config *config, walk_detail detail) {
    walker *w = malloc(sizeof *w);
    if (!w) return NULL;
    *w = (walker){.config = config, .detail = config->shard.count > 0 ? WALK_WITH_SIZES : detail};
    w->git.environment = &config->git;
    return w;
}

void walker_obey(walker *w, const stop_request *stop) {
    w->stop = stop;
}

void walker_free(walker *w) {
    if (!w) return;
    while (w->levels.count > 0) pop_level(w);
    free(w->levels.at);
    bytes_free(&w->path);
    ignorer_free(&w->git);
    free(w);
}

bool walk_weigh(walk_config *config) {
    config->shard.total_weight = 0;
    walker *w = walker_new(config, WALK_WITH_SIZES);
    if (!w) return false;

    /* A weight that lacked a directory would set this shard's borders apart from the others'. */
    walk_entry entry;
    walk_step step = walk_next(w, &entry);
    while (step == WALK_FOUND && entry.error_number != ENOMEM) step = walk_next(w, &entry);

    config->shard.total_weight = w->weight_passed;
    config->shard.is_weighed = step == WALK_OVER;
    walker_free(w);
    return config->shard.is_weighed;
}
