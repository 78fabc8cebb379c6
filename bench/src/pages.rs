//! Page faults would hide much of the difference between fast parsers.

/// Asks the allocator never to hand freed pages back, and tells whether it agreed.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn keep_freed_pages() -> bool {
    const LARGEST_MMAP_THRESHOLD: i32 = 32 << 20;
    // SAFETY: `mallopt` takes plain numbers, and no other thread runs yet.
    unsafe {
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX) == 1
            && libc::mallopt(libc::M_MMAP_THRESHOLD, LARGEST_MMAP_THRESHOLD) == 1
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn keep_freed_pages() -> bool {
    false
}
