//! The past is as it was: an object rebuilt for a step equals what `p` printed of the live object at that step.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::process::on_code;

const SETUP: &str = "
Pair = Struct.new(:left, :right)
class Box; attr_accessor :lid, :base; end
a, b, h, s, t, pair, box = [1, 2], [], {k: 0}, +'ab', Set[1], Pair.new, Box.new
";

const SHOW: &str = "p a; p b; p h; p s; p t; p pair; p box";

/// `V` stands for any value, `K` for a key and `N` for a small number.
const CHANGES: &str = "a << V; b << V; a.push(V, V); a.pop; a.shift; a.shift(2); a.unshift(V); a.insert(N, V); a[N] = V
    a[N, 2] = [V]; a.delete_at(N); a.delete(N); a.compact!; a.reverse!; a.rotate!; a.clear; a.concat(b.first(2))
    a.fill(V); a.map! { V }; a.select!(&:nil?); a.slice!(N, 2); a.replace(b.last(3)); a.sort_by! { it.class.name }
    b.pop; b = a.dup; h[K] = V; h[K] = V; h.delete(K); h.shift; h.clear; h.merge!(K => V); h.transform_values! { V }
    h.reject! { |k, _| k == K }; h.replace(K => V); h.transform_keys!(&:to_s); h.compact!; h.rehash
    s << 'é'; s << N.to_s; s.prepend('#'); s.upcase!; s.reverse!; s.chop!; s.clear; s.insert(0, '{'); s.slice!(N)
    s.sub!(/./, \"\\n\"); s.replace('zz'); s.squeeze!; s.succ!; s.tr!('z', 'é'); t << K; t.delete(K); t.merge([K, N]); t.clear
    pair.left = V; pair[1] = V; box.lid = V; box.base = V; box.instance_variable_set(:@label, V)
    40.times { |n| h[n % 7] = n and h.delete((n + 3) % 7) }; 40.times { |n| a.push(n).shift }";

fn change() -> impl Strategy<Value = String> {
    let changes: Vec<&str> = CHANGES.split([';', '\n']).collect();
    let values = vec!["nil", "7", "2.5", ":x", "'w'", "2**40", "a", "b", "h", "s", "t", "pair", "box", "[s]", "(1..)"];
    let keys = vec![":k", ":'a b'", "'k'", "1", "nil", "[1]"];
    let [change, value, key] = [changes, values, keys].map(prop::sample::select);
    (change, value, key, 0..4_u8).prop_map(|(change, value, key, number)| {
        change.replace('V', value).replace('K', key).replace('N', &number.to_string())
    })
}

/// Previews have no memory addresses.
fn without_addresses(text: &str) -> String {
    let mut parts = text.split(":0x");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |joined, part| joined + part.trim_start_matches(|c: char| c.is_ascii_hexdigit()))
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 200, ..Config::default() })]

    #[test]
    fn a_rebuilt_object_equals_the_live_one(changes in prop::collection::vec(change(), 1..60)) {
        let program: String = changes.iter().map(|change| format!("{change}\n{SHOW}\n")).collect();
        let done = on_code("trace --json", &format!("{SETUP}{program}"));
        let printing: Vec<_> = done.json_lines().into_iter().filter(|step| step["printed"].is_string()).collect();
        prop_assert_eq!(printing.len(), changes.len() * 7, "{}", done.out.lines().last().unwrap_or(&done.err));
        for step in printing {
            let live: String = without_addresses(step["printed"].as_str().unwrap().trim_end()).chars().take(200).collect();
            prop_assert_eq!(step["value"].as_str().unwrap(), live, "line {}", step["line"]);
        }
    }
}
