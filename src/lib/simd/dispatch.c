/* The one place that asks what the CPU can do. */
#include "kernels.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

extern const kernels hf_kernels_scalar, hf_kernels_sse2, hf_kernels_avx2, hf_kernels_avx512,
    hf_kernels_neon;

static const kernels *widest_up_to(size_t bytes) {
#if defined(__x86_64__)
    __builtin_cpu_init();
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                __builtin_cpu_supports("bmi2");
#ifdef HAYFORK_EMULATE_AVX512
    bool avx512 = true;
#else
    bool avx512 =
        avx2 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi");
#endif
    if (bytes >= 64 && avx512) return &hf_kernels_avx512;
    if (bytes >= 32 && avx2) return &hf_kernels_avx2;
    if (bytes >= 16) return &hf_kernels_sse2;
#elif defined(__aarch64__)
    if (bytes >= 16) return &hf_kernels_neon;
#endif
    (void)bytes;
    return &hf_kernels_scalar;
}

/* A name caps the vector width, so that one from another architecture also has a meaning. */
const kernels *hf_kernels_choose(void) {
    static const struct {
        const char *name;
        size_t bytes;
    } caps[] = {{"scalar", 8}, {"sse2", 16}, {"neon", 16}, {"avx2", 32}, {"avx512", 64}};
    const char *wanted = getenv("HAYFORK_ISA");
    if (!wanted || !*wanted) return widest_up_to(MAX_VECTOR_BYTES);
    for (size_t i = 0; i < COUNT_OF(caps); i++)
        if (strcmp(wanted, caps[i].name) == 0) return widest_up_to(caps[i].bytes);
    return NULL;
}

NEVER_INLINE const kernels *remember(const kernels *_Atomic *memo, size_t bytes) {
    const kernels *chosen = hf_kernels_choose();
    chosen = widest_up_to(chosen ? min_size(chosen->vector_bytes, bytes) : bytes);
    atomic_store_explicit(memo, chosen, memory_order_relaxed);
    return chosen;
}

const kernels *hf_kernels_default(void) {
    static const kernels *_Atomic memo;
    const kernels *known = atomic_load_explicit(&memo, memory_order_relaxed);
    return known ? known : remember(&memo, MAX_VECTOR_BYTES);
}

const kernels *hf_kernels_narrow(void) {
    static const kernels *_Atomic memo;
    const kernels *known = atomic_load_explicit(&memo, memory_order_relaxed);
    return known ? known : remember(&memo, 16);
}
