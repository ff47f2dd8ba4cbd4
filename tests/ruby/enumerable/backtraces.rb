def frames
  yield
rescue StandardError => e
  puts e.backtrace_locations.map(&:label).take_while { it != "Object#frames" }.join(" < ")
end

nothing = nil
frames { [1].inject(0) { raise } }
frames { [1, nil].inject(:+) }
frames { [1, nil].inject(&:+) }
frames { [1, nil].sum }
frames { { a: 1 }.sum }
frames { { a: 1 }.map { raise } }
frames { (1..2).sum { nil } }
frames { ("a".."c").each_slice(2) { raise } }
frames { [1, nothing].max }
frames { [1, nothing].itself.max }
frames { [1].map.with_index { raise } }
frames { [1].each_with_index.map { raise } }
frames { (1..).lazy.map { raise }.select { true }.first(1) }
frames { Enumerator.new { it << 1 }.map { raise } }
frames { Enumerator.new { raise }.next }
frames { [].each.next }
