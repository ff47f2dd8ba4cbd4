Book = Struct.new(:title, :authors, :year)
Point = Data.define(:x, :y)

class Shelf
  def initialize(books)
    @label = "fiction"
    @books = books
  end
end

books = Array.new(3) { |n| Book.new("Volume #{n} of a rather long series", ["Ann Other", "Some Body"], 1990 + n) }
p pp(1), pp(1, 2), pp
pp [], {}, (1..40).to_a, books, Set.new(1..40), Point.new("x" * 40, "y" * 40), Point.new(1, 2)
pp({ name: "n" * 30, "key" => { inner: ["a" * 30, "b" * 30, "c" * 30], "odd key": 1, :+ => 2, :a= => 3 }, [1, 2] => nil })
pp (1..8).to_h { |n| [n, (1..n * 4).to_a] }
pp ["a" * 75], ["a" * 37, "b" * 34], ["a" * 37, "b" * 35], [[["a" * 37, "b" * 33]], 1]
pp "one\ntwo", "#{"long " * 10}\n" * 3, Struct.new(:a).new(1), Data.define.new, 1..2, { a: { b: { c: "d" * 80 } } }
puts Shelf.new(books.first(2)).pretty_inspect.gsub(/0x\h+/, "0x"), Object.new.pretty_inspect.gsub(/0x\h+/, "0x")
cycle = [1]
pp cycle << cycle, { a: 1 }.tap { _1[:self] = _1 }, Book.new.tap { _1.title = _1 }
PP.pp({ a: [1, 2, 3], b: 2 }, $stdout, 12)
