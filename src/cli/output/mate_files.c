/* Records gather in a batch for each mate. The two batches are packed and sent together, so both
 * outputs always hold the same pairs, and a reader that takes them in step is never kept waiting
 * for a mate. */
#include "mate_files.h"

#include "cli/base/cleanup.h"
#include "cli/base/console.h"
#include "cli/writing/in_step.h"
#include "cli/writing/packer.h"

#include <assert.h>
#include <errno.h>
#include <unistd.h>

enum { MATES = 2 };

struct mate_files {
    output_pair outputs;
    packer pack[MATES];
    buffer batch[MATES];
    bool has_pairs;
    bool reads_pipe; /* so that the program behind it may have failed unseen */

    draft *drafts[MATES]; /* of the outputs that are regular files */
    size_t draft_count;
};

static _Noreturn void fail(const destination *output) {
    die("%s: %s", output->given, strerror(errno));
}

/* ---- Before anything is written ---- */

static void find_outputs(mate_files *files, const mate_files_plan *plan) {
    for (size_t mate = 0; mate < MATES; mate++) {
        const char *name = plan->outputs[mate];
        files->pack[mate] = packer_for(name);
        if (!files->pack[mate])
            die("%s: cannot compress to that format; name it " PACKED_SUFFIXES, name);

        destination *target = &files->outputs.at[mate].target;
        if (!destination_find(target, name)) fail(target);

        /* A link that names no format takes its target's. */
        bool is_plain = files->pack[mate] == packer_for("");
        if (is_plain && target->kind == DESTINATION_FILE && packer_for(target->name))
            files->pack[mate] = packer_for(target->name);
    }

    if (destinations_collide(&files->outputs.at[0].target, &files->outputs.at[1].target))
        die("--output1 and --output2 are the same file");
}

/* Returns false for an input that is not there, which the search will report. */
static bool protect_input(const mate_files *files, const char *name, struct stat *about) {
    int failed = strcmp(name, "-") == 0 ? fstat(STDIN_FILENO, about) : stat(name, about);
    if (failed) return false;

    for (size_t mate = 0; mate < MATES; mate++) {
        const destination *target = &files->outputs.at[mate].target;
        if (destination_is(target, about))
            die("%s: the output would overwrite the input %s", target->given, name);
    }
    return true;
}

static void check_inputs(mate_files *files, const mate_files_plan *plan) {
    struct stat about[MATES];
    size_t found = 0;
    for (size_t mate = 0; mate < MATES; mate++) {
        if (!protect_input(files, plan->inputs[mate], &about[mate])) continue;
        found++;
        if (S_ISFIFO(about[mate].st_mode) || S_ISSOCK(about[mate].st_mode))
            files->reads_pipe = true;
    }

    /* /dev/null may stand for both. */
    if (found == MATES && is_same_file(&about[0], &about[1]) && !S_ISCHR(about[0].st_mode))
        die("--paired needs a file for each mate, but %s and %s are the same file", plan->inputs[0],
            plan->inputs[1]);

    for (size_t i = 0; i < plan->pattern_file_count; i++) {
        struct stat about_patterns;
        protect_input(files, plan->pattern_files[i], &about_patterns);
    }
}

static void discard_drafts(void *context) {
    mate_files *files = context;
    for (size_t i = 0; i < files->draft_count; i++) draft_discard(files->drafts[i]);
}

static void open_output(mate_files *files, output_file *f) {
    if (f->target.kind != DESTINATION_FILE) {
        if (!output_file_open(f)) fail(&f->target);
        return;
    }

    /* No signal may come between making the draft and noting that it must be removed. */
    cleanup_hold();
    cleanup_set(discard_drafts, files);
    bool opened = output_file_open(f);
    int error = errno;
    files->drafts[files->draft_count++] = &f->draft;
    cleanup_release();

    if (!opened)
        die("%s: cannot create a file in its folder: %s", f->target.given, strerror(error));
}

