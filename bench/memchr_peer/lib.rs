//! Rust's memchr crate, callable from the benchmark.

/// Counts every occurrence, overlapping ones too.
///
/// # Safety
/// Both pointers must be valid for their sizes.
#[no_mangle]
pub unsafe extern "C" fn memchr_peer_count(
    text: *const u8,
    size: usize,
    pattern: *const u8,
    pattern_size: usize,
) -> u64 {
    let mut rest = std::slice::from_raw_parts(text, size);
    let finder = memchr::memmem::Finder::new(std::slice::from_raw_parts(pattern, pattern_size));
    let mut count = 0;
    while let Some(at) = finder.find(rest) {
        count += 1;
        rest = &rest[at + 1..];
    }
    count
}
