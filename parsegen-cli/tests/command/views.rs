//! `sets`, `states` and `table` in each format.

use crate::support::{DRAGON, piped};
use serde_json::json;

const LL: &str = "S -> a S B | ε\nB -> b";
const SUM: &str = "E -> E + E | n";

#[test]
fn sets() {
    assert_eq!(
        piped("sets -f json", LL).exits(0).json(),
        json!({
            "nullable": ["S"],
            "first": { "S": ["a"], "B": ["b"] },
            "follow": { "S": ["b", "$"], "B": ["b", "$"] },
        })
    );
    assert_eq!(
        piped("sets", LL).out,
        "rule │ nullable │ FIRST │ FOLLOW\n\
         S    │ yes      │ a     │ b $\n\
         B    │ no       │ b     │ b $\n"
    );
}

#[test]
fn a_state_has_its_kernel_closure_and_transitions() {
    assert_eq!(
        piped("states -a lr1 --state 7", DRAGON).exits(0).out,
        "state 7
  kernel   T -> T * • F  [+ * $]
  closure  F -> • ( E )  [+ * $]
           F -> • id     [+ * $]
  on       F   go to 14
           (   shift 4
           id  shift 5
"
    );
    assert_eq!(
        piped("states -a slr --state 2 -f json", DRAGON).json()["states"],
        json!([{
            "state": 2,
            "kernel": [{ "production": 2, "dot": 1 }, { "production": 3, "dot": 1 }],
            "closure": [],
            "transitions": { "*": 7 },
            "action": { "+": ["r2"], "*": ["s7"], ")": ["r2"], "$": ["r2"] },
        }])
    );
    piped("states --state 12", DRAGON).exits(2).says("the last is 11");
    piped("states -a ll1", DRAGON).exits(2).says("has no states");
}

#[test]
fn conflicts_are_marked_in_every_view() {
    assert_eq!(piped("table -f json", SUM).exits(1).json()["action"][4]["+"], json!(["s3", "r1"]));
    assert!(piped("table", SUM).exits(1).out.contains("s3/r1!"));
    assert!(piped("table -f markdown", SUM).out.contains("| 4 | s3/r1! |  | r1 |  |"));
    assert!(piped("states", SUM).exits(1).out.contains("conflict: shift 3 or reduce 1"));
    assert!(piped("states -f dot", SUM).out.contains("color=red"));
    let settled = piped("states --state 4", "%nonassoc '<'\n%%\ne: e '<' e | 'n'").exits(0).out;
    assert!(settled.contains("<  error; precedence rules out s3, r1"), "{settled}");
}

#[test]
fn json_tables() {
    let lr = piped("table -a slr -f json", DRAGON).exits(0).json();
    assert_eq!(lr["action"][1], json!({ "+": ["s6"], "$": ["acc"] }));
    assert_eq!(lr["goto"][0], json!({ "E": 1, "T": 2, "F": 3 }));
    let ll = piped("table -a ll1 -f json", LL).exits(0).json();
    assert_eq!(ll["predict"], json!({ "S": { "a": [1], "b": [2], "$": [2] }, "B": { "b": [3] } }));
    let left_recursive = piped("table -a ll1 -f json", DRAGON).exits(1).json();
    assert_eq!(left_recursive["predict"]["E"]["id"], json!([1, 2]));
}

#[test]
fn check_explains_a_conflict() {
    let run = piped("check -f json", SUM).exits(1).says("ambiguous").says("<stdin>:1:6");
    let conflict = &run.json()["conflicts"][0];
    assert_eq!(conflict["ambiguous"], true);
    assert_eq!(conflict["example"], json!(["E", "+", "E", "+", "E"]));
}

#[test]
fn grammar_text_stays_text() {
    let grammar = r#"S -> "=1+1" "a,\"b" "\\N&lt;" "|" "</script><i>{{data}}" "\u{1b}[2J" "$" +"#;
    let header = |words| piped(words, grammar).exits(0).out.lines().next().unwrap().to_owned();
    assert_eq!(
        header("table -f csv"),
        "state,'=1+1,\"a,\"\"b\",\\N&lt;,|,</script><i>{{data}},\u{1b}[2J,\"\"\"$\"\"\",+,$,S"
    );
    assert!(header("table -f markdown").contains(r#"| \\N\&lt; | "\|" | \</script\>\<i\>"#));
    let dot = piped("states -f dot", grammar).out;
    assert!(
        dot.contains(r#"[label="a,\"b"]"#) && dot.contains(r#"[label="\\N&amp;lt;"]"#),
        "{dot}"
    );
    assert!(!piped("table", grammar).out.contains('\u{1b}'));
    let page = piped("report -o -", grammar).exits(0).out;
    assert_eq!((page.matches("</script>").count(), page.matches("<i>").count()), (3, 0));
}
