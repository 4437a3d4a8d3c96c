/* The string-matching automaton. State q means that the longest prefix of the pattern which ends
 * the text so far has length q; state m accepts. */
#ifndef HAYFORK_DFA_H
#define HAYFORK_DFA_H

#include "kmp.h"
#include "lib/base/bits.h"

/* The table is stored by column, so that a step waits for one load and no arithmetic. Bytes that
 * are not in the pattern share a column of zeros. */
typedef struct {
    size_t accepting;
    uint32_t *column[BYTE_VALUES];
} dfa;

/* What hf_dfa_build would allocate for the table. */
size_t hf_dfa_table_bytes(const uint8_t *pattern, size_t size);

/* Takes O(m x alphabet) time, given the prefix function. */
dfa *hf_dfa_build(builder *b, const kmp *k);

/* One entry of the table by its definition, in O(m^2): tries each prefix as a suffix of
 * pattern[0, state) + byte, longest first. `on_step` may be NULL. */
size_t hf_dfa_entry_by_definition(const uint8_t *pattern, size_t size, size_t state, uint8_t byte,
                                  hf_on_step on_step, void *context);

static inline size_t dfa_step(const dfa *d, size_t state, uint8_t byte) {
    return d->column[byte][state];
}

#endif
