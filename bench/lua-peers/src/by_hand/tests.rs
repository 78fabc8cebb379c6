use super::recognise;

fn assert_accepted(texts: &[&str]) {
    for text in texts {
        assert!(recognise(text).is_some(), "{text:?} is rejected");
    }
}

fn assert_rejected(texts: &[&str]) {
    for text in texts {
        assert!(recognise(text).is_none(), "{text:?} is accepted");
    }
}

#[test]
fn accepts_each_kind_of_statement() {
    assert_accepted(&[
        "",
        "\u{feff}#!/usr/bin/lua\nreturn",
        "local a <const>, b = 1; local c",
        "a, b[1], c.d, (e).f, g().h = ...",
        "f() f'' f{} a.b:c(1, 2) (f)()",
        "::top:: goto top",
        "for i = 1, 2, 3 do break end for k, v in a, b do end",
        "if a then elseif b then return else return 1, 2; end",
        "function a.b:c(d, ...) end local function f(...) end",
        "while a do do end end repeat return until function() end",
        "a = {1, b, c.d + 1, e = 2; [3] = 4,}",
        "a = not -b ^ #c .. ~d // 1 << 2 ~ 3 ~= 4 and e or nil",
    ]);
}

#[test]
fn rejects_broken_statements() {
    assert_rejected(&["a", "a.b", "(a)", "(a) = 1", "f() = 1", "a, f() = 1", "f(), a = 1"]);
    assert_rejected(&["end", "do", "if a end", "if a then else else end", "repeat end"]);
    assert_rejected(&["return 1 f()", "return;;", "goto end", "::a", "f()\n#!lua"]);
    assert_rejected(&["for i = 1 do end", "for i = 1, 2, 3, 4 do end", "for a, b = 1, 2 do end"]);
    assert_rejected(&["local a <const", "local a.b", "local function a.b() end"]);
    assert_rejected(&["function a:b.c() end", "function f(a,) end", "function f(..., a) end"]);
}

#[test]
fn rejects_broken_expressions() {
    assert_rejected(&["a =", "a = 1,", "a = 1 +", "a = * 1", "a = (1", "a = ()", "a = b[1"]);
    assert_rejected(&["a = b:c", "a = 'b':c()", "f(1,)", "a = b not c", "a = b != c"]);
    assert_rejected(&["a = {,}", "a = {1 2}", "a = {[1]}", "a = {b.c = 1}", "a = {b =}"]);
}

#[test]
fn numbers_are_whole_and_end_cleanly() {
    assert_accepted(&["a = 1, 1., .5, 3.e2, 1E-2, 0xA, 0X.8p-1, 0xe+1, 1 .. 2"]);
    assert_rejected(&["a = 1..2", "a = 3x()", "a = 1e", "a = 1e+", "a = 0x", "a = 0x.p1"]);
}

#[test]
fn strings_and_comments_are_closed() {
    assert_accepted(&["a = 'é\"\\'', \"\\\r\n\", '\\z \n '", "a = [=[\n]]]=]"]);
    assert_accepted(&["--[==[ ]] \n ]=]==] f() --[= (\n--[", "-- (\rf()"]);
    assert_rejected(&["a = 'b", "a = 'b\n'", "a = 'b\\'", "a = '\\\n\n'", "é = 1"]);
    assert_rejected(&["a = [=[ ]]", "--[[ ]=]", "a = b[[1]"]);
}
