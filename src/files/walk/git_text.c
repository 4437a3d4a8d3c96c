#include "git_text.h"

#include "files/base/long_path.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

bool note_git_fault(git_faults *faults, const char *path, int error_number) {
    git_fault fault = {.error_number = error_number};
    if (error_number == ENOMEM || !ARRAY_RESERVE(*faults, 1)) return false;
    if (!bytes_append_string(&fault.path, path)) return false;
    faults->at[faults->count++] = fault;
    return true;
}

/* Reads the `size` bytes that the file had, or what is left of them. Returns 0 or an errno. */
static int read_bytes(int descriptor, size_t size, byte_array *text) {
    if (size > LARGEST_GIT_TEXT) return EFBIG;
    if (!bytes_reserve(text, size)) return ENOMEM;

    while (text->size < size) {
        ssize_t got = read(descriptor, bytes_end(text), size - text->size);
        if (got == 0) break;
        if (got < 0 && errno != EINTR) return errno;
        if (got > 0) text->size += (size_t)got;
    }
    return 0;
}

bool read_git_text(const char *path, link_rule links, byte_array *text, git_faults *faults) {
    text->size = 0;

    /* Looking first keeps a FIFO or a device from being opened. A file that cannot even be looked
     * at, as in another user's home, is not known to be there. */
    struct stat about;
    if (stat_long_path(path, &about, links == SKIP_LINK ? AT_SYMLINK_NOFOLLOW : 0) != 0)
        return errno != ENOMEM;
    if (!S_ISREG(about.st_mode) || about.st_size == 0) return true;

    int descriptor = open_long_path(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0) return note_git_fault(faults, path, errno);
    int error_number = read_bytes(descriptor, (size_t)about.st_size, text);
    close(descriptor);
    if (error_number == 0) return true;

    text->size = 0;
    return note_git_fault(faults, path, error_number);
}

bool join_path(byte_array *joined, slice directory, slice path) {
    joined->size = 0;
    bool is_absolute = path.size > 0 && path.data[0] == '/';
    if (!is_absolute) {
        if (!bytes_append(joined, without_last(directory, '/'))) return false;
        if (!bytes_append_one(joined, '/')) return false;
    }
    return bytes_append(joined, path) && bytes_append_string(joined, "");
}
