# `return` in a block leaves the whole method; `next` leaves only the block
def first_long(words)
  words.each { |word| return word if word.size > 3 }
  "none"
end

def shorten(words)
  words.map do |word|
    next word if word.size <= 3

    word[0, 3]
  end
end

p first_long(%w[oak maple birch])
p shorten(%w[oak maple birch])
