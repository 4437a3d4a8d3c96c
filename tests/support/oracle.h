/* The definition of a hit, as slow and plain code that shares no search logic with the library. */
#ifndef ORACLE_H
#define ORACLE_H

#include "common/compiler.h"
#include "hayfork.h"

#include <locale.h>

typedef struct {
    const hf_pattern *patterns;
    size_t count;
    hf_options options;
    const uint8_t *text;
    size_t size;
} search;

typedef struct {
    hf_hit *hits;
    size_t count, capacity;
} hit_list;

/* An hf_on_hits that appends to a hit_list. */
int collect_hits(const hf_hit *hits, size_t count, void *list);

/* The hits that start in [from, to). The caller frees the list's `hits`. */
hit_list oracle_hits(const search *q, size_t from, size_t to);

/* The index of the first difference, or SIZE_MAX if the lists are equal. */
size_t first_difference(const hit_list *a, const hit_list *b);

/* GNU grep's word characters, asked of the C library in C.UTF-8 as grep asks. */
bool system_is_word(uint32_t code);
locale_t utf8_locale(void);

#endif
