/* Doubts: signs that an input is not what the search takes it for, so that hits will be missed.
 *
 * A consumer shows each block to doubt_block, and gets warnings back. Each kind comes once a
 * search, for the first input in order that calls for it. Only a bounded sample of an input is
 * looked at, and only for what the patterns could miss. files/hits.h does all this on request.
 */
#ifndef HAYFORK_FILES_DOUBTS_H
#define HAYFORK_FILES_DOUBTS_H

#include "files/search.h"

#include <stdatomic.h>

enum {
    HEAD_SIZE = 4096, /* the bytes by which an input's format is judged */
    MOST_ACCENTED_LETTERS = 32
};

/* What is searched for. Nothing is kept that points into it. */
typedef struct {
    const hf_pattern *patterns;
    size_t pattern_count;
    bool has_both_normal_forms; /* each pattern is among them as NFC and as NFD */
} doubt_rules;

/* A letter of the patterns that Unicode can spell in two ways. */
typedef struct {
    uint32_t composed;
    uint32_t base, mark;             /* how its decomposed form begins */
    bool is_composed, is_decomposed; /* in some pattern */
} accented_letter;

typedef struct {
    accented_letter at[MOST_ACCENTED_LETTERS];
    size_t count;
} accented_letters;

/* One for a search, shared by its threads. All zero, it doubts nothing. */
typedef struct {
    _Atomic uint32_t unreported; /* a bit for each problem_kind that may yet be reported */
    accented_letters letters;
} doubter;

/* What an input's non-ASCII bytes have been so far. */
typedef struct {
    size_t valid, invalid; /* characters, and bytes that are not part of one */
    bool has_invalid_in_word;
    bool has_unsought_composed, has_unsought_decomposed;
    bool is_binary;
    uint32_t previous; /* the unit before the next */
} character_evidence;

/* One for each job. */
typedef struct {
    uint32_t unchecked; /* those of the doubter's bits that this input is yet to be checked for */
    character_evidence characters;
    size_t head_size;
    uint8_t head[HEAD_SIZE]; /* used only if the first block is shorter */
} input_evidence;

/* As a search_consumer's `report`. It is called with the job's turn. */
typedef void doubt_taker(search_job *job, const char *name, const problem *warning);

void doubter_init(doubter *d, const search_config *config, doubt_rules rules);

/* For a consumer's begin_input and begin_block. */
void doubt_input(const doubter *d, input_evidence *evidence);
void doubt_block(doubter *d, input_evidence *evidence, search_job *job, doubt_taker *take);

#endif
