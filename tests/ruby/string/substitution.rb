require_relative "attempt"

p "a.b.c".sub(".", "-"), "a.b.c".gsub(".", "-"), "abc".gsub("", "-"), "aé".gsub(/x*/, "-")
p "John Smith".sub(/(\w+) (\w+)/, '\2, \1'), "ab".sub(/(?<first>a)/, '[\k<first>\1]')
p "abc".sub("b", "<\\`|\\0|\\&|\\'|\\\\|\\q>"), "ab".sub(/(a)(x)?/, '\+')
p "cat hat".gsub(/[ch]at/, "cat" => "dog"), "ab".gsub(/./, Hash.new { |_, key| key.upcase })
p "snake_case_name".gsub(/_(\w)/) { $1.upcase }, $~
p "1 2".gsub(/\d/) { |digit| digit.to_i * 2 }, "a-a".gsub(/a/).with_index { |_, index| index }
p "1234567".gsub(/(\d)(?=(\d{3})+\z)/, '\1,'), "a\nb\n".gsub(/^/, "> "), "a\nb\n".gsub(/$/, ";")
p "a1 b2".scan(/\w\d/), "a1 b".scan(/([a-z])(\d)?/), "aaa".scan("aa"), "ab".scan(//)
"x=1,y=2".scan(/(\w)=(\d)/) { |name, value| p [name, value, $~.begin(0)] }
p %w[apple banana].grep(/(an)+/) { $1 }

attempt { "a".sub("a") }
attempt { "a".gsub(1, "") }
attempt { "a".gsub(/a/, nil) }
attempt { "a".sub(/a/, '\k<none>') }
attempt { (text = +"ab").gsub(/a/) { text << "c" } }
attempt { "a".freeze.gsub!("x", "y") }
