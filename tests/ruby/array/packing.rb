def attempt = (p yield rescue puts "#{$!.class}: #{$!.message}")

p [72, 105].pack("c*"), [233, 0x1F600].pack("U*"), [1, -2].pack("s>l<"), [258, 258].pack("nv"), [2**64 - 1].pack("Q")
p [1.5, 1.5].pack("gE"), %w[ab cd ef].pack("a3 A3 Z*"), %w[0110 4a6].pack("B*H*"), %w[0110 4a6].pack("b*h*")
p [1, 2].pack("C x2 C X @5 # and a comment"), [300, 2**70].pack("w*"), ["hello" * 10].pack("m"), ["hi"].pack("m0")
p %w[U C m].map { |template| [template == "m" ? "a" : 65].pack(template).encoding }, [66].pack("C", buffer: +"A")

p "Hi".unpack("C3"), "é😀".unpack("U*"), "\xff\xfe".unpack("s>"), ("\xff" * 8).unpack1("Q"), "?\xc0\0\0".unpack1("g")
p "ab\0cd  ef".unpack("Z*A4a*"), "Hi".unpack("B8H*"), "Hi".unpack("b3h"), "\x82,".unpack("w"), "abc".unpack("x2CX2C@0C")
p "aGVs\nbG8=\n".unpack1("m"), "aGk=".unpack1("m0"), "abc".unpack1("C", offset: 2), "".unpack1("C")

attempt { [1].pack("y") }
attempt { [].pack("C") }
attempt { ["1"].pack("C") }
attempt { [-1].pack("U") }
attempt { [1].pack("C>") }
attempt { "a".unpack("x2") }
attempt { "\xe3".unpack("U") }
attempt { "a".unpack("m0") }
