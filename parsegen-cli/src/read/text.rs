//! Bytes to text: the one place that knows of encodings.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug)]
pub struct Decoded {
    /// Without a byte-order mark.
    pub text: String,
    /// The characters made of bytes that are not UTF-8, by guessing Windows-1252.
    pub guessed: Vec<char>,
}

/// Reads UTF-8 or UTF-16. A stray byte does not spoil the UTF-8 round it.
pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("it is in UTF-32: save it as UTF-8".into());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let mut decoded = Decoded { text: String::new(), guessed: Vec::new() };
    if encoding == UTF_16LE || encoding == UTF_16BE {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        decoded.text = text.ok_or("it starts as UTF-16 but is cut off or damaged")?.into_owned();
        return Ok(decoded);
    }
    for chunk in bytes[mark..].utf8_chunks() {
        let (guess, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
        decoded.text.extend([chunk.valid(), &guess]);
        decoded.guessed.extend(guess.chars());
    }
    Ok(decoded)
}

/// Mostly ASCII text in UTF-16 has a zero in every other byte.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let zeros = |from| bytes.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0) * 4 > bytes.len(), zeros(1) * 4 > bytes.len()) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ => encoding_rs::UTF_8,
    }
}

/// As [`decode`], with every line end made `\n`.
pub fn decode_grammar(bytes: &[u8]) -> Result<Decoded, String> {
    let Decoded { text, guessed } = decode(bytes)?;
    if text.contains('\0') {
        return Err("it is not a text file".into());
    }
    // DOS ends a file with Ctrl-Z, and joining files leaves byte-order marks inside.
    let text = text.trim_end_matches('\x1a').trim_start_matches('\u{feff}');
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace("\n\u{feff}", "\n");
    Ok(Decoded { text, guessed })
}
