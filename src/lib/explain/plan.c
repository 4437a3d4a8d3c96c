/* Puts the choices that auto made into words. */
#include "hayfork_explain.h"
#include "lib/exact/probes.h"
#include "lib/matcher/engine.h"
#include "lib/text/translate.h"

#include <stdlib.h>

static void describe(const hf_matcher *matcher, plan_writer *plan) {
    hf_say(plan, "Engine: %s on %s, with %zu bytes of tables.\n", matcher->info.engine,
           matcher->info.isa, matcher->info.memory);

    if (matcher->translation == TRANSLATE_DNA)
        hf_say(plan, "The text is first turned into sets of bases, a batch at a time.\n");
    else if (matcher->translation != TRANSLATE_NOTHING)
        hf_say(plan, "The text is first folded to one case, a batch at a time.\n");

    if (matcher->engine->describe) matcher->engine->describe(matcher, plan);
}

hf_status hf_explain_plan(const hf_matcher *matcher, const void *text, size_t size, char *plan,
                          size_t capacity) {
    if (!matcher || !plan || capacity == 0 || (!text && size > 0)) return HF_ERROR_ARGUMENT;
    if (matcher->options.engine != HF_ENGINE_AUTO) return HF_ERROR_UNSUPPORTED;
    plan[0] = '\0';
    plan_writer writer = {.next = plan, .room = capacity};

    /* A search does not measure a shorter text either. */
    uint8_t *sample = NULL;
    if (size >= PROBES_WORTH_MEASURING) {
        sample = malloc(translated_bound(matcher, PROBES_WORTH_MEASURING));
        if (!sample) return HF_ERROR_MEMORY;
        writer.sample = sample;
        writer.sample_size = hf_translate(matcher, text, PROBES_WORTH_MEASURING, sample, NULL);
    }

    describe(matcher, &writer);
    free(sample);
    return HF_OK;
}
