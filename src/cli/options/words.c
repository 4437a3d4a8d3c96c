#include "words.h"

#include <strings.h>

#define WORD(spelling, enumerator)                                                                 \
    { .text = (spelling), .value = (enumerator) }
#define SYNONYM(spelling, enumerator)                                                              \
    { .text = (spelling), .value = (enumerator), .is_synonym = true }
#define END                                                                                        \
    { .text = NULL }

/* The synonyms are those of grep's --color. */
const word when_choice_words[] = {
    WORD("never", WHEN_NEVER),     WORD("always", WHEN_ALWAYS),
    WORD("auto", WHEN_AUTO),       SYNONYM("no", WHEN_NEVER),
    SYNONYM("none", WHEN_NEVER),   SYNONYM("yes", WHEN_ALWAYS),
    SYNONYM("force", WHEN_ALWAYS), SYNONYM("tty", WHEN_AUTO),
    SYNONYM("if-tty", WHEN_AUTO),  END,
};

const word binary_choice_words[] = {
    WORD("binary", BINARY_REPORT),
    WORD("text", BINARY_AS_TEXT),
    WORD("without-match", BINARY_SKIP),
    END,
};

const word directories_choice_words[] = {
    WORD("read", DIRECTORIES_READ),
    WORD("recurse", DIRECTORIES_RECURSE),
    WORD("skip", DIRECTORIES_SKIP),
    END,
};

const word devices_choice_words[] = {
    WORD("read", DEVICES_READ),
    WORD("skip", DEVICES_SKIP),
    END,
};

const word explain_choice_words[] = {
    WORD("text", EXPLAIN_TEXT), WORD("construction", EXPLAIN_CONSTRUCTION),
    WORD("dot", EXPLAIN_DOT),   WORD("svg", EXPLAIN_SVG),
    WORD("json", EXPLAIN_JSON), WORD("html", EXPLAIN_HTML),
    WORD("plan", EXPLAIN_PLAN), END,
};

const word print_choice_words[] = {
    WORD("help", PRINT_HELP),
    WORD("man", PRINT_MAN),
    WORD("markdown", PRINT_MARKDOWN),
    WORD("bash", PRINT_BASH),
    WORD("zsh", PRINT_ZSH),
    WORD("fish", PRINT_FISH),
    END,
};

const word hf_strands_words[] = {
    WORD("both", HF_BOTH_STRANDS),
    WORD("forward", HF_PLUS_ONLY),
    WORD("reverse", HF_MINUS_ONLY),
    END,
};

/* A test holds these to hf_engine_name. */
const word engine_choice_words[] = {
    WORD("auto", HF_ENGINE_AUTO),
    WORD("naive", HF_ENGINE_NAIVE),
    WORD("dfa", HF_ENGINE_DFA),
    WORD("kmp", HF_ENGINE_KMP),
    WORD("rabin-karp", HF_ENGINE_RABIN_KARP),
    WORD("aho-corasick", HF_ENGINE_AHO_CORASICK),
    WORD("pigeonhole", HF_ENGINE_PIGEONHOLE),
    WORD("myers", HF_ENGINE_MYERS),
    WORD("all", ALL_ENGINES),
    END,
};

const word *find_word(const word *words, const char *typed) {
    const word *abbreviated = NULL;
    size_t candidates = 0;
    for (const word *w = words; w->text; w++) {
        if (strcasecmp(typed, w->text) == 0) return w;
        if (!w->is_synonym && strncasecmp(typed, w->text, strlen(typed)) == 0) {
            abbreviated = w;
            candidates++;
        }
    }
    return candidates == 1 ? abbreviated : NULL;
}

void put_words(buffer *out, const word *words, const char *between) {
    const char *before = "";
    for (const word *w = words; w->text; w++) {
        if (w->is_synonym) continue;
        put_string(out, before);
        put_string(out, w->text);
        before = between;
    }
}
