#include "scan.h"

#include "lib/base/sized.h"
#include "sifted.h"
#include "stream.h"

#include <stdlib.h>

/* Bytes. Enough for one exact pattern, so that the commonest search never allocates. */
enum { STACK_MEMORY = 8192 };

static const size_t part_field_ends[] = {
    END_OF_FIELD(hf_part, size),         END_OF_FIELD(hf_part, report),
    END_OF_FIELD(hf_part, max_distance), END_OF_FIELD(hf_part, reserved),
    END_OF_FIELD(hf_part, text),         END_OF_FIELD(hf_part, text_size),
    END_OF_FIELD(hf_part, from),         END_OF_FIELD(hf_part, to),
};
_Static_assert(END_OF_FIELD(hf_part, to) == sizeof(hf_part),
               "a new field of hf_part needs a place in part_field_ends");

static bool is_valid(const hf_matcher *matcher, const hf_part *part) {
    if (part->reserved != 0 || (unsigned)part->report > HF_RECORDS) return false;
    if (part->report == HF_RECORDS && has_flag(matcher, HF_CROSS_RECORDS)) return false;
    return part->text || part->text_size == 0;
}

static hf_status run(hf_stream *stream, const hf_part *part, const scan_outputs *outputs) {
    if (!stream || !part) return HF_ERROR_ARGUMENT;

    /* Parts may be tiny and many, so only one from another version of the header is copied. */
    hf_part converted;
    if (UNLIKELY(stated_size(part) != sizeof converted)) {
        converted = (hf_part)HF_PART_INIT;
        if (hf_sized_read(&converted, part, part_field_ends, COUNT_OF(part_field_ends)) != SIZED_OK)
            return HF_ERROR_ARGUMENT;
        part = &converted;
    }

    scanner *s = &stream->scanner;
    if (!is_valid(s->matcher, part)) return HF_ERROR_ARGUMENT;
    s->on_hits = outputs->on_hits;
    s->on_step = outputs->on_step;
    s->context = outputs->context;

    if (hf_sifting_pays(s->matcher, part))
        hf_stream_sift_part(stream, part);
    else
        hf_stream_run_part(stream, part);
    if (outputs->count) *outputs->count = s->total;
    return status_of(s);
}

/* Text that needs no translation is searched where it lies, so its stream needs no buffer. */
static hf_stream *lay_out_for_one_text(const hf_matcher *matcher, layout *memory) {
    bool translates = matcher->translation != TRANSLATE_NOTHING;
    return hf_stream_lay_out(matcher, memory, translates ? WITH_BUFFER : WITHOUT_BUFFER);
}

/* Never inlined, so that a search on the heap does not carry this frame as well. */
NEVER_INLINE hf_status run_on_stack(const hf_matcher *matcher, const hf_part *part,
                                    const scan_outputs *outputs) {
    _Alignas(LAYOUT_ALIGNMENT) uint8_t bytes[STACK_MEMORY];
    layout memory = {.memory = bytes};
    return run(lay_out_for_one_text(matcher, &memory), part, outputs);
}

static hf_status run_on_heap(const hf_matcher *matcher, const hf_part *part,
                             const scan_outputs *outputs, size_t size) {
    layout memory = {.memory = aligned_alloc(LAYOUT_ALIGNMENT, size)};
    if (!memory.memory) return HF_ERROR_MEMORY;
    hf_status status = run(lay_out_for_one_text(matcher, &memory), part, outputs);
    free(memory.memory);
    return status;
}

hf_status hf_scan_whole(const hf_matcher *matcher, const void *text, size_t size,
                        scan_outputs outputs) {
    if (!matcher) return HF_ERROR_ARGUMENT;
    hf_part part = HF_PART_INIT;
    part.report = matcher->options.report;
    part.text = text;
    part.text_size = size;

    layout needed = {0};
    lay_out_for_one_text(matcher, &needed);
    if (needed.size <= STACK_MEMORY) return run_on_stack(matcher, &part, &outputs);
    return run_on_heap(matcher, &part, &outputs, needed.size);
}

hf_status hf_scan(const hf_matcher *matcher, const void *text, size_t size, hf_on_hits on_hits,
                  void *context) {
    if (!on_hits) return HF_ERROR_ARGUMENT;
    return hf_scan_whole(matcher, text, size,
                         (scan_outputs){.on_hits = on_hits, .context = context});
}

hf_status hf_count(const hf_matcher *matcher, const void *text, size_t size, uint64_t *count) {
    if (!count) return HF_ERROR_ARGUMENT;
    *count = 0;
    return hf_scan_whole(matcher, text, size, (scan_outputs){.count = count});
}

hf_status hf_scan_part(hf_stream *stream, const hf_part *part, hf_on_hits on_hits, void *context) {
    if (!on_hits) return HF_ERROR_ARGUMENT;
    return run(stream, part, &(scan_outputs){.on_hits = on_hits, .context = context});
}

hf_status hf_count_part(hf_stream *stream, const hf_part *part, uint64_t *count) {
    if (!count) return HF_ERROR_ARGUMENT;
    *count = 0;
    return run(stream, part, &(scan_outputs){.count = count});
}

size_t hf_count_byte(const void *text, size_t size, unsigned char byte) {
    return hf_kernels_default()->count_byte(text, size, byte);
}
