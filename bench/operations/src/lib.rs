//! Arithmetic that cannot fail, so that every random expression has a value.

#[inline]
pub fn number(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |value, &digit| append_digit(value, digit))
}

#[inline]
pub fn append_digit(value: i64, digit: u8) -> i64 {
    value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'))
}

#[inline]
pub fn divide(left: i64, right: i64) -> i64 {
    left.checked_div(right).unwrap_or(left)
}
