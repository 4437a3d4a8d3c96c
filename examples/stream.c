/* Prints the offset of every occurrence of a pattern in standard input, in constant memory. */
#include <hayfork.h>

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static int print_starts(const hf_hit *hits, size_t count, void *context) {
    (void)context;
    for (size_t i = 0; i < count; i++) printf("%" PRIu64 "\n", hits[i].start);
    return 0;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: stream PATTERN < FILE\n", stderr);
        return 1;
    }

    hf_pattern pattern = {argv[1], strlen(argv[1])};
    hf_matcher *matcher;
    hf_stream *stream = NULL;
    hf_status status = hf_compile(&pattern, 1, NULL, &matcher, NULL);
    if (status == HF_OK) status = hf_stream_open(matcher, &stream);

    /* A hit may span pieces, and the last ones are known only when the stream is finished. */
    static char piece[65536];
    for (size_t size; status == HF_OK && (size = fread(piece, 1, sizeof piece, stdin)) > 0;)
        status = hf_stream_write(stream, piece, size, print_starts, NULL);
    if (status == HF_OK) status = hf_stream_finish(stream, print_starts, NULL);

    if (status != HF_OK) fprintf(stderr, "%s\n", hf_status_message(status));
    if (ferror(stdin)) perror("standard input");
    hf_stream_free(stream);
    hf_matcher_free(matcher);
    return status != HF_OK || ferror(stdin);
}
