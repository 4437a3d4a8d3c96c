/* Maps offsets in a rewritten text back to the original, when a few units changed in size.
 *
 * Between two such units the offsets differ by a constant, so only the changes are stored, and the
 * usual text, which has none, costs nothing.
 */
#ifndef HAYFORK_OFFSET_MAP_H
#define HAYFORK_OFFSET_MAP_H

#include "common/compiler.h"

#include <string.h>

/* From offset `at` on, original = rewritten + shift, modulo 2^64. */
typedef struct {
    uint64_t at, shift;
} offset_change;

typedef struct {
    offset_change *changes; /* ascending; the owner provides room for all that it adds */
    size_t count;
    uint64_t first_shift; /* in force before the first change */
} offset_map;

static inline void offset_map_clear(offset_map *map) {
    map->count = 0;
    map->first_shift = 0;
}

/* The shift in force after the first so many changes. */
static inline uint64_t shift_after(const offset_map *map, size_t changes) {
    return changes ? map->changes[changes - 1].shift : map->first_shift;
}

/* Notes that a unit of `old_size` bytes became one of `new_size` that ends at `at`. */
static inline void offset_map_add(offset_map *map, uint64_t at, size_t old_size, size_t new_size) {
    assert(map->count == 0 || map->changes[map->count - 1].at <= at);
    uint64_t shift = shift_after(map, map->count) + old_size - new_size;
    map->changes[map->count++] = (offset_change){.at = at, .shift = shift};
}

/* How many changes lie at or before `at`. */
static inline size_t changes_up_to(const offset_map *map, uint64_t at) {
    size_t low = 0, high = map->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (map->changes[middle].at <= at)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static inline uint64_t offset_map_original(const offset_map *map, uint64_t at) {
    return at + shift_after(map, changes_up_to(map, at));
}

/* Makes room by giving up the offsets before `at`. */
static inline void offset_map_forget(offset_map *map, uint64_t at) {
    size_t dropped = changes_up_to(map, at);
    if (dropped == 0) return;
    map->first_shift = shift_after(map, dropped);
    map->count -= dropped;
    memmove(map->changes, map->changes + dropped, map->count * sizeof *map->changes);
}

#endif
