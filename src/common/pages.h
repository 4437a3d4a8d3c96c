/* Large tables are read at random, so with small pages most of their time goes to page faults and
 * page walks. */
#ifndef HAYFORK_PAGES_H
#define HAYFORK_PAGES_H

#include "common/compiler.h"

#ifndef __wasi__
#include <sys/mman.h>
#endif

/* A hint for fresh memory, which the system may ignore. */
static inline void prefer_huge_pages(void *memory, size_t size) {
#ifdef MADV_HUGEPAGE
    /* Only the whole huge pages that lie inside the block can be asked for. */
    const size_t huge = 2 * MIB;
    size_t skipped = round_up((uintptr_t)memory, huge) - (uintptr_t)memory;
    size_t pages = minus(size, skipped) / huge;
    if (pages > 0) (void)madvise((char *)memory + skipped, pages * huge, MADV_HUGEPAGE);
#else
    (void)memory, (void)size;
#endif
}

#endif
