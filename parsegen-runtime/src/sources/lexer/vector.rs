//! Tests sixteen bytes against ranges at once, with instructions that every processor of the target has.

#![allow(unsafe_code, reason = "measurably faster than a byte at a time; see docs/performance.md")]

/// How many leading bytes are in `ranges` or, if `stops`, are not; `None` for all sixteen.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(super) fn run_length<const N: usize>(
    chunk: &[u8; 16],
    ranges: [(u8, u8); N],
    stops: bool,
) -> Option<usize> {
    use core::arch::x86_64::*;
    // SAFETY: this module is compiled only where SSE2 is enabled, and the load reads just `chunk`.
    let inside = unsafe {
        let bytes = _mm_loadu_si128(chunk.as_ptr().cast());
        let mut inside = _mm_setzero_si128();
        let mut index = 0;
        while index < N {
            let (low, high) = ranges[index];
            let hits = if (low, high) == (0, 0xff) {
                _mm_set1_epi8(-1)
            } else if low == high {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
            } else {
                // Comparisons are signed, so the range is moved to end at the largest number.
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x7f_u8.wrapping_sub(high) as i8));
                _mm_cmpgt_epi8(
                    moved,
                    _mm_set1_epi8(0x7e_u8.wrapping_sub(high.wrapping_sub(low)) as i8),
                )
            };
            inside = _mm_or_si128(inside, hits);
            index += 1;
        }
        _mm_movemask_epi8(inside) as u32
    };
    let ends = if stops { inside } else { inside ^ 0xffff };
    if ends == 0 { None } else { Some(ends.trailing_zeros() as usize) }
}

/// How many leading bytes are in `ranges` or, if `stops`, are not; `None` for all sixteen.
#[cfg(target_arch = "aarch64")]
#[inline(always)]
pub(super) fn run_length<const N: usize>(
    chunk: &[u8; 16],
    ranges: [(u8, u8); N],
    stops: bool,
) -> Option<usize> {
    use core::arch::aarch64::*;
    // SAFETY: this module is compiled only where NEON is enabled, and the load reads just `chunk`.
    let inside = unsafe {
        let bytes = vld1q_u8(chunk.as_ptr());
        let mut inside = vdupq_n_u8(0);
        let mut index = 0;
        while index < N {
            let (low, high) = ranges[index];
            let offsets = vsubq_u8(bytes, vdupq_n_u8(low));
            inside = vorrq_u8(inside, vcleq_u8(offsets, vdupq_n_u8(high.wrapping_sub(low))));
            index += 1;
        }
        // Narrowing leaves four bits for each byte.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(inside))))
    };
    let ends = if stops { inside } else { !inside };
    if ends == 0 { None } else { Some(ends.trailing_zeros() as usize / 4) }
}
