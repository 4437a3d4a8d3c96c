/* Hayfork: every occurrence of fixed patterns, exact or with errors, in text or DNA.
 *
 * Compile patterns into a matcher once, then scan any number of texts with it:
 *
 *     hf_pattern pattern = {.data = "needle", .size = 6};
 *     hf_matcher *matcher;
 *     if (hf_compile(&pattern, 1, NULL, &matcher, NULL) == HF_OK) {
 *         hf_scan(matcher, text, size, on_hits, context);
 *         hf_matcher_free(matcher);
 *     }
 *
 * The library never prints, exits, aborts or reads outside the caller's buffers. The environment
 * variable HAYFORK_ISA (scalar, sse2, avx2, avx512, neon) caps the instruction set it uses.
 *
 * In an optimised build a call needs at most 20 KiB of stack, besides what your callback uses,
 * whatever the patterns and text. A thread with a stack of 32 KiB can make any call.
 */
#ifndef HAYFORK_H
#define HAYFORK_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define HF_API __attribute__((visibility("default")))
#else
#define HF_API
#endif

#define HF_VERSION "1.0.0"

/* The version of the library in use, which may be later than this header's HF_VERSION. */
HF_API const char *hf_version(void);

/* ---- Limits: going past one gives HF_ERROR_LIMIT. Text has no limit. ---- */

#define HF_MAX_PATTERNS 100000000U
#define HF_MAX_PATTERN_BYTES 67108864U  /* one pattern: 64 MiB */
#define HF_MAX_TOTAL_BYTES 2147483648U  /* all patterns together: 2 GiB, DNA once a strand */
#define HF_MAX_APPROXIMATE_UNITS 65536U /* one pattern, when errors are allowed */
#define HF_MAX_ERRORS 255U              /* max_edits and max_mismatches */

/* ---- Status ---- */

typedef enum hf_status {
    HF_OK = 0,
    HF_STOPPED = 1,          /* not a failure: the callback asked to stop */
    HF_ERROR_ARGUMENT = 2,   /* a null pointer, options that conflict, a call out of order */
    HF_ERROR_PATTERN = 3,    /* empty, too short for the errors allowed, or a letter not allowed */
    HF_ERROR_LIMIT = 4,      /* past a limit above, or past hf_options.memory_limit */
    HF_ERROR_MEMORY = 5,     /* the system had no memory to give */
    HF_ERROR_UNSUPPORTED = 6 /* the named engine cannot serve this search */
} hf_status;

#define HF_NO_PATTERN SIZE_MAX

typedef struct hf_error {
    hf_status status;
    size_t pattern;    /* index of the pattern at fault, or HF_NO_PATTERN */
    char message[240]; /* one NUL-terminated sentence naming the cause */
} hf_error;

/* A static phrase for a status. */
HF_API const char *hf_status_message(hf_status status);

/* ---- Patterns and hits ---- */

typedef struct hf_pattern {
    const void *data;
    size_t size;
} hf_pattern;

enum { HF_PLUS = 0, HF_MINUS = 1 };

/* Hits come ordered by start, end, pattern, then strand. The list is the same for every engine,
 * instruction set and way of cutting the input. */
typedef struct hf_hit {
    uint64_t start, end; /* byte offsets, 0-based and half-open */
    uint32_t pattern;    /* index in the array given to hf_compile */
    uint16_t distance;   /* edits or mismatches */
    uint8_t strand;      /* HF_MINUS: the reverse-complemented pattern matched */
    uint8_t reserved;    /* zero */
} hf_hit;

/* Receives a batch of one or more hits, valid during the call. Return non-zero to stop. */
typedef int (*hf_on_hits)(const hf_hit *hits, size_t count, void *context);

/* ---- Options ---- */

/* A named engine runs that algorithm, or hf_compile gives HF_ERROR_UNSUPPORTED. */
typedef enum hf_engine {
    HF_ENGINE_AUTO = 0,  /* the tuned path; for exact search, linear on every input */
    HF_ENGINE_NAIVE = 1, /* these four: one exact pattern */
    HF_ENGINE_DFA = 2,
    HF_ENGINE_KMP = 3,
    HF_ENGINE_RABIN_KARP = 4,
    HF_ENGINE_AHO_CORASICK = 5, /* exact patterns */
    HF_ENGINE_PIGEONHOLE = 6,   /* any search */
    HF_ENGINE_MYERS = 7         /* any search but one with mismatches */
} hf_engine;

