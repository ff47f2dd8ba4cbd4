require_relative "../string/attempt"

sources = <<~'SOURCES'
  ( ) [ [] [b-a] [\d-a] [a-\d] [[:vowel:]] * a{2,1} a{100001} (? (?z) (?# (?<>a) (?<1a>a) \ \1 \k<a> \g<1>
  (?<a>a)\1 (?<a>a\g<a>) (?<=a*) (?<!(a)) (a)(?(1)a|b|c) \x \xff \xe3\x81 \u12 \u{110000} \p{Vowel} \c \400
SOURCES
sources.split.each { |source| attempt { Regexp.new(source) } }

attempt { Regexp.new(1) }
attempt { Regexp.new("a", "z") }
attempt { /a/.match(1) }
attempt { "a" =~ "a" }
attempt { /a/ =~ "\xFF" }
attempt { /é/ =~ "\xFF".b }
attempt { /(a)/.match("a")[:missing] }
attempt { /(a)/.match("a").begin(2) }
attempt { Regexp.allocate.source }
