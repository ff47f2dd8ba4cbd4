require "stringio"

def attempt
  p yield
rescue Exception => e
  puts "#{e.class}: #{e.message}"
end

puts
puts [], [1, [2, nil]], "ends\n", nil, :a, 1.5
cycle = [1]
puts cycle << cycle
p print("a", 1, nil, "\n"), p, p(1, 2), putc("xy"), putc(10), printf("%03d\n", 7), $stdout.write("a", :b, "\n")
$stdout << "x" << 1 << "\n"
1.display
p STDOUT.external_encoding, StringIO.new.external_encoding, STDOUT.set_encoding("UTF-8"), STDIN.fileno, $stdout.flush, gets, $stdin.read
attempt { readline }
attempt { $stdout = 1 }
attempt { $stdout.gets }

$stdout = captured = StringIO.new
puts "kept"
p :too
$stdout = STDOUT
p captured.string

$stdin = StringIO.new("3\nfour\n")
p gets.to_i, gets(chomp: true), gets

text = StringIO.new("one\r\ntwo é\n\n\nthree")
p text.gets(chomp: true), text.lineno, text.getc, text.gets("o"), text.read(2), text.pos, text.rewind, text.gets(2)
p text.gets(""), text.eof?, text.read, text.read, text.read(1), text.getc, text.seek(-5, IO::SEEK_END), text.each_char.to_a
p text.tap(&:rewind).readlines(chomp: true), text.tap(&:rewind).map(&:size), text.tap(&:rewind).gets(nil)
attempt { text.readline }
attempt { text.read(-1) }
attempt { StringIO.new("a".freeze).write("b") }
attempt { text.close.then { text.read } }
p StringIO.new(+"abc").tap { _1.write("X") }.string, StringIO.new(+"abc", "a").tap { _1.puts 1 }.string

p File.open("poem.txt") { |file| [file.gets, file.lineno, file.path, file.size, file] }
p File.read("poem.txt"), File.read("poem.txt", 4, 2), File.readlines("poem.txt", chomp: true), File.foreach("poem.txt").first(1)
p File.exist?("poem.txt"), File.file?("."), File.directory?("."), File.size("poem.txt"), File.exist?("none.txt")
attempt { File.read("none.txt") }
attempt { File.open("none/deeper.txt", "w") }
attempt { File.open("poem.txt", "q") }
attempt { File.open("poem.txt") { _1.write("x") } }
attempt { File.open("poem.txt", &:itself).read }
attempt { File.delete("none.txt") }
attempt { File.read(1) }

%w[a/b.tar.gz /a/ / .profile a. a//b].each { |path| p [File.basename(path), File.basename(path, ".*"), File.dirname(path), File.extname(path)] }
p File.join("a/", "/b", ["c"], ""), File.expand_path("../x", "/a/b"), File.split("/a/b"), File.dirname("/a/b/c", 2)
