/* A "scanner" is one search in progress: the text that the engine can see, and where its hits go.
 *
 * Engines look at a "window" of translated text. A whole text is one window. A stream is a series
 * of them, each of which repeats the matcher's `behind + ahead` last bytes of the one before. An
 * "offset" counts from the start of the translated text, and a "position" from the window's.
 *
 *     offsets    0 ......... base ......... floor ................ ceiling
 *     positions              0 ........................ limit .. size
 */
#ifndef HAYFORK_SCANNER_H
#define HAYFORK_SCANNER_H

#include "hayfork_explain.h"
#include "lib/base/offset_map.h"
#include "lib/matcher/engine.h"

enum { HIT_BATCH = 256 /* hits: 6 KiB, which stay in the first-level cache */ };

typedef enum {
    INPUT_CONTINUES, /* another window follows at once */
    INPUT_PAUSES,    /* the caller waits for every hit that is settled */
    INPUT_ENDS
} input_state;

struct scanner {
    const hf_matcher *matcher;
    void *state; /* the engine's */

    /* The window. */
    const uint8_t *text;
    size_t size;
    size_t limit;  /* exact hits end by here, so that their neighbours are known */
    uint64_t base; /* the offset of text[0] */
    input_state input;

    /* Which hits are wanted, and how their offsets become the caller's. */
    hf_report report;
    uint32_t max_distance;
    uint64_t origin;         /* added to every offset reported */
    uint64_t floor, ceiling; /* wanted hits start in this range of offsets; the floor rises */
    offset_map original;     /* undoes the changes of size that folding made */

    /* For HF_RECORDS. */
    uint64_t record_start; /* as reported, of the last record known to begin */
    uint64_t part_end;     /* as reported: records are clipped here */
    bool record_open;      /* the record at `record_start` has a hit, and no end yet */

    /* Where hits go. */
    hf_on_hits on_hits; /* NULL: only count */
    void *context;
    bool stopped;
    uint64_t total; /* hits that have left the batch */
    size_t batched;

    /* For those who watch. */
    hf_on_step on_step;
    uint64_t work; /* bytes examined, for the tests of the linear bound */

    hf_hit batch[HIT_BATCH]; /* last, since it alone needs no zeroing */
};

/* The position of an offset, or 0 if the window has passed it. */
static inline size_t position_of(const scanner *s, uint64_t offset) {
    return minus(offset, s->base);
}

static inline size_t floor_position(const scanner *s) {
    return position_of(s, s->floor);
}

static inline bool is_wanted(const scanner *s, size_t start) {
    return s->base + start >= s->floor && s->base + start < s->ceiling;
}

/* A position as an offset in the caller's own text. */
static inline uint64_t reported_offset(const scanner *s, size_t position) {
    return s->origin + offset_map_original(&s->original, s->base + position);
}

/* Tells the observer of hf_trace about a step. Tuned loops pass a constant NULL scanner. */
ALWAYS_INLINE void trace(const scanner *s, hf_step step) {
    if (s && UNLIKELY(s->on_step)) s->on_step(&step, s->context);
}

#endif
