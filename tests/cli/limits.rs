//! Snippets that run away. The limits are set low so that a debug build reaches them soon.

use crate::process::{Finished, assert_has, on_code};

#[track_caller]
fn stopped(words: &str, code: &str) -> Finished {
    let done = on_code(words, code);
    assert_eq!(done.status, Some(3), "{code}: {}", done.err);
    done
}

#[track_caller]
fn out_of_steps(code: &str) -> String {
    let message = stopped("why --max-steps 5000", code).err;
    assert_has(&message, "limit of 5,000 steps");
    message
}

#[test]
fn an_endless_loop_is_named_with_what_was_not_changing() {
    let message = out_of_steps("i = 0; n = 0\nwhile i < 10\n  n += 1\nend");
    assert_has(&message, "The `while` loop on line 2");
    assert_has(&message, "`i < 10` never ended it: `i` stayed 0.");
    assert_has(&out_of_steps("jobs = [1]\nloop { break if jobs.empty? }"), "`jobs` stayed [1]");
    assert_has(&out_of_steps("i = 0\ni += 2 until i == 5"), "`i` had reached");
    assert_has(&out_of_steps("while true; end"), "no `break` of its own");
    assert_has(&out_of_steps("a = [1]; a.each { a << it }"), "kept growing");
    assert_has(
        &out_of_steps("begin\n  raise\nrescue\n  retry\nend"),
        "The `rescue` on line 3 kept catching RuntimeError",
    );
}

#[test]
fn the_endless_loop_is_named_rather_than_a_short_one_inside_it() {
    assert_has(&out_of_steps("loop do\n  30.times { }\nend"), "The `loop` on line 1");
}

#[test]
fn an_endless_fold_is_named_and_keeps_its_table() {
    let done = stopped("folds --max-steps 5000", "(1..Float::INFINITY).inject(:+)");
    assert_has(&done.err, "`inject` on 1..Infinity, on line 1,");
    assert_has(&done.out, "the first element, 1, is the first memo");
}

#[test]
fn the_trace_is_kept_up_to_the_limit() {
    let steps = stopped("trace --json --max-steps 1000", "loop { 1 + 1 }").json_lines().len() - 1;
    assert!((1000..1010).contains(&steps), "{steps} steps");
}

#[test]
fn run_has_no_step_limit() {
    assert_eq!(on_code("run --max-steps 10", "p (1..1000).inject(:+)").out, "500500\n");
}

#[test]
fn work_inside_one_builtin_is_stopped() {
    for code in ["(1..).each_slice(2).to_a", "[1].cycle.to_a", "(1..).lazy.select(&:zero?).first", "1.step.sum"] {
        stopped("why --max-steps 5000 --max-memory 64", code);
    }
}

#[test]
fn growth_stops_at_the_memory_limit() {
    for code in ["'x' * 10**12", "s = +'x'; loop { s << s }", "a = [1]; loop { a += a }", "Array.new(10**10)"] {
        for name in ["run", "why"] {
            assert_has(&stopped(&format!("{name} --max-memory 64"), code).err, "memory limit of 64 MiB");
        }
    }
}

#[test]
fn what_ruby_refuses_is_refused_as_ruby_does() {
    for (code, error) in [("(1..).to_a", "RangeError"), ("7**10**20", "ArgumentError")] {
        assert_has(&on_code("run", code).err, error);
    }
}

#[test]
fn a_huge_power_is_refused_at_once() {
    for code in ["7**10**9", "7**10**10"] {
        assert!(matches!(on_code("run", code).status, Some(1 | 3)), "{code}");
    }
}

#[cfg(unix)]
#[test]
fn an_endless_device_is_not_read() {
    assert_has(&stopped("run", "File.read('/dev/zero')").err, "does not support");
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_foldstep"));
    let zeros = std::fs::File::open("/dev/zero").unwrap();
    let output = command.args(["run", "--max-memory", "32", "-e", "gets"]).stdin(zeros).output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert_eq!(crate::process::foldstep(&["run", "/dev/zero"]).status, Some(2));
}

#[test]
fn endless_recursion_raises_and_is_explained() {
    let code = "def down(n, by) = down(n - by, by)\ndown(5, 0)";
    assert_has(&on_code("run", code).err, "stack level too deep (SystemStackError)");
    let done = on_code("why", code);
    assert_eq!(done.status, Some(1));
    assert_has(&(done.out + &done.err), "`n` stayed 5");
}

#[test]
fn call_depth_is_about_rubys_inside_a_fiber_too() {
    let code = "
        def deepest = (@n = 0; begin; sink; rescue SystemStackError; @n; end)
        def sink = (@n += 1; sink)
        p deepest.between?(9_000, 13_000), Fiber.new { deepest }.resume > 100";
    assert_eq!(on_code("run", code).out, "true\ntrue\n");
}

#[test]
fn cyclic_values_print_compare_and_drop() {
    let code = "a = [1]; a << a; b = [1]; b << b; h = {}; h[:h] = h; p a, h, a == b";
    assert_eq!(on_code("run", code).out, "[1, [...]]\n{h: {...}}\ntrue\n");
    assert_has(&on_code("trace", code).out, "[1, [...]]");
}

#[test]
fn deeply_nested_values_work_or_raise() {
    let code = "
        a, b = Array.new(2) { (1..500_000).inject([]) { |inner, _| [inner] } }
        %i[inspect hash flatten].each { |name| begin; a.send(name); rescue SystemStackError; end }
        begin; a == b; rescue SystemStackError; end
        a = b = nil
        puts :survived";
    assert_eq!(on_code("run", code).out, "survived\n");
}

#[test]
fn regexp_backtracking_and_fibers_have_limits() {
    stopped("run", r"('a' * 50 + '!') =~ /^(a+)+\1$/");
    stopped("run", "kept = []; loop { kept << Fiber.new { Fiber.yield }.tap(&:resume) }");
}
