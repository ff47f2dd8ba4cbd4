p [/a/mix, %r{a/b}, Regexp.new("a\tb", "i"), Regexp.new("a", true), Regexp.new(/a/m), /#{/a/i}b/]
p [/a/mi.to_s, /(?i:a)/.to_s, /(?i:a)(?m:b)/.to_s, /a\/b/.source, /a/xi.options, /é/.options, /a/i.casefold?]
p [/a/ == /a/, /a/ == /a/i, { /a/ => 1 }[Regexp.new("a")], /a/.frozen?, /a/.dup, /a/.encoding, /é/.encoding]
p Regexp.escape("1.5 * (a-b)\n"), Regexp.union("a.", /b/i), Regexp.union(%w[x y]), Regexp.union
p [/b/ =~ "éb", /b/ =~ nil, /b/ === :b, /b/ === 1, /a/.match?("ba", 2), /a/.match("aba", 1).begin(0), /a/ !~ "b"]

found = /(?<year>\d{4})-(?<month>\d\d)(?<day>-\d\d)?/.match("é 2024-05!")
p found, found[0], found[:year], found["month"], found[-1], found[1..2], found[1, 5], found[9]
p found.captures, found.names, found.named_captures, found.named_captures(symbolize_names: true)
p found.pre_match, found.post_match, found.offset(:year), found.byteoffset(1), found.offset(3), found.values_at(1, :day)
p found.size, found.to_s, found.string.frozen?, found.regexp.named_captures, found == found.dup, found.match_length(2)
case found
in { year:, day: nil } then p year
end

"key=value" =~ /(\w+)=(x)?/
p [$~, $1, $2, $&, $`, $', $+, Regexp.last_match(1)]
"other".match?(/o/)
p $1
"other" =~ /x/
p [$~, $1]
/(?<word>\w+)!/ =~ "hey!"
p word

text = +"before"
kept = text.match(/b/)
text.replace("after b")
p kept.post_match, text.match(/b/).pre_match
p [/(?=a)/, /(?=(a))/, /(?<=(a))/, /(a)\1/, /(?~a)/].map { |regexp| Regexp.linear_time?(regexp) }
