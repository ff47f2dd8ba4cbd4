# `rescue` after an assignment guards the value, also in an argument, and its handler takes an `or`.
p n = Integer("x") rescue 0
m = Integer("x") rescue nil or 5
p n, m
