require_relative "attempt"

["hello World", "ßtraße ǆ ΑΣ", "ǆ", ""].each { |text| p [text.upcase, text.downcase, text.capitalize, text.swapcase] }
p ["éi".upcase(:ascii), "Ii".swapcase(:turkic), "Maß".downcase(:fold), "Maß".casecmp?("MASS"), "a".casecmp("B")]
p [" \0a \t\0".strip, "  a ".lstrip, " a  ".rstrip, "--a+-".strip("-+")]
p ["a\r\n".chomp, "a\n\n".chomp, "a\n\r\n".chomp(""), "a.rb".chomp(".rb"), "a\r\n".chop, "né".chop, "".chop]
p ["abc".delete_prefix("a"), "abc".delete_suffix("x"), "é".start_with?("\xC3"), "abc".end_with?("x", "bc")]
p ["a".center(6, "<>"), "é".ljust(3, "·"), "7".rjust(3, "0"), "long".center(2)]
p ["hello".tr("a-y", "b-z"), "hello".tr("^l", "*"), "hello".tr("el", ""), "a-b".tr("a\\-", "12"), "añb".tr("ñb", "né")]
p ["aabbcc".tr_s("ab", "x"), "aaa  bb".squeeze, "aaa  bb".squeeze(" "), "hello".count("a-m", "^e"), "hello".delete("l-o")]
p %w[az Zz a9 -9 1.9.9 a-9 zz99 * é 9].map(&:succ), "".succ, "\xFF".b.succ
p "a".upto("e", true).to_a, "8".upto("11").to_a, "08".upto("11").to_a, "ay".upto("bb").to_a, "b".upto("a").to_a
p "e\u0301".unicode_normalize.codepoints, "é".unicode_normalize(:nfd).codepoints, "é".unicode_normalized?

unchanged = +"abc"
p %i[downcase! strip! chomp! squeeze!].map { |name| unchanged.send(name) }
p [unchanged.sub!("x", ""), unchanged.delete!("x"), unchanged.tr!("a", "a"), unchanged.upcase!.equal?(unchanged)]
p ["a" <=> "b", "a" <=> 1, "a" == :a, "a".eql?("a"), "b".between?("a", "c"), "é" == "é".b, "a" == "a".b]

attempt { "a".upcase(:loud) }
attempt { "\xFF".upcase }
attempt { "a".tr("z-a", "b") }
attempt { "a".center(5, "") }
attempt { "a".count }
attempt { "".ord }
attempt { "a".freeze.strip! }
attempt { "a" < 1 }
