//! Runs through the bytes that keep a lexer state in its own loop, sixteen at a time.

/// The end of the run at `position` of bytes that are in `ranges` or, if `stops`, that are not.
///
/// Generated lexers pass constants, so each call compiles to a few comparisons.
#[inline]
pub fn scan<const N: usize>(
    text: &[u8],
    mut position: usize,
    ranges: [(u8, u8); N],
    stops: bool,
) -> usize {
    #[cfg(all(
        not(any(parsegen_portable, parsegen_scalar)),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        )
    ))]
    while let Some(chunk) = text.get(position..position.wrapping_add(16)) {
        let Some(chunk) = chunk.first_chunk() else { break };
        if let Some(length) = super::vector::run_length(chunk, ranges, stops) {
            return position + length;
        }
        position += 16;
    }
    while position < text.len() && contains(ranges, text[position]) != stops {
        position += 1;
    }
    position
}

/// The end of the run at `position` of bytes in `ranges`, where most runs have no byte or one, and
/// the [`first_byte`] there.
/// `members` says the same of each byte.
#[inline]
pub fn scan_space<const N: usize>(
    text: &[u8],
    position: usize,
    ranges: [(u8, u8); N],
    members: &[u8; 256],
) -> (usize, u8) {
    if position >= text.len() {
        return (position, NO_BYTE);
    } else if members[text[position] as usize] == 0 {
        return (position, text[position]);
    } else if position + 1 < text.len() && members[text[position + 1] as usize] == 0 {
        return (position + 1, text[position + 1]);
    }
    let end = scan(text, position + 1, ranges, false);
    (end, first_byte(text, end))
}

/// No text has this byte.
const NO_BYTE: u8 = 0xff;

/// The byte at `position`, or at the end of `text` one that starts no token.
#[inline(always)]
pub fn first_byte(text: &[u8], position: usize) -> u8 {
    if position < text.len() { text[position] } else { NO_BYTE }
}

#[inline(always)]
fn contains<const N: usize>(ranges: [(u8, u8); N], byte: u8) -> bool {
    let mut index = 0;
    let mut found = false;
    while index < N {
        found |= ranges[index].0 <= byte && byte <= ranges[index].1;
        index += 1;
    }
    found
}

/// The end of the character at `position`.
#[inline]
pub fn char_end(text: &[u8], position: usize) -> usize {
    position + text[position].leading_ones().max(1) as usize
}
