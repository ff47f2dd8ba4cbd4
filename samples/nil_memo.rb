# A `while` loop ends the block, so the memo becomes nil
CRATES = [12, 6]

def pack(bottles)
  CRATES.inject([]) do |packed, size|
    while size <= bottles
      packed << size
      bottles -= size
    end
  end
end

p pack(31)
