/* Finds several patterns in a text in memory. */
#include <hayfork.h>

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Hits arrive in batches, ordered by start. `context` is the last argument of hf_scan. */
static int print_hits(const hf_hit *hits, size_t count, void *context) {
    const hf_pattern *patterns = (const hf_pattern *)context;
    for (size_t i = 0; i < count; i++)
        printf("%s at %" PRIu64 "\n", (const char *)patterns[hits[i].pattern].data, hits[i].start);
    return 0;
}

int main(void) {
    hf_pattern patterns[] = {{"sun", 3}, {"flow", 4}, {"low", 3}};
    const char *text = "sunflower";

    hf_matcher *matcher;
    hf_error error;
    if (hf_compile(patterns, 3, NULL, &matcher, &error) != HF_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }

    hf_status status = hf_scan(matcher, text, strlen(text), print_hits, patterns);
    hf_matcher_free(matcher);
    return status != HF_OK;
}
