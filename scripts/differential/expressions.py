"""Random chains of Enumerable calls and folds, as Ruby source.

The generator follows what kind of element a chain holds, so that most chains run to their end. Now and then it
pretends that the kind is another, so that errors are compared too.
"""

import re
from random import Random

SCALARS: dict[str, list[str]] = {
    "int": [str(n) for n in range(-3, 10)],
    "float": ["0.1", "0.2", "0.3", "-1.5", "2.0", "2.5", "1e16", "-0.0", "3.75", "1e-9"],
    "string": ['"a"', '"b"', '"ab"', '"Ba"', '"pear"', '"fig"', '""', '"10"', '"é"'],
    "symbol": [":a", ":b", ":ab", ":fig", ":Z"],
}
SCALARS["number"] = SCALARS["int"] + SCALARS["float"] + ["2**70", "1/3r", "5r"]
SCALARS["mixed"] = ["nil", "nil", "true", "false", "0", "1", "7", "1.0", "2.5", '"a"', '"1"', ":a", "[]", "[1, 2]"]
SCALARS["mixed"] += ["{a: 1}"]
KINDS: list[str] = [*SCALARS, "pair", "list"]

# In the templates, `~op~` is an operator whose spacing varies, and `^op^` is one that follows a method name, where
# a space on the left alone would begin an argument. N is a small count, I an Integer, V a value of the chain's kind.
OPERATOR: re.Pattern[str] = re.compile(r"([~^])(=~|[-+*/%&|<>=!]+)\1")
NUMERIC_MAPS: list[str] = ["x~+~I", "x~-~I", "x~*~I", "x~/~I", "x~%~I", "x~*~x", "-x", "x.abs^-^1", "x~**~2", "I~-~x"]
MAPS: dict[str, list[tuple[str, str]]] = {
    "int": [(body, "int") for body in NUMERIC_MAPS]
    + [("x~/~2.0", "float"), ("x.to_s", "string"), ("[x, x~%~2]", "pair"), ("x~&~3", "int"), ("x if x~>~2", "mixed")],
    "float": [(body, "float") for body in NUMERIC_MAPS] + [("x.round(1)", "float"), ("x~<=>~1", "int")],
    "number": [(body, "number") for body in NUMERIC_MAPS] + [("x.to_f", "float")],
    "string": [("x~+~V", "string"), ("x~*~N", "string"), ("x.length^%^2", "int"), ("x.upcase", "string")]
    + [("x.chars", "list"), ("x.to_sym", "symbol"), ("[x, x.length]", "pair")]
    + [("x[0]", "mixed"), ('"#{x}!"', "string")],
    "symbol": [("x.to_s", "string"), ("x.length", "int"), ("x.succ", "symbol"), ("[x, x.length]", "pair")],
    "mixed": [("x.to_s", "string"), ("x~||~0", "mixed"), ("x~&&~1", "mixed"), ("[x]", "list"), ("x&.to_s", "mixed")],
    "pair": [("x.last", "int"), ("x[0]", "mixed"), ("x.reverse", "list"), ("x~+~[I]", "list"), ("x[1]~-~1", "int")],
    "list": [("x.length", "int"), ("x.first", "mixed"), ("x~*~2", "list"), ("x~-~[I]", "list"), ("x.join", "string")],
}
NUMERIC_TESTS: list[str] = ["x~>~I", "x~<=~I", "x~!=~I", "x~%~2~==~0", "x~>~0~&&~x~<~5", "x.zero?", "(1..4)~===~x"]
TESTS: dict[str, list[str]] = {
    **dict.fromkeys(["int", "float", "number"], NUMERIC_TESTS),
    "string": ["x~<~V", "x.length^>^1", "x.empty?", "x~=~~/a/", "x~==~V"],
    "symbol": ["x~==~V", "x~>~V", "x.length^<^2"],
    "mixed": ["x", "!x", "x.nil?", "x~==~V", "Numeric~===~x"],
    "pair": ["x.last^>^1", "x[1]~%~2~==~1", "x.first"],
    "list": ["x.empty?", "x.length^>=^2", "x.include?(I)"],
}
SYMBOL_BLOCKS: list[tuple[str, str]] = [("to_s", "string"), ("itself", "mixed"), ("nil?", "mixed")]
SYMBOL_BLOCKS += [("succ", "mixed"), ("inspect", "string")]
ORDERS: list[str] = ["{ |a, b| b~<=>~a }", "{ |a, b| a.to_s.size^<=>^b.to_s.size }", "{ |a, b| a~-~b }"]
PATTERNS: list[str] = ["Integer", "String", "Numeric", "nil", "1..3", "/a/", "V", "->(v){v~==~V}"]

