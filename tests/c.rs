//! The C example against the standard headers, real programs and GCC.

#[path = "support/changes.rs"]
mod changes;
#[path = "../examples/languages/c/parser/mod.rs"]
mod parser;
#[path = "support/preprocessor.rs"]
mod preprocessor;
#[path = "../examples/languages/c/scopes.rs"]
mod scopes;

use fastrand::Rng;
use parsegen::Kind;
use preprocessor::{LIBRARIES, gcc, library, preprocessed};
use scopes::Scopes;
use std::ops::Range;

const HEADERS: &str = "assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp \
    signal stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string tgmath threads \
    time uchar wchar wctype";

/// Those that GCC checks quickly.
const SMALL_LIBRARIES: &str = "c_lexer hexwave rect_pack sprintf";

const SPARE: &str = "auto break case char const continue default do double else enum extern float for goto if \
    inline int long register restrict return short signed sizeof static struct switch typedef union unsigned \
    void volatile while _Alignas _Alignof _Atomic _Bool _Complex _Noreturn _Thread_local [ ] ( ) { } . -> ++ \
    -- & * + - ~ ! / << < == ^ && ? : ; ... = += , <: :> <% %> x size_t 1 1u 0x1p1 1.f 'a' \"s\"";

fn gcc_accepts(text: &str) -> bool {
    gcc("-pedantic-errors -fsyntax-only", text).status.success()
}

fn errors(text: &str) -> Vec<parsegen::Error> {
    parser::parser(&mut Scopes::default()).recover(text).1
}

fn tokens(text: &str) -> Vec<Range<usize>> {
    parser::syntax()
        .tokens(text)
        .filter(|(kind, _)| !kind.is_skipped())
        .map(|(_, span)| span)
        .collect()
}

#[test]
#[ignore = "needs gcc and libstb-dev"]
fn standard_headers_and_real_programs_parse() {
    // Some headers hold only macros, and a translation unit cannot be empty.
    let header = |name| preprocessed(&format!("#include <{name}.h>\nint last;\n"));
    let texts = HEADERS.split_whitespace().map(header).chain(LIBRARIES.split(' ').map(library));
    let mut bytes = 0;
    for text in texts {
        let errors = errors(&text);
        assert!(errors.is_empty(), "{}", errors[0].render("-", &text));
        parser::syntax().tree(&text).unwrap();
        bytes += text.len();
    }
    assert!(bytes > 500_000, "{bytes}");
}

#[test]
#[ignore = "needs gcc and libstb-dev"]
fn it_never_rejects_what_gcc_accepts() {
    let spare: Vec<_> = SPARE.split_whitespace().collect();
    let mut rng = Rng::with_seed(0);
    let mut rejected = 0;
    for text in SMALL_LIBRARIES.split(' ').map(library) {
        assert!(gcc_accepts(&text));
        let tokens = tokens(&text);
        for _ in 0..changes::rounds(200) {
            let (changed, line) = changes::one_token(&text, &tokens, &spare, &mut rng);
            if let Err(error) = parser::parse(&changed, &mut Scopes::default()) {
                assert!(!gcc_accepts(&changed), "{line}\n{error}");
                rejected += 1;
            }
        }
    }
    println!("{rejected} changes were rejected by both");
    assert!(rejected > 400);
}

#[test]
#[ignore = "needs gcc and libstb-dev"]
fn a_deleted_semicolon_is_one_error() {
    let mut rng = Rng::with_seed(0);
    let mut counts = Vec::new();
    for text in LIBRARIES.split(' ').map(library) {
        let mut semicolons = tokens(&text);
        semicolons.retain(|span| &text[span.clone()] == ";");
        for _ in 0..changes::rounds(40) {
            let mut changed = text.clone();
            changed.replace_range(rng.choice(&semicolons).unwrap().clone(), " ");
            counts.extend(Some(errors(&changed).len()).filter(|&count| count > 0));
        }
    }
    let single = counts.iter().filter(|&&count| count == 1).count();
    println!("{single} of {} invalid texts have one error", counts.len());
    assert!(counts.len() > 300 && single * 100 >= counts.len() * 95);
}
