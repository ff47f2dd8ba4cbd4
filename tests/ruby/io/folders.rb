# needs gems: the WebAssembly build lists no `.` or `..`
p Dir.children("shelf").sort
p Dir.entries("shelf/deep").sort
p Dir["shelf/*.txt"], Dir.glob("shelf/**/*.txt"), Dir.glob("shelf/{deep/b,a}.*"), Dir["shelf/*/"]
p Dir.glob("*", base: "shelf"), Dir.glob(["shelf/[^b].txt", "shelf/deep/?.txt"]), Dir["shelf/none/*"]
p Dir.glob(File.join("shelf", "deep", "..", "*.txt"))
p(Dir.glob("shelf/*.txt") { |path| p path })
Dir.each_child("shelf/deep") { |name| p name }
p Dir.empty?("shelf")
begin
  Dir.entries("none")
rescue SystemCallError => error
  p error.class
end
