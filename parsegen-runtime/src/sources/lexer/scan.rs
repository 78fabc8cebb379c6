//! Runs through the bytes that keep a lexer state in its own loop, sixteen at a time.
//!
//! A set of bytes is a const parameter, so each scan compiles to a few comparisons, inlined or not.

/// A set of up to seven ascending ranges of bytes as one number: their count, then the two bounds of each.
pub const fn byte_set(ranges: &[(u8, u8)]) -> u128 {
    let mut set = ranges.len() as u128;
    let mut index = 0;
    while index < ranges.len() {
        set |= (ranges[index].0 as u128 | (ranges[index].1 as u128) << 8) << (8 + 16 * index);
        index += 1;
    }
    set
}

/// The bounds of a set's range, if it has one with that index.
#[inline(always)]
pub(super) const fn range(set: u128, index: u8) -> Option<(u8, u8)> {
    let bounds = set >> (8 + 16 * index);
    if index < set as u8 { Some((bounds as u8, (bounds >> 8) as u8)) } else { None }
}

/// The highest byte in a set.
#[inline(always)]
pub(crate) const fn highest(set: u128) -> u8 {
    (set >> (16 * (set as u8))) as u8
}

/// The end of the run at `position` of bytes that are in `SET` or, if `STOPS`, that are not.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan<const SET: u128, const STOPS: bool>(text: &[u8], mut position: usize) -> usize {
    // A run within one range is a number as a rule, and short. A word finds its end sooner than a vector does.
    if const { !STOPS && SET as u8 == 1 && highest(SET).is_ascii() }
        && position < text.len().saturating_sub(7)
        && let Some(&word) = text[position..].first_chunk()
    {
        let outside = bytes_outside(u64::from_le_bytes(word), (SET >> 8) as u8, highest(SET));
        if outside != 0 {
            return position + outside.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    #[cfg(all(
        not(any(parsegen_portable, parsegen_scalar)),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        )
    ))]
    if super::vector::pass_run(text, &mut position, SET, STOPS) {
        return position;
    }
    while position < text.len() && contains::<SET>(text[position]) != STOPS {
        position += 1;
    }
    position
}

/// The top bit of the lowest byte of `word` that is not in the ASCII range `low..=high`, and none under that.
///
/// For digits, `b'/' - b'0'` wraps round and `b':' + (0x7f - b'9')` is 0x80. A byte within the range does
/// neither, and so passes no borrow or carry on to the next.
#[inline]
fn bytes_outside(word: u64, low: u8, high: u8) -> u64 {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    let below = word.wrapping_sub(EACH_BYTE * u64::from(low));
    let above = word.wrapping_add(EACH_BYTE * u64::from(0x7f - high));
    (below | above) & (EACH_BYTE * 0x80)
}

/// The end of the run at `position` of bytes in `SET`, where most runs have no byte or one, and the
/// [`first_byte`] there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_space<const SET: u128>(text: &[u8], position: usize) -> (usize, u8) {
    for position in [position, position + 1] {
        let Some(&byte) = text.get(position) else { return (position, NO_BYTE) };
        // A comparison is quicker than a look at the set, and white space is low as a rule.
        if byte > highest(SET) || !contains::<SET>(byte) {
            return (position, byte);
        }
    }
    let end = scan::<SET, false>(text, position + 2);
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
pub(crate) fn contains<const SET: u128>(byte: u8) -> bool {
    let members = &const {
        let mut members = [false; 256];
        let mut index = 0;
        while let Some((low, high)) = range(SET, index) {
            let mut member = low as usize;
            while member <= high as usize {
                members[member] = true;
                member += 1;
            }
            index += 1;
        }
        members
    };
    members[byte as usize]
}

/// The end of the character at `position`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn char_end(text: &[u8], position: usize) -> usize {
    position + text[position].leading_ones().max(1) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_shows_the_first_byte_outside_a_range() {
        for (low, high) in [(b'0', b'9'), (b' ', b' '), (0, 0), (0, 0x7f), (0x7f, 0x7f)] {
            for byte in 0..=u8::MAX {
                let word = u64::from_le_bytes([low, high, byte, high, low, 0xff, 0, 0x80]);
                let first = bytes_outside(word, low, high).trailing_zeros() / 8;
                assert_eq!(first, if (low..=high).contains(&byte) { 5 } else { 2 });
            }
        }
    }
}
