use crate::CAPS;

parsegen::grammar! {
    token Text = r#""[^"]*""#;
    List -> [ $(Text),* ];
}

#[test]
fn of_a_line_of_50_megabytes_a_window_is_shown() {
    CAPS.run(|| {
        let half = "\"中\t\u{1b}[2J\",".repeat(25_000_000 / 11);
        for fault in [",".to_owned(), format!("\"\" \"{}\",", "é".repeat(1_000_000))] {
            let text = format!("[{half}{fault}{half}\"\"]\r\n");
            let shown = parse(&text).unwrap_err().render("long", &text);
            assert!(shown.len() < 1_500 && shown.contains('…') && shown.contains('^'), "{shown}");
            assert!(!shown.contains(|it: char| it.is_control() && it != '\n'));
        }
    });
}

#[test]
fn the_caret_stands_under_the_fault_after_tabs_wide_characters_and_controls() {
    let text = "[\r\n\t\"中e\u{301}\u{7}\u{9b}\u{202e}\" \"\u{1b}\"\r\n]";
    let shown = parse(text).unwrap_err().render("a\u{1b}", text);
    let lines: Vec<_> = shown.lines().collect();
    assert_eq!(lines[3], "2 |     \"中e\u{301}���\" \"�\"");
    assert_eq!(lines[4].trim_end_matches(|it| it != '^'), "  |              ^^^");
    assert!(!shown.contains(|it: char| it.is_control() && it != '\n'));
}
