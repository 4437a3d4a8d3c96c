#include "block.h"

#include "cli/base/console.h"

#include <pthread.h>

#define LARGEST_BLOCK (1024 * MIB)

static size_t forced;

static void read_variable(void) {
    const char *given = getenv("HAYFORK_BLOCK_SIZE");
    if (!given || !*given) return;
    forced = strtoul(given, NULL, 10);
    if (given[strspn(given, "0123456789")] || forced < 1 || forced > LARGEST_BLOCK)
        die("HAYFORK_BLOCK_SIZE must be a number of bytes from 1 to %zu, not '%s'", LARGEST_BLOCK,
            given);
}

size_t forced_block_size(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_variable);
    return forced;
}
