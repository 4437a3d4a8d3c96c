/* Large tables are read at random, so with small pages most of their time goes to page faults and
 * page walks. */
#ifndef HAYFORK_PAGES_H
#define HAYFORK_PAGES_H

#include "common/compiler.h"

#include <sys/mman.h>

/* A hint for fresh memory, which the system may ignore. */
static inline void prefer_huge_pages(void *memory, size_t size) {
#ifdef MADV_HUGEPAGE
    const size_t huge = 2 * MIB, skipped = -(uintptr_t)memory % huge;
    if (size >= skipped + huge)
        (void)madvise((char *)memory + skipped, (size - skipped) / huge * huge, MADV_HUGEPAGE);
#else
    (void)memory, (void)size;
#endif
}

#endif
