/* Chooses the "probes": the few bytes of a pattern that the vector filter compares at every start.
 * A start at which all agree is a "candidate". The rarer the bytes, the fewer false candidates. */
#ifndef HAYFORK_PROBES_H
#define HAYFORK_PROBES_H

#include "lib/simd/kernels.h"

/* A text must be about this many bytes long to repay measuring it. */
enum { PROBES_WORTH_MEASURING = 16384 };

/* Up to four probes spread over the pattern, for a text that is not known. */
probe_set hf_probes_spread(const uint8_t *pattern, size_t m);

typedef struct {
    probe_set probes;
    double rate; /* the expected share of starts that are candidates */
} measured_probes;

/* The bytes that are rarest in a sample of the text, and as many as make candidates rare: two or
 * three for prose in any script, six or so for DNA. */
measured_probes hf_probes_measure(const kernels *simd, const uint8_t *pattern, size_t m,
                                  const uint8_t *text, size_t size);

/* Adds a probe at a place where candidates have been failing, in place of another if need be.
 * Offsets stay distinct, so m probes cover a pattern of m bytes. */
void hf_probes_add(probe_set *probes, const uint8_t *pattern, size_t offset);

#endif
