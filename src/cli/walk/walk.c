#include "walk.h"

#include "long_path.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Returns 0 or an errno. */
static int read_names(walk_level *level, DIR *directory) {
    errno = 0;
    for (const struct dirent *e; (e = readdir(directory)); errno = 0) {
        if (strcmp(e->d_name, ".") == 0 || strcmp(e->d_name, "..") == 0) continue;
        put_byte(&level->names, e->d_type);
        put_bytes(&level->names, e->d_name, strlen(e->d_name) + 1);
    }
    int fault = errno;
    for (size_t at = 0; at < level->names.size;
         at += 2 + strlen((const char *)level->names.data + at + 1))
        LIST_ADD(level->sorted, (const char *)level->names.data + at + 1);
    if (level->sorted.count > 1)
        qsort(level->sorted.at, level->sorted.count, sizeof(char *), by_name);
    return fault;
}

static bool fail(walk_entry *entry, int fault) {
    entry->kind = ENTRY_FAULT;
    entry->fault = fault;
    return true;
}

static bool is_being_walked(const walker *w, const struct stat *about) {
    for (size_t i = 0; i < w->levels.count; i++)
        if (w->levels.at[i].inode == about->st_ino && w->levels.at[i].device == about->st_dev)
            return true;
    return false;
}

static void add_level(walker *w, const walk_entry *entry, walk_level level) {
    bool is_hidden = entry->is_operand && w->roots->is_implied;
    while (w->path.size > 0 && w->path.data[w->path.size - 1] == '/') w->path.size--;
    put_byte(&w->path, '/');
    level.path_size = is_hidden ? 0 : w->path.size;
    LIST_ADD(w->levels, level);
}

/* Each of these returns whether there is an entry to report. */
static bool enter_directory(walker *w, walk_entry *entry) {
    int follows = entry->is_operand || w->roots->o->follow_links ? 0 : O_NOFOLLOW;
    long_path path = long_path_open(buffer_string(&w->path));
    int fd = openat(path.directory, path.rest, O_RDONLY | O_DIRECTORY | O_CLOEXEC | follows);
    long_path_close(path);
    struct stat about;
    DIR *directory = fd >= 0 && fstat(fd, &about) == 0 ? fdopendir(fd) : NULL;
    if (!directory) {
        fail(entry, errno);
        if (fd >= 0) close(fd);
        return true;
    }
    bool loops = is_being_walked(w, &about);
    int fault = 0;
    if (!loops) {
        walk_level level = {.device = about.st_dev, .inode = about.st_ino};
        fault = read_names(&level, directory);
        add_level(w, entry, level);
    }
    closedir(directory);
    entry->kind = ENTRY_LOOP;
    return loops || (fault != 0 && fail(entry, fault));
}

static bool visit(walker *w, walk_entry *entry, const char *name, unsigned type) {
    const options *o = w->roots->o;
    bool follows = entry->is_operand || o->follow_links;
    int fault = 0;
    if (type == DT_UNKNOWN || (type == DT_LNK && follows) || (type == DT_REG && w->measures)) {
        struct stat about;
        long_path path = long_path_open(buffer_string(&w->path));
        fault = fstatat(path.directory, path.rest, &about, follows ? 0 : AT_SYMLINK_NOFOLLOW)
                    ? errno
                    : 0;
        long_path_close(path);
        type = fault ? DT_UNKNOWN : IFTODT(about.st_mode);
        entry->size = type == DT_REG ? (uint64_t)about.st_size : 0;
    }
    if (fault && entry->is_operand) return fail(entry, fault);
    bool is_given = !(entry->is_operand && w->roots->is_implied);
    if (type == DT_LNK || (is_given && is_excluded(&w->roots->filter, name, type == DT_DIR)))
        return false;
    if (fault) return fail(entry, fault);
    if (type == DT_DIR && o->directories == DIRECTORIES_RECURSE) return enter_directory(w, entry);
    entry->kind = type == DT_REG || type == DT_DIR ? ENTRY_FILE : ENTRY_STREAM;
    if (entry->kind == ENTRY_FILE) return type == DT_REG || o->directories == DIRECTORIES_READ;
    return o->devices == DEVICES_READ || (o->devices == DEVICES_READ_IF_NAMED && entry->is_operand);
}

static void leave_directory(walker *w) {
    walk_level *level = &w->levels.at[--w->levels.count];
    buffer_free(&level->names);
    free(level->sorted.at);
}

static bool step_in_directory(walker *w, walk_entry *entry) {
    walk_level *level = &w->levels.at[w->levels.count - 1];
    if (level->next == level->sorted.count) {
        leave_directory(w);
        return false;
    }
    const char *name = level->sorted.at[level->next++];
    w->path.size = level->path_size;
    put_string(&w->path, name);
    *entry = (walk_entry){.path = entry->path};
    return visit(w, entry, name, (uint8_t)name[-1]);
}

static bool step_to_operand(walker *w, walk_entry *entry) {
    const char *name = w->roots->operands.at[w->next_operand++];
    w->path.size = 0;
    put_string(&w->path, name);
    *entry = (walk_entry){ENTRY_STANDARD_INPUT, .path = entry->path, .is_operand = true};
    return strcmp(name, "-") == 0 || visit(w, entry, name, DT_UNKNOWN);
}

/* An entry belongs to the shard in which its middle falls. Each weighs a byte more than its size,
 * so that empty files are shared out too. */
static bool is_in_shard(walker *w, const walk_entry *entry) {
    const options *o = w->roots->o;
    uint64_t middle = w->weight_passed + entry->size / 2;
    w->weight_passed += entry->size + 1;
    if (w->roots->total_weight == 0) return true;
    size_t shard = (size_t)((unsigned __int128)middle * o->shard_count / w->roots->total_weight);
    return min_size(shard, o->shard_count - 1) == o->shard_index;
}

bool walk_is_over(const walker *w) {
    return w->levels.count == 0 && w->next_operand == w->roots->operands.count;
}

bool walk_next(walker *w, walk_entry *entry) {
    while (!walk_is_over(w)) {
        bool found = w->levels.count > 0 ? step_in_directory(w, entry) : step_to_operand(w, entry);
        if (!found || !is_in_shard(w, entry)) continue;
        entry->path.size = 0;
        put_slice(&entry->path, buffer_slice(&w->path));
        return true;
    }
    return false;
}

void walker_free(walker *w) {

    while (w->levels.count > 0) leave_directory(w);
    free(w->levels.at);
    buffer_free(&w->path);
}
