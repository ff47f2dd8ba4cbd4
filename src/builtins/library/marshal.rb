# Marshal's format for plain data, which programs mostly use to make deep copies. Other objects are the honest stop.

module Marshal
  MAJOR_VERSION = 4
  MINOR_VERSION = 8

  class Writer
    CONSTANTS = { nil => "0", true => "T", false => "F" }.freeze
    SMALL = (-2**30...2**30)

    attr_reader :bytes

    def initialize
      @bytes, @symbols, @objects = [MAJOR_VERSION, MINOR_VERSION], {}, {}.compare_by_identity
    end

    def write(value)
      return tag(CONSTANTS[value]) if value.nil? || true.equal?(value) || false.equal?(value)
      return tag("i").number(value) if Integer === value && SMALL.cover?(value)
      return symbol(value) if Symbol === value
      return tag("@").number(@objects[value]) if @objects.key?(value)

      @objects[value] = @objects.size
      contents(value)
    end

    protected

    def tag(letter) = tap { @bytes << letter.ord }
    def text(string) = number(string.bytesize).tap { @bytes.concat(string.bytes) }
    def pairs(all) = number(all.size).tap { all.each { |key, value| write(key).write(value) } }

    def number(count)
      return tap { @bytes << (count + 5 * (count <=> 0)) % 256 } if count.between?(-123, 122)

      size = (count.bit_length + 7) / 8
      tap { @bytes.push(size * (count <=> 0) % 256, *Array.new(size) { |at| (count >> at * 8) & 255 }) }
    end

    private

    def symbol(name)
      return tag(";").number(@symbols[name]) if @symbols.key?(name)

      @symbols[name] = @symbols.size
      name.to_s.ascii_only? ? tag(":").text(name.to_s) : tag("I").tag(":").text(name.to_s).pairs(E: true)
    end

    def contents(value)
      raise TypeError, "singleton can't be dumped" unless Module === value || value.singleton_methods(false).empty?
      return named("U", value).write(value.marshal_dump) if value.respond_to?(:marshal_dump)

      case value
      when Integer then big(value)
      when Float then tag("f").text(value.to_s.delete_suffix(".0").sub("Infinity", "inf").downcase)
      when Rational then named("U", value).write([value.numerator, value.denominator])
      when Module then tag(Class === value ? "c" : "m").text(path(value))
      when String, Array, Hash then collection(value)
      when Struct, Data then plain(value) { named("S", value).pairs(value.to_h) }
      when Range then named("o", value).pairs(excl: value.exclude_end?, begin: value.begin, end: value.end)
      when Set then named("o", value).pairs("@hash": Hash.new(false).update(value.to_h { |item| [item, true] }))
      when Proc, Method, Enumerator, Binding then raise TypeError, "no _dump_data is defined for class #{value.class}"
      when Time, Regexp, Complex, Exception, IO, Random then Foldstep.unsupported("Marshal for a #{value.class}")
      else named("o", value).pairs(value.instance_variables.to_h { |name| [name, value.instance_variable_get(name)] })
      end
    end

    def collection(value)
      Foldstep.unsupported("Marshal for a #{value.class}") unless [String, Array, Hash].include?(value.class)
      plain(value) do
        next tag("[").number(value.size).tap { value.each { |item| write(item) } } if Array === value
        next hash_table(value) if Hash === value
        next tag('"').text(value) if value.encoding == Encoding::BINARY

        tag("I").tag('"').text(value).pairs(E: value.encoding == Encoding::UTF_8)
      end
    end

    def hash_table(hash)
      raise TypeError, "can't dump hash with default proc" if hash.default_proc

      Foldstep.unsupported("Marshal for a Hash that compares by identity") if hash.compare_by_identity?
      hash.default.nil? ? tag("{").pairs(hash) : tag("}").pairs(hash).write(hash.default)
    end

    def big(integer)
      digits = integer.abs.digits(65_536)
      tag("l").tag(integer.negative? ? "-" : "+").number(digits.size)
      tap { digits.each { |digit| @bytes.push(*digit.divmod(256).reverse) } }
    end

    def plain(value)
      value.instance_variables.empty? ? yield : Foldstep.unsupported("Marshal for a #{value.class} with variables")
    end

    def named(letter, value) = tag(letter).write(path(value.class).to_sym)
    def path(kind) = kind.name || raise(TypeError, "can't dump anonymous #{kind.class.name.downcase} #{kind}")
  end

  class Reader
    def initialize(data)
      @bytes, @symbols, @objects = data.bytes, [], []
      version = [byte, byte]
      return if version == [MAJOR_VERSION, MINOR_VERSION]

      raise TypeError, "incompatible marshal file format (can't be read)\n" \
                       "\tformat version 4.8 required; #{version.join(".")} given"
    end

    def read
      case letter = byte.chr
      when "0", "T", "F" then Writer::CONSTANTS.key(letter)
      when "i" then number
      when ";" then @symbols[number]
      when "@" then @objects[number]
      when ":" then (@symbols << text.force_encoding("UTF-8").to_sym).last
      when "I" then encoded(read, pairs)
      when '"' then keep(text)
      when "f" then keep(float(text))
      when "l" then keep((byte.chr == "-" ? -1 : 1) * unsigned(number * 2))
      when "c", "m" then keep(Object.const_get(text))
      when "[" then keep([]).tap { |list| number.times { list << read } }
      when "{", "}" then keep({}).update(pairs).tap { |hash| hash.default = read if letter == "}" }
      when "o", "S", "U" then instance(letter, Object.const_get(read.to_s))
      else Foldstep.unsupported("Marshal's type #{letter.inspect}")
      end
    end

    private

    def byte = @bytes.shift || raise(ArgumentError, "marshal data too short")
    def unsigned(size) = (0...size).sum { |at| byte << at * 8 }
    def text = number.times.with_object("".b) { |_, all| all << byte }
    def pairs = number.times.to_h { [read, read] }
    def keep(value) = (@objects << value).last
    def float(text) = { "inf" => Float::INFINITY, "-inf" => -Float::INFINITY, "nan" => Float::NAN }[text] || text.to_f

    def number
      first = (byte ^ 128) - 128
      return first - 5 * (first <=> 0) unless first.abs.between?(1, 4)

      unsigned(first.abs) - (first.negative? ? 256**first.abs : 0)
    end

    def encoded(value, variables)
      Foldstep.unsupported("Marshal for a #{value.class} with variables") unless variables.keys == [:E]
      String === value ? value.force_encoding(variables[:E] ? "UTF-8" : "US-ASCII") : value
    end

    # What cannot be changed once made is made last; anything else first, since its parts may refer to it.
    def instance(letter, kind)
      place = @objects.size
      object = keep(kind == Rational || kind <= Range || kind <= Data ? nil : kind.allocate)
      parts = letter == "U" ? read : pairs
      return @objects[place] = immutable(kind, parts) if object.nil?
      return object.tap { object.marshal_load(parts) } if letter == "U"
      return object.merge(parts[:@hash].keys) if Set === object

      parts.each { |name, value| letter == "S" ? object[name] = value : object.instance_variable_set(name, value) }
      object
    end

    def immutable(kind, parts)
      return Rational(*parts) if kind == Rational
      return kind.new(*parts.values_at(:begin, :end, :excl)) if kind <= Range

      kind.allocate.tap { |record| Data.instance_method(:initialize).bind_call(record, **parts) }
    end
  end
  private_constant :Writer, :Reader

  def self.dump(value, io = nil)
    data = Writer.new.write(value).bytes.each_with_object("".b) { |byte, all| all << byte }
    io.respond_to?(:write) ? io.tap { io.write(data) } : data
  end

  def self.load(source) = Reader.new(source.respond_to?(:read) ? source.read : source).read
end
