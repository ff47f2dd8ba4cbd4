def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

Coin = Data.define(:value, :metal) do
  def initialize(value:, metal: :copper) = super(value: Integer(value), metal:)
  def double = with(value: value * 2)
end
coin = Coin.new("5")
p coin, coin.double, Coin[value: 1, metal: :gold], coin.to_h, Coin.members, coin.frozen?, coin.dup.frozen?
p coin == Coin.new(5), coin.eql?(Coin.new(5, :tin)), {coin => 1}[Coin.new(5)], coin.with.equal?(coin)
p Data.define.new, Data.define(:a).new(1), coin.respond_to?(:value=), coin.respond_to?(:each)

case coin
in Coin[value, _] then p value
end
case coin
in {metal:} then p metal
end

Pair = Data.define(:left, :right)
p Pair.new(1, 2), Pair.new(right: 1, left: 2)
attempt { Pair.new(1) }
attempt { Pair.new }
attempt { Pair.new(1, 2, 3) }
attempt { Pair.new(left: 1, right: 2, up: 3) }
attempt { Pair.new(1, 2).with(3) }
attempt { Pair.new(1, 2).with(up: 3) }
attempt { Pair.new(1, 2).instance_variable_set(:@a, 1) }
attempt { Data.define(:a=) }
attempt { Data.new }
