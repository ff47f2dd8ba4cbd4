# Among arguments `=>` makes a pair, whatever its key; in a statement it matches the whole left side.
n = 3
p(-n => n + 1, !n => 0)
p [copy = n => 1], copy
-n => negated
p negated
