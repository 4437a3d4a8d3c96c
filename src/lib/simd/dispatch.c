/* The one place that asks what the CPU can do.
 *
 * A compiler flag allows more than it names: -mavx2 also allows AVX, POPCNT and every SSE, and the
 * compiler uses them unasked. Real CPUs have these together, but a virtual one need not, so every
 * feature that a kernel's flags imply is asked for. The flags are in ../CMakeLists.txt.
 */
#include "kernels.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#if defined(__x86_64__)
#include <cpuid.h>
#endif

extern const kernels hf_kernels_scalar, hf_kernels_sse2, hf_kernels_avx2, hf_kernels_avx512,
    hf_kernels_neon;

enum { NARROW_VECTOR_BYTES = 16 };

#if defined(__x86_64__)

static bool runs_avx2_kernels(void) {
    return __builtin_cpu_supports("sse3") && __builtin_cpu_supports("ssse3") &&
           __builtin_cpu_supports("sse4.1") && __builtin_cpu_supports("sse4.2") &&
           __builtin_cpu_supports("popcnt") && __builtin_cpu_supports("avx") &&
           __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2");
}

#ifdef HAYFORK_EMULATE_AVX512
static bool runs_avx512_kernels(void) {
    return true;
}
#else
/* Clang's __builtin_cpu_supports does not know F16C. The answer is kept, because in a virtual
 * machine each CPUID traps to the host. */
static bool has_f16c(void) {
    static atomic_uint features; /* never zero on a CPU with AVX2 */
    unsigned ecx = atomic_load_explicit(&features, memory_order_relaxed);
    if (ecx == 0) {
        unsigned eax, ebx, edx;
        __cpuid(1, eax, ebx, ecx, edx);
        atomic_store_explicit(&features, ecx, memory_order_relaxed);
    }
    return (ecx & bit_F16C) != 0;
}

/* For Clang, AVX-512 also implies FMA and F16C. */
static bool runs_avx512_kernels(void) {
    return runs_avx2_kernels() && __builtin_cpu_supports("avx512f") &&
           __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi") &&
           __builtin_cpu_supports("fma") && has_f16c();
}
#endif

#endif

/* The best kernels whose vectors have at most `bytes` bytes. */
static const kernels *widest_up_to(size_t bytes) {
    if (bytes < NARROW_VECTOR_BYTES) return &hf_kernels_scalar;
#if defined(__x86_64__)
    __builtin_cpu_init();
    if (bytes >= hf_kernels_avx512.vector_bytes && runs_avx512_kernels()) return &hf_kernels_avx512;
    if (bytes >= hf_kernels_avx2.vector_bytes && runs_avx2_kernels()) return &hf_kernels_avx2;
    return &hf_kernels_sse2;
#elif defined(__aarch64__)
    return &hf_kernels_neon;
#else
    return &hf_kernels_scalar;
#endif
}

/* A name caps the vector width, so that one from another architecture also has a meaning. */
const kernels *hf_kernels_choose(void) {
    static const struct {
        const char *name;
        size_t bytes;
    } caps[] = {
        {.name = "scalar", .bytes = 8},  {.name = "sse2", .bytes = 16},
        {.name = "neon", .bytes = 16},   {.name = "avx2", .bytes = 32},
        {.name = "avx512", .bytes = 64},
    };

    const char *wanted = getenv("HAYFORK_ISA");
    if (!wanted || !*wanted) return widest_up_to(MAX_VECTOR_BYTES);
    for (size_t i = 0; i < COUNT_OF(caps); i++)
        if (strcmp(wanted, caps[i].name) == 0) return widest_up_to(caps[i].bytes);
    return NULL;
}

/* Threads that race here all store the same answer. A bad HAYFORK_ISA caps nothing. */
NEVER_INLINE const kernels *remember(const kernels *_Atomic *memo, size_t most_bytes) {
    const kernels *allowed = hf_kernels_choose();
    if (allowed) most_bytes = min_size(most_bytes, allowed->vector_bytes);

    const kernels *chosen = widest_up_to(most_bytes);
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
    return known ? known : remember(&memo, NARROW_VECTOR_BYTES);
}
