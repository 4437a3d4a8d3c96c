#include "files/hits.h"

/* IUPAC letters and their complements. Any other byte, S, W and N among them, is its own. */
static const char letters_from[] = "ACGTURYKMBDHVacgturykmbdhv";
static const char letters_to[] = "TGCAAYRMKVHDBtgcaayrmkvhdb";

void write_reverse_complement(slice letters, uint8_t *out) {
    for (size_t i = 0; i < letters.size; i++) {
        uint8_t letter = letters.data[letters.size - 1 - i];
        const char *found = memchr(letters_from, letter, sizeof letters_from - 1);
        out[i] = found ? (uint8_t)letters_to[found - letters_from] : letter;
    }
}
