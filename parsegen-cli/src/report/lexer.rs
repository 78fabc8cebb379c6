//! The lexer's automaton for `page/lexer.js`.

use parsegen_core::lexer::{Lexer, Pattern};
use serde_json::{Value, json};

pub fn data(lexer: &Lexer) -> Value {
    let pattern = |Pattern { terminal, effects, .. }: &Pattern| {
        json!({
            "terminal": terminal.map(|terminal| terminal.0),
            "isSoft": effects.is_soft,
            "pops": effects.pops,
            "pushes": effects.pushes,
            "extends": effects.extends.is_some(),
        })
    };
    let states = lexer.dfa.states.iter().map(|state| {
        let moves = state.moves.iter().zip(0..).filter(|(to, _)| **to != 0);
        let moves: Vec<_> = moves.flat_map(|(&to, class)| [class, to]).collect();
        json!({ "moves": moves, "matches": state.contenders(&lexer.patterns) })
    });
    json!({
        "starts": lexer.dfa.starts,
        "mustClose": (0..lexer.dfa.starts.len() as u32).map(|mode| lexer.must_close(mode)).collect::<Value>(),
        "ranges": lexer.alphabet.ranges.iter().flat_map(|&(start, class)| [start, class]).collect::<Value>(),
        "states": states.collect::<Value>(),
        "patterns": lexer.patterns.iter().map(pattern).collect::<Value>(),
        "keywords": lexer.keywords.iter().map(|k| json!([k.host, k.text, k.pattern])).collect::<Value>(),
        "ignoresCase": lexer.ignores_case,
    })
}
