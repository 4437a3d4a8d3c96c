#include "offset_table.h"

#include "common/utf8.h"

/* The least first byte of a UTF-8 character that UTF-16 spells as two code units. */
enum { FIRST_ASTRAL_LEAD = 0xF0 };

uint64_t size_in_units(slice text, size_t unit) {
    uint64_t characters = 0, astral = 0;
    for (size_t at = 0; at < text.size; at++) {
        characters += !utf8_is_continuation(text.data[at]);
        astral += text.data[at] >= FIRST_ASTRAL_LEAD;
    }
    uint64_t units = unit == 2 ? characters + astral : characters;
    return units * unit;
}

bool offset_table_add(offset_table *table, const offset_run *runs, size_t count) {
    if (count == 0) return true;
    pthread_mutex_lock(&table->lock);
    bool has_room = ARRAY_RESERVE(table->runs, count);
    if (has_room) {
        memcpy(table->runs.at + table->runs.count, runs, count * sizeof *runs);
        table->runs.count += count;
    }
    pthread_mutex_unlock(&table->lock);
    return has_room;
}

/* How many runs begin before the offset. */
static size_t runs_before(const offset_table *table, uint64_t offset) {
    size_t low = 0, high = table->runs.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (table->runs.at[middle].text_at < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The run that holds the byte at `offset`; before the first, one that maps all to 0. */
static offset_run run_holding(offset_table *table, uint64_t offset) {
    offset_run run = {.text_step = 1};
    pthread_mutex_lock(&table->lock);
    size_t count = runs_before(table, offset + 1);
    if (count > 0) run = table->runs.at[count - 1];
    pthread_mutex_unlock(&table->lock);
    return run;
}

uint64_t offset_table_start(offset_table *table, uint64_t offset) {
    offset_run run = run_holding(table, offset);
    return run.file_at + (offset - run.text_at) / run.text_step * run.file_step;
}

uint64_t offset_table_end(offset_table *table, uint64_t offset) {
    if (offset == 0) return 0;
    offset_run run = run_holding(table, offset - 1);
    return run.file_at + divide_up(offset - run.text_at, run.text_step) * run.file_step;
}

void offset_table_forget(offset_table *table, uint64_t offset) {
    pthread_mutex_lock(&table->lock);
    /* The run before the offset stays, for what ends there. Moving the rest down only when it is
     * the smaller part keeps the cost linear. */
    size_t unwanted = minus(runs_before(table, offset), 1);
    size_t rest = table->runs.count - unwanted;
    if (unwanted > rest) {
        memmove(table->runs.at, table->runs.at + unwanted, rest * sizeof(offset_run));
        table->runs.count = rest;
    }
    pthread_mutex_unlock(&table->lock);
}

void offset_table_free(offset_table *table) {
    free(table->runs.at);
    pthread_mutex_destroy(&table->lock);
}