# A call, and the kind that it leaves: "same", or "mapped" for that of its MAP block.
LAZY_LINKS: list[tuple[str, str]] = [
    *[(f"{name} MAP", "mapped") for name in ["map", "map", "collect", "filter_map"]],
    *[(f"{name} TEST", "same") for name in ["select", "filter", "reject", "take_while", "drop_while", "find_all"]],
    *[(call, "same") for call in ["take(N)", "drop(N)", "uniq", "uniq MAP", "compact"]],
    *[(call, "same") for call in ["grep(PATTERN)", "grep_v(PATTERN)"]],
    *[(call, "list") for call in ["each_slice(N)", "each_cons(N)", "zip(SOURCE)"]],
    *[(call, "list") for call in ["chunk MAP", "slice_before(PATTERN)"]],
    *[(call, "list") for call in ["slice_after TEST", "chunk_while NEIGHBOURS", "slice_when NEIGHBOURS"]],
    ("flat_map MAP", "mixed"),
    ("each_with_index", "pair"),
    ("each_entry", "same"),
]
EAGER_LINKS: list[tuple[str, str]] = [
    *[(call, "same") for call in ["sort", "sort ORDER", "sort_by MAP", "min(N)", "max(N)"]],
    *[(call, "same") for call in ["min_by(N) MAP", "max_by(N) MAP"]],
    *[(call, "same") for call in ["minmax", "minmax_by MAP", "first(N)"]],
    *[(call, "same") for call in ["reverse_each", "cycle(2)", "to_a", "to_set"]],
    *[(call, "list") for call in ["partition TEST", "group_by MAP", "each_with_object(V)"]],
    *[(call, "pair") for call in ["tally", "each.with_index(N)", "to_h { |x| [x, N] }"]],
    ("map.with_index { |x, i| [x, i~*~2] }", "pair"),
    ("select.with_index { |_, i| i~%~2~==~0 }", "same"),
    ("each_with_index.map { |x, i| i~-~1 }", "int"),
    ("chain(SOURCE).to_a", "mixed"),
]
FOLDS: list[str] = [
    *["inject(:OP)", "reduce(SEED, :OP)", "inject(&:OP)", "reduce(SEED, &:OP)"],
    *["sum", "sum(SEED)", "sum MAP", "sum(SEED) MAP"],
    *["inject { |m, x| m~OP~x }", "reduce(SEED) { |m, x| m~OP~x }", "inject(SEED) do |m, x| m~OP~(BODY) end"],
    *["inject { _1^OP^_2 }", "inject(SEED) { |m, x| m~OP~x if CONDITION }", "reduce { |m, x| (m~>~x) ? m : x }"],
    *["inject(SEED) { |m, x| next m if CONDITION; m~OP~x }", "inject(SEED) { |m, x| break m if CONDITION; m~OP~x }"],
    *["inject([]) { |m, x| m~<<~x }", "inject([]) { |m, x| [x]~+~m }", "reduce { |m, x| [m, x].max }"],
    *["inject({}) { |h, x| h[x]~=~BODY }", "inject({}) { |h, x| h.merge(x~=>~(BODY)) }"],
    "inject(0) { |m, (a, b)| m~+~b }",
    *["each_with_object(Hash.new(0)) { |x, h| h[x]~+=~1 }", "each_with_object([]) { |x, m| m~+=~[x] }"],
    *["each.with_object([]) { |x, m| m~<<~x if CONDITION }", "each_with_index.inject(SEED) { |m, (x, i)| m~+~x~*~i }"],
]
QUESTIONS: list[str] = [
    *["min", "max", "min ORDER", "max ORDER", "minmax ORDER", "min_by MAP", "max_by MAP", "first", "count", "count(V)"],
    *[f"{name} TEST" for name in ["count", "find", "find_index", "all?", "any?", "none?", "one?"]],
    *[f"{name}(PATTERN)" for name in ["all?", "any?", "none?", "one?"]],
    *["include?(V)", "find_index(V)", "to_h", "to_a", "to_a", "each_entry.size", "each_slice(2).size", "to_enum.next"],
    "each_entry.then { |e| [e.next, e.peek, e.next, e.rewind.next] }",
]
SEEDS: list[str] = ["0", "1", "0.0", "0.1", '""', "[]", "nil", "V", "V", "V"]


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.kind = "int"
        self.mapped = "int"

    def chain(self) -> str:
        self.kind = self.random.choice(["int", "int", *KINDS])
        lazy = self.random.random() < 0.2
        parts = [self.source(self.kind), *["lazy"] * lazy]
        for _ in range(self.random.randint(0, 3)):
            call, kind = self.random.choice(LAZY_LINKS if lazy else LAZY_LINKS + EAGER_LINKS)
            parts.append(self.fill(call))
            self.kind = {"same": self.kind, "mapped": self.mapped}.get(kind, kind)
            if self.random.random() < 0.05:
                self.kind = self.random.choice(KINDS)
        parts.append(self.fill(self.random.choice(self.random.choice([FOLDS, FOLDS, QUESTIONS, ["to_a"]]))))
        return ".".join(parts)

    def value(self, kind: str) -> str:
        if kind == "pair":
            return f"[{self.value(self.random.choice(['int', 'symbol']))}, {self.value('int')}]"
        if kind == "list":
            return f"[{', '.join(self.value('int') for _ in range(self.random.randint(0, 3)))}]"
        return self.random.choice(SCALARS[kind])

    def source(self, kind: str) -> str:
        length = self.random.choice([0, 1, 2, 3, 3, 4, 5, 6, 7, 20 if kind in ("float", "symbol") else 4])
        values = ", ".join(self.value(kind) for _ in range(length))
        low, high = self.value("int"), self.value("int")
        special = {
            "int": [f"({low}..{high})", f"({low}...{high})", f"{low}.step({high}, 2)", f"{high}.downto({low})"],
            "float": [f"(0.1..{high}).step(0.7)", f"1.0.step({low}, -0.3)"],
            "string": ['("a".."e")', '("x"..."ab")', '"fold".each_char'],
            "pair": [f"{{a: {low}, b: {high}, c: 2}}"] * 3,
        }
        wrapped = [f"[{values}].each", f"Bag.new({values})", f"Set[{values}]", f"Spread.new({values})"]
        return self.random.choice([f"[{values}]"] * 5 + wrapped + special.get(kind, []))

    def map_body(self) -> str:
        body, self.mapped = self.random.choice(MAPS[self.kind])
        return body

    def block(self, body: str) -> str:
        if self.random.random() < 0.2:
            return "{ " + re.sub(r"\bx\b", self.random.choice(["_1", "it"]), OPERATOR.sub(r"^\2^", body)) + " }"
        return self.random.choice(["{ |x| BODY }", "{|x|BODY}", "do |x| BODY end"]).replace("BODY", body)

    def word(self, match: re.Match[str]) -> str:
        choose = self.random.choice
        makers = {
            "MAP": lambda: self.block(self.map_body()),
            "TEST": lambda: self.block(choose(TESTS[self.kind])),
            "BODY": self.map_body,
            "CONDITION": lambda: choose(TESTS[self.kind]),
            "ORDER": lambda: choose(ORDERS),
            "NEIGHBOURS": lambda: choose(["{ |a, b| a~<~b }", "{ |a, b| a~==~b }", "{ |a, b| a~+~1~!=~b }"]),
            "PATTERN": lambda: choose(PATTERNS),
            "SOURCE": lambda: self.source(choose(KINDS)),
            "SEED": lambda: choose(SEEDS),
            "OP": lambda: choose("++++--**/%|&" if self.kind in ("int", "float", "number") else "++++-|&"),
            "N": lambda: choose(["1", "2", "2", "3", "3", "0"]),
            "I": lambda: self.value("int"),
            "V": lambda: self.value(self.kind),
        }
        return makers[match[0]]() if match[0] in makers else match[0]

    def operator(self, match: re.Match[str]) -> str:
        mark, operator = match[1], match[2]
        spacings = ["{}", " {} ", " {} ", "{} ", " {}"]
        return self.random.choice(spacings if mark == "~" else spacings[:-1]).format(operator)

    def fill(self, template: str) -> str:
        if template.endswith(" MAP") and "(" not in template and self.random.random() < 0.15:
            name, self.mapped = self.random.choice(SYMBOL_BLOCKS)
            return template.replace(" MAP", f"(&:{name})")
        while (filled := re.sub(r"\b[A-Z]+\b", self.word, template)) != template:
            template = filled
        return OPERATOR.sub(self.operator, template)
