//! Keys in, screen out.

mod asking;
mod driver;
mod getting_in;
mod looks;
mod moving;
mod projects;
mod random_keys;
mod screens;
mod search;
mod seeing;
mod why;

/// The block's last expression is a loop, so the memo becomes nil and the second iteration raises.
const LOST_MEMO: &str = "\
def pack(bottles)
  [12, 6].inject([]) do |packed, size|
    while size <= bottles
      packed << size
      bottles -= size
    end
  end
end

p pack(31)
";

/// A memo that changes in place, at the top and further in, with output on the way.
const GROUPS: &str = r#"words = %w[ant bee asp]
groups = words.inject({}) do |memo, word|
  puts "saw #{word}"
  (memo[word[0]] ||= []) << word
  memo
end
p groups
"#;

const CALLS: &str = "\
def double(n)
  twice = n * 2
  twice + 0
end

total = [1, 2, 3].inject(0) do |sum, n|
  more = double(n)
  sum + more
end
puts total
";

const CHAIN: &str = "p [1, 2, 3, 4].select { |n| n.even? }.map { |n| n * 10 }.reduce(0) { |sum, n| sum + n }\n";
