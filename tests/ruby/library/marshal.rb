Pair = Struct.new(:left, :right)
Spot = Data.define(:x)

class Node
  attr_accessor :name, :link
end

shared = +"shared"
values = [nil, true, 0, 122, 123, -124, 256, -257, 2**30, -2**70, 1.5, 2.0, :a, :a, :é, "é", "b".b, shared, shared, [[1]], { a: { b: 1 } },
          Hash.new(0), Pair.new(1, [2]), Spot.new(1), 1...3, Set[1], 2r / 3, String, Kernel]
values.each { |value| p Marshal.dump(value) }
copy = Marshal.load(Marshal.dump(values))
p copy, copy == values, copy[17].equal?(copy[18]), copy[17].equal?(shared), copy[21][:missing], copy[15].encoding

node = Node.new
node.name, node.link = "first", node
twin = Marshal.load(Marshal.dump(node))
p Marshal.dump(node), twin.name, twin.link.equal?(twin), twin.equal?(node)
[proc {}, Hash.new { 1 }, Object.new.tap { |own| def own.trick = 1 }].each { |value| p((Marshal.dump(value) rescue $!)) }
p((Marshal.load("nonsense") rescue $!), (Marshal.load("\x04\b[") rescue $!))
