require_relative "attempt"

["crate", "bière", "a\xFFb\xE3\x81"].each do |text|
  p [text.size, text.bytesize, text[0], text[2], text[-1], text[5], text[-6], text.chr]
  p [text[1, 2], text[5, 1], text[6, 1], text[-2, 9], text[1, -1]]
  p [text[1..], text[..-3], text[1...-1], text[5..], text[6..], text[3..1], text.reverse]
  p [text.byteslice(2), text.byteslice(1, 2), text.byteslice(-2..), text.getbyte(-1), text.getbyte(9)]
end
long = "é" * 500 + "z" + "あ" * 500
p [long[500], long[499, 3], long[-501], long.index("z"), long[1001], long[1001, 1]]
p ["crate"["rat"], "crate"["x"], "k=v"[/(\w)=(\w)/, 2], "k=v"[/(?<key>\w)=/, :key], "k"[/k(x)?/, 1], "crate"[1.9]]

text = +"bottle"
text[0] = "B"
text[1, 2] = "é"
text[-2..] = "s"
text[/t/] = "TT"
text["s"] = text
p text
p [text.slice!(0), text.slice!(1..2), text.slice!(/é/), text.slice!(99), text]
p [text.insert(0, "<"), text.dup.insert(-1, ">"), text.dup.insert(-2, "|")]
p [(+"a").concat("b", 99), (+"a") << 233, (+"z").prepend("x", "y"), (+"abc").bytesplice(1, 1, "é")]
twice = +"ab"
p twice.concat(twice, twice), twice.replace("new"), twice.clear

attempt { (+"a")[5] = "b" }
attempt { (+"a")[0, -1] = "b" }
attempt { (+"a")[5..6] = "b" }
attempt { (+"a")["x"] = "b" }
attempt { (+"a")[/a(b)?/, 1] = "b" }
attempt { (+"a").insert(-5, "b") }
attempt { (+"é").bytesplice(1, 1, "a") }
attempt { "a"[nil] }
attempt { "a" + 1 }
attempt { "a" + nil }
attempt { "a" * -1 }
attempt { +"a" << 0xd800 }
attempt { "a".freeze << "b" }
