//! Tests sixteen bytes against ranges at once, with instructions that every processor of the target has.

#![allow(unsafe_code, reason = "measurably faster than a byte at a time; see docs/performance.md")]

use super::scan::range;
use crate::hints::seldom;

/// Passes the bytes that are in `set` or, if `stops`, are not. Returns whether it came to one that ends the
/// run, and not to the last fifteen bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pass_run(text: &[u8], position: &mut usize, set: u128, stops: bool) -> bool {
    while *position < text.len().saturating_sub(15) {
        // SAFETY: there are sixteen bytes, and this module is compiled only where the instructions are enabled.
        let members = unsafe { members(text.as_ptr().add(*position), set) };
        let ends = if stops { members } else { members ^ (u64::MAX >> (64 - 16 * BITS_PER_BYTE)) };
        if ends != 0 {
            *position += ends.trailing_zeros() as usize / BITS_PER_BYTE;
            return true;
        }
        *position += 16;
        // Names, numbers and white space are short as a rule. Strings and comments are not.
        if !stops {
            seldom();
        }
    }
    seldom();
    false
}

/// How many bits of a mask stand for one byte.
const BITS_PER_BYTE: usize = if cfg!(target_arch = "x86_64") { 1 } else { 4 };

/// The mask of those of the sixteen bytes at `chunk` that are in `set`.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn members(chunk: *const u8, set: u128) -> u64 {
    use core::arch::x86_64::*;
    // SAFETY: as the caller vouches.
    unsafe {
        let bytes = _mm_loadu_si128(chunk.cast());
        let mut inside = _mm_setzero_si128();
        let mut index = 0;
        while let Some((low, high)) = range(set, index) {
            let hits = if (low, high) == (0, 0xff) {
                _mm_set1_epi8(-1)
            } else if low == high {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
            } else {
                // Comparisons are signed, so the range is moved to end at the largest number.
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x7f_u8.wrapping_sub(high) as i8));
                let below = 0x7e_u8.wrapping_sub(high.wrapping_sub(low));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8(below as i8))
            };
            inside = _mm_or_si128(inside, hits);
            index += 1;
        }
        _mm_movemask_epi8(inside) as u64
    }
}

#[cfg(target_arch = "aarch64")]
#[inline(always)]
unsafe fn members(chunk: *const u8, set: u128) -> u64 {
    use core::arch::aarch64::*;
    // SAFETY: as the caller vouches.
    unsafe {
        let bytes = vld1q_u8(chunk);
        let mut inside = vdupq_n_u8(0);
        let mut index = 0;
        while let Some((low, high)) = range(set, index) {
            let offsets = vsubq_u8(bytes, vdupq_n_u8(low));
            inside = vorrq_u8(inside, vcleq_u8(offsets, vdupq_n_u8(high.wrapping_sub(low))));
            index += 1;
        }
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(inside))))
    }
}
