//! Bison with flex, recognising only.

/// It is missing if either tool was when this crate was built.
#[cfg(not(has_bison))]
pub const RECOGNISE: Option<fn(&str) -> Option<()>> = None;
#[cfg(has_bison)]
pub const RECOGNISE: Option<fn(&str) -> Option<()>> = Some(recognise);

#[cfg(has_bison)]
fn recognise(text: &str) -> Option<()> {
    unsafe extern "C" {
        fn lua_recognise(buffer: *mut u8, size: usize) -> std::ffi::c_int;
    }
    // flex writes to its input, so it needs a copy.
    static BUFFER: std::sync::Mutex<Vec<u8>> = std::sync::Mutex::new(Vec::new());
    let mut buffer = BUFFER.lock().expect("nothing here panics");
    buffer.clear();
    buffer.extend_from_slice(text.as_bytes());
    buffer.extend_from_slice(&[0, 0]);
    // SAFETY: the buffer ends as flex asks, and its lock also guards the globals of the C code.
    (unsafe { lua_recognise(buffer.as_mut_ptr(), buffer.len()) } != 0).then_some(())
}
