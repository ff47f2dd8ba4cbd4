# case/when and pattern matching, with the reasons that Ruby gives for a mismatch.
def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

Point = Struct.new(:x, :y)
def describe_value(value)
  limit = 10
  case value
  in Integer | Float => n if n > limit then "big #{n}"
  in ^limit then "the limit"
  in [] then "empty"
  in [Integer => first, *rest] then "#{first} then #{rest}"
  in [*, :needle, after, *] then "needle before #{after}"
  in Point(x: 0, y:) then "on the axis at #{y}"
  in { name: String => name, **others } then "#{name} with #{others}"
  in nil | true | 1..3 then "small"
  else "unknown"
  end
end
[11.5, 10, [], [1, 2, 3], [:a, :needle, :b], Point.new(0, 4), { name: "Ada", age: 36 }, 2, "x"].each { puts describe_value(it) }
attempt { { a: 1 } => { a: String } }
attempt { { a: 1 } => { b: } }
attempt { { a: 1, b: 2 } => { a:, **nil } }
attempt { [1] => [_, _, *] }
attempt { 5 => [_] }
attempt { case 5; in 1 then 1; in 2 then 2; end }
attempt { [(5 in Integer), ({ a: 1 } in {})] }

vowels = %w[a e i]
["e", 7, :sym, "long text", 2.5].each do |value|
  p(case value
    when *vowels then :vowel
    when 1..9, Symbol then :simple
    when /text/ then $~.begin(0)
    end)
end