/* "auto", "naive", "rabin-karp" and so on; NULL past the last engine. */
HF_API const char *hf_engine_name(hf_engine engine);

/* What one error, or one letter whose case is ignored, is made of. */
typedef enum hf_units {
    HF_BYTES = 0,
    HF_UTF8 = 1, /* characters; each invalid byte counts as one */
    HF_DNA = 2   /* IUPAC letters in either case, U as T; any other byte matches nothing */
} hf_units;

typedef enum hf_report {
    HF_EVERY_HIT = 0,
    /* Takes the leftmost hit (ties: lowest distance, longest, first pattern), drops all that
     * overlap it, and repeats. */
    HF_NO_OVERLAP = 1,
    /* One entry for each record that holds a hit: start and end span the record without its
       separator (and with HF_CRLF, without the CR before that), and the other fields are zero. The
       rest of such a record is not searched. */
    HF_RECORDS = 2
} hf_report;

typedef enum hf_strands { HF_BOTH_STRANDS = 0, HF_PLUS_ONLY = 1, HF_MINUS_ONLY = 2 } hf_strands;

enum hf_flag {
    HF_IGNORE_CASE = 1,     /* ASCII folding for bytes, Unicode simple case folding for UTF-8 */
    HF_WHOLE_WORD = 2,      /* no letter, digit or _ on either side of a hit */
    HF_WHOLE_RECORD = 4,    /* a hit is a whole record, such as a line */
    HF_ALL_ENDS = 8,        /* with edits: every end within the limit, not one hit a site */
    HF_AMBIGUOUS_TEXT = 16, /* DNA: any shared base matches; otherwise the text letter's bases
                               must all be among the pattern letter's */
    HF_CRLF = 32,           /* a CR before the separator is not part of the record */
    HF_CROSS_RECORDS = 64   /* hits may hold separators, which then only serve HF_WHOLE_RECORD */
};

#define HF_NO_SEPARATOR (-1)

/* Start from HF_OPTIONS_INIT: later versions add fields, and `size` tells which ones you know.
 * Nothing past `size` is read, and the fields that it leaves out keep their defaults. An earlier
 * library accepts a larger struct as long as the fields that it does not know are zero. */
typedef struct hf_options {
    uint32_t size;
    uint32_t max_edits;      /* insertions, deletions and replacements; or ... */
    uint32_t max_mismatches; /* ... replacements only. Less than every pattern's length. */
    hf_engine engine;
    hf_units units;
    hf_report report;
    hf_strands strands;    /* for HF_DNA */
    uint32_t flags;        /* a sum of hf_flag */
    int32_t separator;     /* the byte that ends a record, such as '\n'; no hit holds it */
    uint32_t reserved;     /* zero */
    uint64_t memory_limit; /* bytes that compiling, or the matcher and one scan, may use; 0: any */

    /* That many units at the start and end of every pattern allow no error, and follow it onto the
     * minus strand. The rest, its core, must be longer than the errors allowed. */
    uint32_t exact_start, exact_end;

    /* Units with a meaning in patterns: a byte, or for HF_UTF8 a code point; 0 for none. */
    uint32_t wildcard; /* matches any unit but the separator; in either case if case is ignored */
    uint32_t escape;   /* stands for nothing, and makes the next unit stand for itself */

    /* The most threads that hf_compile may keep busy on a long list; with 0 or 1 it starts none.
     * They end before it returns. No result depends on how many there are, or can be started. */
    uint64_t threads;
} hf_options;

#define HF_OPTIONS_INIT                                                                            \
    {                                                                                              \
        sizeof(hf_options), 0, 0, HF_ENGINE_AUTO, HF_BYTES, HF_EVERY_HIT, HF_BOTH_STRANDS, 0,      \
            HF_NO_SEPARATOR, 0, 0, 0, 0, 0, 0, 0                                                   \
    }

/* ---- Matchers ---- */

/* Immutable, owns copies of its patterns, and may be used by any number of threads at once. */
typedef struct hf_matcher hf_matcher;

/* `options` and `error` may be NULL. No patterns give a matcher that finds nothing. A pattern
 * given twice is reported under both indexes. On failure *matcher is NULL. */
