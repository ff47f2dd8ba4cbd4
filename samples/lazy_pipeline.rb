# A chain works stage by stage; a lazy one, element by element
words = %w[ant bison cat dingo emu]

eager = words.select { |word| word.size > 3 }
             .map { |word| word.upcase }
             .reduce { |line, word| "#{line}, #{word}" }

lazy = (1..).lazy
            .map { |n| n * n }
            .select { |square| square.even? }
            .first(2)

puts eager
p lazy
