//! The crates memchr, aho-corasick and stringzilla, callable from the benchmark. Each counts every
//! occurrence, overlapping ones too.

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};

/// As `hf_pattern`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Bytes {
    data: *const u8,
    size: usize,
}

impl Bytes {
    /// The caller keeps the memory alive for as long as the slice is used.
    unsafe fn slice<'a>(self) -> &'a [u8] {
        std::slice::from_raw_parts(self.data, self.size)
    }
}

fn count_by(mut rest: &[u8], find: impl Fn(&[u8]) -> Option<usize>) -> u64 {
    let mut count = 0;
    while let Some(at) = find(rest) {
        count += 1;
        rest = &rest[at + 1..];
    }
    count
}

/// # Safety
/// Both arguments must be valid for their sizes.
#[no_mangle]
pub unsafe extern "C" fn memchr_peer_count(text: Bytes, pattern: Bytes) -> u64 {
    let finder = memchr::memmem::Finder::new(pattern.slice());
    count_by(text.slice(), |rest| finder.find(rest))
}

/// # Safety
/// Both arguments must be valid for their sizes.
#[no_mangle]
pub unsafe extern "C" fn stringzilla_peer_count(text: Bytes, pattern: Bytes) -> u64 {
    let pattern = pattern.slice();
    count_by(text.slice(), |rest| stringzilla::sz::find(rest, pattern))
}

/// The full table of moves, which is the crate's fastest automaton.
///
/// # Safety
/// There must be `count` valid patterns.
#[no_mangle]
pub unsafe extern "C" fn aho_corasick_peer_new(
    patterns: *const Bytes,
    count: usize,
) -> Option<Box<AhoCorasick>> {
    let patterns = std::slice::from_raw_parts(patterns, count);
    AhoCorasick::builder()
        .kind(Some(AhoCorasickKind::DFA))
        .match_kind(MatchKind::Standard)
        .build(patterns.iter().map(|pattern| pattern.slice()))
        .ok()
        .map(Box::new)
}

/// # Safety
/// The text must be valid for its size.
#[no_mangle]
pub unsafe extern "C" fn aho_corasick_peer_count(automaton: &AhoCorasick, text: Bytes) -> u64 {
    automaton.find_overlapping_iter(text.slice()).count() as u64
}

#[no_mangle]
pub extern "C" fn aho_corasick_peer_free(_automaton: Box<AhoCorasick>) {}
