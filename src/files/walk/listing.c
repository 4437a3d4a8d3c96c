#include "listing.h"

#include <errno.h>

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static int read_entries(byte_array *text, DIR *directory, size_t *count) {
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(directory);
        if (!entry) return errno;
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0) continue;

        slice name = slice_of(entry->d_name);
        name.size++;
        if (!bytes_append_one(text, entry->d_type) || !bytes_append(text, name)) return ENOMEM;
        ++*count;
    }
}

int listing_read(listing *list, DIR *directory) {
    *list = (listing){0};
    size_t count = 0;
    int error_number = read_entries(&list->text, directory, &count);
    if (count == 0 || error_number == ENOMEM) return error_number;
    if (!ARRAY_RESERVE(list->names, count)) return ENOMEM;

    /* Only now has the text stopped moving. */
    const char *at = (const char *)list->text.data;
    while (list->names.count < count) {
        const char *name = at + 1;
        list->names.at[list->names.count++] = name;
        at = name + strlen(name) + 1;
    }
    qsort(list->names.at, count, sizeof *list->names.at, by_name);
    return error_number;
}

bool listing_has(const listing *list, const char *name) {
    if (list->names.count == 0) return false;
    return bsearch(&name, list->names.at, list->names.count, sizeof name, by_name) != NULL;
}

void listing_free(listing *list) {
    bytes_free(&list->text);
    free(list->names.at);
}
