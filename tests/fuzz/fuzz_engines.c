/* Any search that compiles must equal the oracle. The input is four bytes of options, patterns each
 * ended by '|', and the text. */
#include "fuzz.h"
#include "support/oracle.h"

static hf_options options_from(const uint8_t *data) {
    hf_options o = HF_OPTIONS_INIT;
    o.engine = data[0] & 8 ? HF_ENGINE_AUTO : (hf_engine)(data[0] & 7);
    o.units = (hf_units)(data[1] % 3);
    o.report = (hf_report)(data[1] / 3 % 3);
    o.separator = data[1] & 128 ? HF_NO_SEPARATOR : '\n';
    o.flags = data[2] & (o.units == HF_DNA ? 127U : 127U - HF_AMBIGUOUS_TEXT);
    if (data[3] & 4)
        o.max_edits = data[3] & 3;
    else
        o.max_mismatches = data[3] & 3;
    return o;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 4) return 0;
    hf_pattern patterns[8];
    search q = {.patterns = patterns, .count = 0, .options = options_from(data)};
    slice rest = {data + 4, size - 4};
    while (q.count < COUNT_OF(patterns) && memchr(rest.data, '|', rest.size)) {
        slice pattern = take_until(&rest, '|');
        patterns[q.count++] = (hf_pattern){.data = pattern.data, .size = pattern.size};
    }
    q.text = rest.data;
    q.size = rest.size;
    hf_matcher *matcher;
    hf_stream *stream;
    if (hf_compile(patterns, q.count, &q.options, &matcher, NULL) != HF_OK) return 0;
    hit_list expected = oracle_hits(&q, 0, q.size), scanned = {0}, streamed = {0};
    hf_scan(matcher, q.text, q.size, collect_hits, &scanned);
    require(hf_stream_open(matcher, &stream) == HF_OK);
    for (size_t at = 0, piece = 1 + (size_t)(data[0] >> 4); at < q.size; at += piece)
        hf_stream_write(stream, q.text + at, min_size(piece, q.size - at), collect_hits, &streamed);
    hf_stream_finish(stream, collect_hits, &streamed);
    require(first_difference(&expected, &scanned) == SIZE_MAX &&
            first_difference(&expected, &streamed) == SIZE_MAX);
    free(expected.hits);
    free(scanned.hits);
    free(streamed.hits);
    hf_stream_free(stream);
    hf_matcher_free(matcher);
    return 0;
}
