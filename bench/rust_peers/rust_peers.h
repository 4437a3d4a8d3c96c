/* What lib.rs exports. */
#ifndef RUST_PEERS_H
#define RUST_PEERS_H

#include "hayfork.h"

uint64_t memchr_peer_count(hf_pattern text, hf_pattern pattern);
uint64_t stringzilla_peer_count(hf_pattern text, hf_pattern pattern);

void *aho_corasick_peer_new(const hf_pattern *patterns, size_t count);
uint64_t aho_corasick_peer_count(void *automaton, hf_pattern text);
void aho_corasick_peer_free(void *automaton);

#endif
