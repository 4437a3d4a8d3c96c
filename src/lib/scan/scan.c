#include "scan.h"

#include "stream.h"

#include <stdlib.h>

/* Enough for one exact pattern, so that the commonest search never allocates. */
enum { STACK_MEMORY = 8192 };

static bool is_valid(const hf_matcher *matcher, const hf_part *part) {
    if (!part || part->size != sizeof *part || part->reserved != 0) return false;
    if (part->report == HF_RECORDS && has_flag(matcher, HF_CROSS_RECORDS)) return false;
    return (unsigned)part->report <= HF_RECORDS && (part->text || part->text_size == 0);
}

static hf_status run(hf_stream *stream, const hf_part *part, scan_outputs outputs) {
    if (!stream || !is_valid(stream->scanner.matcher, part)) return HF_ERROR_ARGUMENT;
    scanner *s = &stream->scanner;
    s->on_hits = outputs.on_hits;
    s->on_step = outputs.on_step;
    s->context = outputs.context;
    hf_stream_run_part(stream, part);
    if (outputs.count) *outputs.count = s->total;
    return status_of(s);
}

hf_status hf_scan_whole(const hf_matcher *matcher, const void *text, size_t size,
                        scan_outputs outputs) {
    if (!matcher) return HF_ERROR_ARGUMENT;
    hf_part part = HF_PART_INIT;
    part.report = matcher->options.report;
    part.text = text;
    part.text_size = size;

    bool buffered = matcher->translation != TRANSLATE_NOTHING;
    layout needed = {0};
    hf_stream_lay_out(matcher, &needed, buffered);
    _Alignas(64) uint8_t stack[STACK_MEMORY];
    uint8_t *heap = needed.size > sizeof stack ? aligned_alloc(64, needed.size) : NULL;
    if (needed.size > sizeof stack && !heap) return HF_ERROR_MEMORY;
    layout memory = {heap ? heap : stack, 0};
    hf_status status = run(hf_stream_lay_out(matcher, &memory, buffered), &part, outputs);
    free(heap);
    return status;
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
    return run(stream, part, (scan_outputs){.on_hits = on_hits, .context = context});
}

hf_status hf_count_part(hf_stream *stream, const hf_part *part, uint64_t *count) {
    if (!count) return HF_ERROR_ARGUMENT;
    *count = 0;
    return run(stream, part, (scan_outputs){.count = count});
}

size_t hf_count_byte(const void *text, size_t size, unsigned char byte) {
    return hf_kernels_default()->count_byte(text, size, byte);
}
