require_relative "attempt"

p [:a, :a?, :a=, :[]=, :<=>, :@a, :$1, :é, :"a b", :"9a", :"", :"a?=", :"\0"]
p({ a: 1, "b c": 2, d?: 3, "e=": 4, "+": 5 })
p [:abc.size, :abc[1..], :abc.upcase, :abc.capitalize, :az.succ, :abc.start_with?("ab"), :abc.end_with?("x")]
p [:a <=> :b, :a <=> "a", :a < :b, :a.casecmp?(:A), :a.casecmp("a"), %i[b c a].max]
p [:abc =~ /c/, :abc.match(/(b)/), $1, :abc.match?(/x/), :a.name.equal?(:a.name), :a.to_s.frozen?, "a b".to_sym]

attempt { "\xFF".to_sym }
attempt { Symbol.new }
attempt { :a + :b }
