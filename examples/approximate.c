/* Finds a word within one edit, ignoring case, and prints each site's alignment. */
#include <hayfork.h>

#include <stdio.h>
#include <string.h>

static const char text[] = "Marble, marple and marbl";

/* Returning anything but 0 stops the scan. */
static int print_sites(const hf_hit *hits, size_t count, void *matcher) {
    for (const hf_hit *hit = hits; hit < hits + count; hit++) {
        char cigar[HF_CIGAR_SIZE];
        if (hf_cigar((const hf_matcher *)matcher, hit, text + hit->start, cigar) != HF_OK) return 1;
        printf("%.*s %s\n", (int)(hit->end - hit->start), text + hit->start, cigar);
    }
    return 0;
}

int main(void) {
    hf_pattern pattern = {"marble", 6};
    hf_options options = HF_OPTIONS_INIT;
    options.max_edits = 1;
    options.units = HF_UTF8;
    options.flags = HF_IGNORE_CASE | HF_WHOLE_WORD;

    hf_matcher *matcher;
    hf_error error;
    if (hf_compile(&pattern, 1, &options, &matcher, &error) != HF_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }

    hf_status status = hf_scan(matcher, text, strlen(text), print_sites, matcher);
    hf_matcher_free(matcher);
    return status != HF_OK;
}
