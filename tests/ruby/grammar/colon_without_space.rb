# A colon is a label's only where a key can stand; elsewhere it starts a symbol or ends a ternary's branch.
puts:symbol
p key:1
case :b
when:b then puts "matched"
end
low, high = 1, 2
p(true ? low:high, false ? "a":high)
