/* Searches a part only around the marks of the matcher's sieve: see text/sieve.h. */
#ifndef HAYFORK_SIFTED_H
#define HAYFORK_SIFTED_H

#include "stream.h"

bool hf_sifting_pays(const hf_matcher *matcher, const hf_part *part);

/* Gives what hf_stream_run_part does. */
void hf_stream_sift_part(hf_stream *stream, const hf_part *part);

#endif
