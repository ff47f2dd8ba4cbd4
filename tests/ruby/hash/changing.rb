def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

def changed(hash = {a: 1, b: 2, c: nil}) = attempt { [yield(hash), hash] }

changed { |hash| [hash.store(:a, 0), hash.delete(:b), hash.delete(:b), hash.delete(:b, &:to_s), hash[:b] = 5] }
changed { |hash| [hash.shift, hash.clear.shift] }
changed { |hash| hash.merge({b: 5}, {d: 6}) { |key, old, new| [key, old, new] } }
changed { |hash| hash.update(d: 4).equal?(hash) }
changed { |hash| [hash.select { |_, value| value }, hash.reject { |key| key == :a }, hash.compact] }
changed { |hash| [hash.select! { true }, hash.compact!.size, hash.reject! { |_, value| value > 1 }] }
changed { |hash| [hash.slice(:b, :z, :a), hash.except(:a), hash.invert, hash.to_a, hash.flatten] }
changed { |hash| [hash.transform_values(&:to_s), hash.transform_keys({a: :z}, &:to_s), hash.to_h { |k, v| [v, k] }] }
changed { |hash| hash.transform_values!(&:nil?).transform_keys!(&:succ) }
changed { |hash| hash.each { |key, _| hash.delete(key == :a ? :b : :z) } }
changed { |hash| hash.each { |key, _| hash[key] = key } }
changed { |hash| [hash.any? { |_, value| value.nil? }, hash.any?([:a, 2]), hash.each_key.to_a, hash.each_value.size] }
changed { |hash| hash.each { |pair| print pair }.size }

changed { |hash| hash.each { hash[:new] = 1 } }
changed { |hash| hash.each { hash.rehash } }
changed { |hash| hash.each(&->(key, value) {}) }
changed { |hash| hash.to_h { 1 } }
changed { |hash| hash.merge(1) }
changed { |hash| hash.freeze.delete(:z) }

word = +"key"
changed({word => 1}) { |hash| word << "!"; [hash["key"], hash.keys.first.frozen?] }
changed({}.compare_by_identity) { |hash| hash[word] = 1; [hash[word.dup], hash.select { true }.compare_by_identity?] }

list = [1]
large = (1..20).to_h { |n| [n, n] }.merge(list => :found)
list << 2
p large[list], large.rehash[list]
(1..18).each { |n| large.delete(n) }
large[0] = 0
p large, large.dup.shift, large[19]
