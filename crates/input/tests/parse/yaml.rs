use sprung_input::parse::{Node, Value, parse_yaml};

/// The tree on one line, with `@line` after each key and scalar if asked.
fn shown(node: &Node, lines: bool) -> String {
    let at =
        |line: Option<usize>| if lines { format!("@{}", line.unwrap()) } else { String::new() };
    match &node.value {
        Value::Null => "~".into(),
        Value::Text(text) => format!("{text}{}", at(node.line)),
        Value::List(items) => {
            format!("[{}]", items.iter().map(|n| shown(n, lines)).collect::<Vec<_>>().join("|"))
        }
        Value::Map(entries) => {
            let pairs = entries
                .iter()
                .map(|e| format!("{}{}={}", e.key, at(e.line), shown(&e.node, lines)));
            format!("{{{}}}", pairs.collect::<Vec<_>>().join(" "))
        }
    }
}

fn refusal(text: &str) -> String {
    parse_yaml("s.yaml", text).expect_err(text).to_string()
}

#[test]
fn lines_are_right_in_block_and_flow_styles() {
    let text = "a: 1\n# é\n\nb:\n  - \"x\\ty\"\n  - {c: 2,\n     d: [3,\n 4]}\ne:\nf: at line 9 column 9\n";
    let expected =
        "{a@1=1@1 b@4=[x\ty@5|{c@6=2@6 d@7=[3@7|4@8]}] e@9=~ f@10=at line 9 column 9@10}";
    assert_eq!(shown(&parse_yaml("s.yaml", text).unwrap(), true), expected);
}

#[test]
fn slips_with_one_meaning_give_the_clean_tree() {
    for (text, expected) in [
        ("a: [1.4310, 010, .nan, 1e3, true, ~, '']", "{a=[1.4310|010|.nan|1e3|true|~|]}"),
        ("a: 1\na: 2", "{a=1 a=2}"),
        ("a: &x {b: 1, c: 2}\nd: {<<: *x, C: 3}\ne: *x", "{a={b=1 c=2} d={C=3 b=1} e={b=1 c=2}}"),
        ("a: [1,2,3]\nb: {min: 1,max: 2}\nc: 0,5", "{a=[1|2|3] b={min=1 max=2} c=0,5}"),
        (
            "a: [0.5,0.6, 0.7]\nb: [1,2.5]\nc: [[0,0],[1,500]]",
            "{a=[0.5|0.6|0.7] b=[1|2.5] c=[[0|0]|[1|500]]}",
        ),
        ("a: ['0,5', \"0,6\"]", "{a=[0,5|0,6]}"),
        ("a:\n\tb: 1\n\t\n\tc:\n\t\t- 2", "{a={b=1 c=[2]}}"),
        ("a:1\nb:\n  c:2 mm\n  d: {min:1,max:2}", "{a=1 b={c=2 mm d={min=1 max=2}}}"),
        ("a: |\n  b:c\nd:e", "{a=b:c\n d=e}"),
        ("a: “B 40”\nb: 1\"\nc: C:\\x.csv", "{a=B 40 b=1\" c=C:\\x.csv}"),
        ("\u{feff}---\r\na:\u{a0}1\r\n---\r\n", "{a=1}"),
        ("# nothing\n", "~"),
        ("", "~"),
        ("word", "word"),
        ("```yaml\na: 1\n```\n", "{a=1}"),
    ] {
        let node = parse_yaml("s.yaml", text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(shown(&node, false), expected);
    }
}

#[test]
fn other_slips_are_refused_with_line_and_cause() {
    for (text, start, cause) in [
        ("x: 1\né: {min: 0,5, max: 2}", "s.yaml:2: é.min: `0,5`", "decimal comma"),
        ("a: {min: 1,250 N}", "s.yaml:1: a.min:", "`1250 N` or `1.250 N`"),
        ("a: [0,5, 0,6]", "s.yaml:1: a: `0,5`", "ambiguous"),
        ("a: [1, 1,5, 2]", "s.yaml:1: a: `1,5`", "ambiguous"),
        ("a: [0,5,0,6]", "s.yaml:1: a:", "ambiguous"),
        ("a: [0,5 mm]", "s.yaml:1: a:", "ambiguous"),
        ("a: [1,000]", "s.yaml:1: a:", "ambiguous"),
        ("a:\n  b: 1\n\tc: 2", "s.yaml:3:", "tab"),
        ("a: “b: c”", "s.yaml:1:", "curly quotes"),
        ("a: 1\n---\na: 2", "s.yaml:2:", "more than one"),
        ("a: 1\nb: {min: 1\nc: 2", "s.yaml:2:", "not closed"),
        ("a: 1\nb: \"x\nc: 2", "s.yaml:2:", "never closed"),
        ("a: 1\nb 2\nc: 3", "s.yaml:2:", "no colon"),
        ("a: 1\n  b: 2", "s.yaml:2:", "indented"),
        ("a:\n    b: 1\n  c: 2", "s.yaml:3:", "line up"),
        ("a: \"C:\\data\\x.csv\"", "s.yaml:1:", "backslash"),
        ("a: \u{81}", "s.yaml:1:", "encoding"),
        ("a: !x 1", "s.yaml:1:", "tags"),
        ("a: *x", "s.yaml:1:", "no anchor"),
        ("a: &x 1\nb: &x 2\nc: &y 3\nd: *x", "s.yaml:2:", "defined twice"),
        ("a: {<<: 1}", "s.yaml:1: a:", "merge"),
        ("a: {{b: 1}}", "s.yaml:1:", "where a key should"),
    ] {
        let message = refusal(text);
        assert!(message.starts_with(start) && message.contains(cause), "{text}\n{message}");
    }
    assert_eq!(refusal("a: {min: 0,5, max: 0,6}\nb: [1,5, 2]").matches("help:").count(), 3);
}

#[test]
fn bombs_and_deep_nesting_are_refused() {
    let level = |n: usize| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9));
    let bomb: String = ["a0: &a0 [x]\n".into()].into_iter().chain((1..30).map(level)).collect();
    assert!(refusal(&bomb).contains("aliases"));
    let long = format!("a: &a {}\nb: [{}]", "x".repeat(100_000), "*a, ".repeat(100));
    assert!(refusal(&long).contains("aliases"));
    for deep in ["[".repeat(500_000), "- ".repeat(1000), "a: &a [*a]".into()] {
        assert!(refusal(&deep).contains("nested more than 32"));
    }
    assert!(refusal(&"#".repeat((1 << 20) + 1)).contains("1 MiB"));
}