HF_API hf_status hf_compile(const hf_pattern *patterns, size_t count, const hf_options *options,
                            hf_matcher **matcher, hf_error *error);

/* Accepts NULL. Free the matcher's streams first. */
HF_API void hf_matcher_free(hf_matcher *matcher);

/* Owned by the matcher. Later versions add fields at the end. */
typedef struct hf_info {
    const char *engine; /* the engine, and for auto its method: "auto/probes" */
    const char *isa;    /* the instruction set in use */
    size_t memory;      /* bytes held by the matcher */
    size_t stream_memory;
    size_t behind, ahead; /* a hit depends on at most this many bytes before and from its start */
} hf_info;

HF_API const hf_info *hf_matcher_info(const hf_matcher *matcher);

/* ---- Scanning ---- */

/* These two may allocate working memory for the call; hf_scan_part never does. */
HF_API hf_status hf_scan(const hf_matcher *matcher, const void *text, size_t size,
                         hf_on_hits on_hits, void *context);
HF_API hf_status hf_count(const hf_matcher *matcher, const void *text, size_t size,
                          uint64_t *count);

#define HF_CIGAR_SIZE 4096

/* Writes a hit's alignment as a NUL-terminated CIGAR in units, such as "3=1X2=1D4=". The pattern is
 * the query: I is a unit that only the pattern has, and D one that only the text has. On the minus
 * strand it reads in the pattern's direction. `matched` points to the text's byte at hit->start. */
HF_API hf_status hf_cigar(const hf_matcher *matcher, const hf_hit *hit, const void *matched,
                          char cigar[HF_CIGAR_SIZE]);

/* As memmem: the first occurrence or NULL, and `text` for an empty pattern. Takes linear time and
 * allocates nothing. */
HF_API void *hf_memmem(const void *text, size_t size, const void *pattern, size_t pattern_size);

/* How often a byte occurs: turns offsets into line numbers. */
HF_API size_t hf_count_byte(const void *text, size_t size, unsigned char byte);

/* ---- Streams: the same hits from input in pieces ---- */

/* All the working memory of one search, for one thread at a time. Its size depends on the
 * patterns alone, and no call but hf_stream_open allocates. */
typedef struct hf_stream hf_stream;

HF_API hf_status hf_stream_open(const hf_matcher *matcher, hf_stream **stream);

/* Delivers the hits that later input can no longer change or precede; a separator settles all
 * before it. Offsets count from the stream's first byte. After HF_STOPPED or hf_stream_finish,
 * the stream takes no input until it is reset. */
HF_API hf_status hf_stream_write(hf_stream *stream, const void *data, size_t size,
                                 hf_on_hits on_hits, void *context);

/* Ends the input and delivers the remaining hits. */
HF_API hf_status hf_stream_finish(hf_stream *stream, hf_on_hits on_hits, void *context);

/* Forgets the input so far, and starts again at offset 0. */
HF_API void hf_stream_reset(hf_stream *stream);

/* Accepts NULL. */
HF_API void hf_stream_free(hf_stream *stream);

/* ---- Parts: many small texts, or one text shared among threads ---- */

/* The hits of `text` that start in [from, to). To cut a long text into parts, give each the
 * hf_info.behind bytes before `from` and the hf_info.ahead bytes after `to`. HF_NO_OVERLAP starts
 * afresh at `from`; HF_RECORDS clips records to the range, even inside a character. Start from
 * HF_PART_INIT: this struct grows as hf_options does. */
typedef struct hf_part {
    uint32_t size;
    hf_report report;      /* used instead of the matcher's */
    uint32_t max_distance; /* leaves out hits with more errors */
    uint32_t reserved;     /* zero */
    const void *text;
    size_t text_size;
    size_t from, to; /* `to` may lie past the end */
} hf_part;

#define HF_PART_INIT                                                                               \
    { sizeof(hf_part), HF_EVERY_HIT, HF_MAX_ERRORS, 0, NULL, 0, 0, SIZE_MAX }

/* These use the stream as working memory, and leave it finished. Offsets count from `text`. */
HF_API hf_status hf_scan_part(hf_stream *stream, const hf_part *part, hf_on_hits on_hits,
                              void *context);
HF_API hf_status hf_count_part(hf_stream *stream, const hf_part *part, uint64_t *count);

#ifdef __cplusplus
}
#endif

#endif
