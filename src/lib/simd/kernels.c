/* Compiled once for each instruction set, with ISA_<NAME> and ISA_NAME defined. */
#include "kernels.h"
#include "vector.h"

#include "kernel_bytes.h"
#include "kernel_grams.h"
#include "kernel_probes.h"
#include "kernel_seeds.h"
#include "kernel_sieve.h"
#include "kernel_signatures.h"
#include "kernel_translate.h"
#include "kernel_units.h"

#if VECTOR_HAS_LOOKUP
#include "kernel_buckets.h"
#include "kernel_lanes.h"
#endif

#define PASTE(a, b) a##b
#define TABLE_FOR(isa) PASTE(hf_kernels_, isa)
#define QUOTE(word) #word
#define NAME_OF(isa) QUOTE(isa)

const kernels TABLE_FOR(ISA_NAME) = {
    .name = NAME_OF(ISA_NAME),
    .vector_bytes = VECTOR_BYTES,
    .probe = probe,
    .find_short = find_short,
    .count_byte = count_byte,
    .count_records = count_records,
    .sample_grams = sample_grams,
    .list_bits = list_bits,
    .keep_starts = keep_starts,
    .fold_ascii = fold_ascii,
    .fold_common = fold_common,
    .fold_to_ascii = fold_to_ascii,
    .first_mark = first_mark,
    .encode_dna = encode_dna,
    .copy_units = copy_units,
    .map_nibbles = map_nibbles,
    .prepare_batch = prepare_batch,
    .find_buckets = find_buckets,
    .keep_close = keep_close,
#if VECTOR_HAS_LOOKUP
    .match_buckets = match_buckets,
    .cut_stripes = cut_stripes,
    .myers_lanes = myers_lanes,
    .mismatch_lanes = mismatch_lanes,
#endif
};