mate_files *mate_files_create(const mate_files_plan *plan) {
    mate_files *files = NEW(mate_files, 1);
    find_outputs(files, plan);
    check_inputs(files, plan);
    for (size_t mate = 0; mate < MATES; mate++) open_output(files, &files->outputs.at[mate]);
    return files;
}

/* ---- Writing ---- */

/* An empty batch gives an empty archive. */
static void queue_batch(mate_files *files, size_t mate) {
    buffer *batch = &files->batch[mate];
    slice rest = batch->size > 0 ? buffer_slice(batch) : slice_of(""); /* libbz2 refuses NULL */
    do {
        slice piece = {.data = rest.data, .size = min_size(rest.size, PACKED_PIECE)};
        files->pack[mate](piece, &files->outputs.at[mate].queue);
        rest = slice_after(rest, piece.size);
    } while (rest.size > 0);
    batch->size = 0;
}

void mate_files_write(mate_files *files, size_t mate, slice text) {
    assert(mate < MATES);
    put_slice(&files->batch[mate], text);
    files->has_pairs = true;

    /* A batch ends a little short of a piece, or the pair that fills it would spill into a tiny
     * second one. */
    const size_t full = PACKED_PIECE - PACKED_PIECE / 16;
    bool ends_pair = mate == MATES - 1;
    if (!ends_pair || max_size(files->batch[0].size, files->batch[1].size) < full) return;

    for (size_t i = 0; i < MATES; i++) queue_batch(files, i);
    const output_file *failed = pair_send(&files->outputs);
    if (failed) fail(&failed->target);
}

/* ---- The end ---- */

static void close_outputs(mate_files *files) {
    for (size_t mate = 0; mate < MATES; mate++)
        if (files->batch[mate].size > 0 || !files->has_pairs) queue_batch(files, mate);

    const output_file *failed = pair_finish(&files->outputs);
    if (failed) fail(&failed->target);
}

/* A pipe does not tell how its writer ended. One that failed midway shows as a cut record or a
 * missing mate, but two that failed at once, as on mistyped names, just look empty. */
static void refuse_to_replace_with_nothing(const mate_files *files) {
    for (size_t i = 0; i < files->draft_count; i++) {
        const destination *target = files->drafts[i]->target;
        if (target->exists && target->about.st_size > 0)
            die("no reads came through the input pipes, so %s is left as it was", target->given);
    }
}

static void tell_where(const char *what, const draft *d, const char *name) {
    const destination *target = d->target;
    warn("%s %.*s%s", what, (int)(target->name - target->path), target->path, name);
}

static void commit_drafts(mate_files *files) {
    cleanup_hold();
    const draft *failed = drafts_commit(files->drafts, files->draft_count);
    int error = errno;
    discard_drafts(files); /* those that a failure has left */
    cleanup_set(NULL, NULL);
    cleanup_release();
    if (!failed) return;

    for (size_t i = 0; i < files->draft_count; i++) {
        const draft *d = files->drafts[i];
        if (*d->old_name) tell_where("an old file could not be put back; it is", d, d->old_name);
    }
    errno = error;
    fail(failed->target);
}

/* After a failed search, drafts with pairs in them are left for the user. */
static void abandon_drafts(mate_files *files) {
    cleanup_hold();
    for (size_t i = 0; i < files->draft_count; i++) {
        if (files->has_pairs)
            draft_keep(files->drafts[i]);
        else
            draft_discard(files->drafts[i]);
    }
    cleanup_set(NULL, NULL);
    cleanup_release();

    for (size_t i = 0; i < files->draft_count && files->has_pairs; i++)
        tell_where("the pairs found so far are in", files->drafts[i], files->drafts[i]->name);
}

void mate_files_finish(mate_files *files, mates_outcome outcome) {
    close_outputs(files);

    if (outcome == MATES_NO_INPUT && files->reads_pipe) refuse_to_replace_with_nothing(files);
    if (outcome == MATES_INCOMPLETE)
        abandon_drafts(files);
    else
        commit_drafts(files);

    for (size_t mate = 0; mate < MATES; mate++) {
        output_file_free(&files->outputs.at[mate]);
        buffer_free(&files->batch[mate]);
    }
    free(files);
}
