# Without a block, an iterator returns an Enumerator
def countdown(from)
  return to_enum(:countdown, from) unless block_given?

  from.downto(1) { |n| yield n }
end

countdown(2) { |n| puts n }
p countdown(3).map { |n| n * 10 }

launch = countdown(3)
p launch.next
p launch.next
