# An `unless` with no branch to run loses the memo
readings = [3, nil, 8]

known = readings.reduce([]) do |list, reading|
  list << reading unless reading.nil?
end

p known
