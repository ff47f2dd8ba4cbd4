# Reading plain data from YAML. Writing it, and dates, times and tagged objects, stop the run.

module Psych
  class Exception < ::RuntimeError; end
  class SyntaxError < Exception; end
  class BadAlias < Exception; end
  class AliasesNotEnabled < BadAlias; end
  class DisallowedClass < Exception; end

  class Reader
    DIGITS = /[0-9](?:[_,]?[0-9])*/
    WHOLE = /\A[-+]?(?:0|(?!0)#{DIGITS}|0[0-7][0-7_]*|0x\h[\h_]*|0b[01][01_]*)\z/
    DECIMAL = /\A[-+]?(?:[0-9][0-9_,]*\.[0-9]*|\.[0-9]+)(?:e[-+][0-9]+)?\z/i
    MOMENT = /\A(?:\d{4}-\d\d?-\d\d?(?:\z|[Tt ]+\d)|[-+]?\d[\d_]*(?::[0-5]?\d){1,2}(?:\.\d*)?\z)/

    def initialize(source, symbols:, aliases:, symbolize_names: false, freeze: false, filename: nil)
      @events = Foldstep.yaml_events(source.respond_to?(:read) ? source.read : source)
      @symbols = symbols
      @aliases = aliases
      @symbolize_names = symbolize_names
      @freeze = freeze
      @anchors = {}
    end

    def first_document(fallback) = @events.empty? ? fallback : node

    def documents
      all = []
      all << node until @events.empty?
      all
    end

    private

    def node
      kind, anchor, tag, text = @events.shift
      Foldstep.unsupported("the YAML tag #{tag}") unless tag.nil? || tag == "str"
      value = case kind
              when "alias" then aliased(anchor)
              when "sequence" then sequence(@anchors[anchor] = [])
              when "mapping" then mapping(@anchors[anchor] = {})
              else @anchors[anchor] = kind == "plain" && !tag ? scalar(text) : text
              end
      @freeze ? value.freeze : value
    end

    def ended? = @events.first.first == "end" && @events.shift

    def aliased(anchor)
      return @anchors[anchor] if @aliases

      raise AliasesNotEnabled, "Alias parsing was not enabled. " \
                               "To enable it, pass `aliases: true` to `Psych::load` or `Psych::safe_load`."
    end

    def sequence(list)
      list << node until ended?
      list
    end

    def mapping(table)
      enter(table, node, node) until ended?
      table
    end

    def enter(table, key, value)
      merged = Array === value ? value.reverse : [value]
      return table.update(*merged) if key == "<<" && merged.all?(Hash)

      table[@symbolize_names && String === key ? key.to_sym : key] = value
    end

    def scalar(text)
      case text
      when /\A(?:~|null|)\z/i then nil
      when /\A(?:true|yes|on)\z/i then true
      when /\A(?:false|no|off)\z/i then false
      when /\A[-+]?\.inf\z/i then text.start_with?("-") ? -Float::INFINITY : Float::INFINITY
      when /\A\.nan\z/i then Float::NAN
      when /\A:(["'])(.*)\1\z/ then symbol(Regexp.last_match(2))
      when /\A:./ then symbol(text[1..])
      when WHOLE then Integer(text.delete("_,"))
      when DECIMAL then text.delete("_,").sub(/\.(?!\d)/, ".0").to_f
      when MOMENT then Foldstep.unsupported("dates and times in YAML")
      else text
      end
    end

    def symbol(name) = @symbols ? name.to_sym : raise(DisallowedClass, "Tried to load unspecified class: Symbol")
  end
  private_constant :Reader

  class << self
    def safe_load(source, permitted_classes: [], aliases: false, fallback: nil, **options)
      Reader.new(source, symbols: permitted_classes.include?(Symbol), aliases:, **options).first_document(fallback)
    end

    def load(source, permitted_classes: [Symbol], **options) = safe_load(source, permitted_classes:, **options)
    def unsafe_load(source, fallback: false, **options) = load(source, aliases: true, fallback:, **options)

    def load_stream(source, **options, &block)
      documents = Reader.new(source, symbols: true, aliases: true, **options).documents
      block ? documents.each(&block) : documents
    end

    def load_file(path, **options) = load(File.read(path), **options)
    def safe_load_file(path, **options) = safe_load(File.read(path), **options)
    def unsafe_load_file(path, **options) = unsafe_load(File.read(path), **options)
  end

  Foldstep.lacks(singleton_class, "dump safe_dump dump_stream parse parse_file parse_stream to_json add_tag")
end

Foldstep.lacks(Object, "to_yaml")
YAML = Psych
