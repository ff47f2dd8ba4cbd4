require_relative "attempt"

p ["\0\a\e\x7F", "\0\x7F\xFF".b, "é\xFF", "\u0085\u00A0\u0378\u2028\u{10FFFF}", "\#{a} \#$b #c \"\\"]
p "é😀\n\xFF".dump, "é😀\n".dump.undump, "\xFF".b.dump.undump
p [1e14, 1e15, 1234567890123456.5, 1e16, 1e-4, 1e-5]
p ["a".encoding, "a".b.encoding, :a.to_s.encoding, String.new.encoding, ("a".b + "é").encoding, __ENCODING__]
p Encoding::ISO_8859_1.name, Encoding::SJIS.name, Encoding::UTF_16.dummy?, Encoding.find("ascii"), Encoding::BINARY.names
p "é".b.force_encoding("utf-8"), "é".b.size, "\xFF".valid_encoding?, "é".ascii_only?
p "a\xE3\x81b\xFF".scrub, "a\xFF".scrub("?"), "a\xFF".scrub { |bytes| bytes.bytes.inspect }
p "é\xFF".encode("us-ascii", invalid: :replace, undef: :replace), "é\xFF".encode("utf-8", invalid: :replace, replace: "")

growing = +"a"
p [growing.size, (growing << "é").size, (growing << "\xE3").valid_encoding?, (growing << "\x81\x82").size]
shrinking = +"aéé"
p [shrinking.size, shrinking.chop!.ascii_only?, shrinking.chop!.ascii_only?, shrinking.size]
cut = +"éé"
p [cut.size, cut.setbyte(1, 97), cut.valid_encoding?, cut.size, cut.setbyte(1, 0xA9), cut.valid_encoding?]

attempt { "é" + "\xFF".b }
attempt { "é".encode("us-ascii") }
attempt { "é".b.encode("utf-8") }
attempt { "\xE3a".encode("us-ascii") }
attempt { "a".encode("morse") }
attempt { (+"a").force_encoding("morse") }
attempt { "\xFF".rstrip }
attempt { "unquoted".undump }
