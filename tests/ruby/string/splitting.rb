require_relative "attempt"

p " a  b\tc \n".split, " a b c ".split(" ", 2), " a b ".split(" ", -1), "a b".split(nil, 1), "".split(",", -1)
p "a,b,,c,,".split(","), "a,b,,c,,".split(",", -1), ",a,b".split(",", 2), "aé".split(""), "abc".split("", 2)
p "a1b22c".split(/\d/), "a1b".split(/(\d)(x)?/), "oneTwoThree".split(/(?=[A-Z])/), "hi mom".split(/\s*/)
p "a b".split { |field| print field, ";" }
p "a\nb\r\n\nc".lines, "a\nb\r\n".lines(chomp: true), "a--b".lines("--"), "a\n\n\nb\nc".lines(""), "a\nb".lines(nil)
p "né".chars, "né".bytes, "né".codepoints, "e\u0301🇫🇷".grapheme_clusters.size, "né".each_char.size
p "abc".each_char.with_index.map { |char, index| char * (index + 1) }
p "k=v=w".partition("="), "k=v=w".rpartition(/=/), "k".partition("="), "k".rpartition("=")
p ["banané".index("an"), "banané".index("an", 2), "banané".rindex(/an/), "éa".byteindex("a"), "a".index("", 2)]

growing = +"ab"
growing.each_char { |char| growing << char }
p growing

attempt { "a".split(1) }
attempt { "\xFF".split }
attempt { "a".index(1) }
attempt { "é".byteindex("a", 1) }
