/* What the name of an output leads to. Finding that out changes nothing on the disk, so every
 * output can be checked before any is touched. */
#ifndef HAYFORK_DESTINATION_H
#define HAYFORK_DESTINATION_H

#include <limits.h>
#include <stdbool.h>
#include <sys/stat.h>

typedef enum {
    DESTINATION_FILE,       /* a regular file, or a name not yet taken: it is replaced whole */
    DESTINATION_DESCRIPTOR, /* one that this process inherited: "-", /dev/stdout, /dev/fd/3 */
    DESTINATION_SPECIAL     /* a device, a FIFO, or a descriptor of another process */
} destination_kind;

typedef struct {
    const char *given; /* the name, as the user knows it */
    destination_kind kind;
    bool exists;
    struct stat about; /* if it exists */
    int descriptor;    /* for DESTINATION_DESCRIPTOR */

    /* Where the links end. Holding the folder open means that the names made beside the file can
     * neither exceed PATH_MAX nor land elsewhere if the folder is moved. */
    char path[PATH_MAX];
    const char *name; /* the last part of `path` */
    int folder;       /* or -1 */
    struct stat about_folder;
} destination;

/* Returns false, with errno set, if the name cannot be an output. Close it either way. */
bool destination_find(destination *d, const char *given);
void destination_close(destination *d);

/* Whether writing to the destination would change what is read from the file described. */
bool destination_is(const destination *d, const struct stat *file);

/* Whether output to one would replace, or mingle with, output to the other. */
bool destinations_collide(const destination *a, const destination *b);

static inline bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

#endif
