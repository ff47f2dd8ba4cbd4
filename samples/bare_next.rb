# A bare `next` makes nil the next memo
scores = [7, -1, 5]

total = scores.inject(0) do |sum, score|
  next if score.negative?

  sum + score
end

puts total
