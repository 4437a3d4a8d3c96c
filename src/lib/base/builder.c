#include "builder.h"

#include "common/pages.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* The header before each allocation. Its size keeps what follows aligned as malloc would. */
struct memory_block {
    memory_block *next;
    size_t size;
};

void hf_set_error(builder *b, hf_status status, size_t pattern, const char *format, ...) {
    if (b->error.status != HF_OK) return;
    b->error.status = status;
    b->error.pattern = pattern;

    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(b->error.message, sizeof b->error.message, format, arguments);
    va_end(arguments);
}

bool hf_within_limit(builder *b, size_t bytes) {
    if (b->limit == 0 || b->used + bytes <= b->limit) return true;
    return FAIL(b, HF_ERROR_LIMIT, HF_NO_PATTERN,
                "the patterns need more than the memory limit of %" PRIu64 " bytes", b->limit);
}

void *hf_allocate(builder *b, size_t count, size_t item_size) {
    size_t size = sizeof(memory_block) + count * item_size;
    if (!hf_within_limit(b, size)) return NULL;

    memory_block *block = calloc(1, size);
    if (!block) {
        hf_set_error(b, HF_ERROR_MEMORY, HF_NO_PATTERN, "out of memory for %zu bytes", size);
        return NULL;
    }
    prefer_huge_pages(block, size);

    *block = (memory_block){.next = b->blocks, .size = size};
    b->blocks = block;
    b->used += size;
    return block + 1;
}

void hf_release(builder *b, void *memory) {
    if (!memory) return;
    memory_block *block = (memory_block *)memory - 1;

    memory_block **link = &b->blocks;
    while (*link != block) {
        assert(*link && "the memory is this builder's");
        link = &(*link)->next;
    }
    *link = block->next;

    b->used -= block->size;
    free(block);
}

void hf_roll_back(builder *b, const builder *earlier) {
    while (b->blocks != earlier->blocks) hf_release(b, b->blocks + 1);
    assert(b->used == earlier->used);
    b->error = earlier->error;
}

void hf_release_all(memory_block *blocks) {
    while (blocks) {
        memory_block *next = blocks->next;
        free(blocks);
        blocks = next;
    }
}
