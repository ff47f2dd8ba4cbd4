# Reading dates and times from text, by a layout or by guessing. Text in a shape that is not known here is the honest
# stop, since Ruby might make something of it.

class Date
  module Text
    ZONES = {
      "z" => 0, "ut" => 0, "utc" => 0, "gmt" => 0, "est" => -5, "edt" => -4, "cst" => -6, "cdt" => -5,
      "mst" => -7, "mdt" => -6, "pst" => -8, "pdt" => -7, "cet" => 1, "cest" => 2, "bst" => 1, "jst" => 9
    }.freeze
    ZONE = "(?<zone>[-+]\\d\\d?(?::?\\d\\d)?|(?:#{ZONES.keys.join("|")})\\b)".freeze
    MONTH = "(?<mon>#{ABBR_MONTHNAMES.compact.join("|")})[a-z]*\\.?".freeze
    WEEKDAY = "(?:#{ABBR_DAYNAMES.join("|")})[a-z]*".freeze
    YEAR = '(?<year>\d{4}|\d\d)'
    DAY = '(?<mday>\d\d?)(?:st|nd|rd|th)?'
    HALF = '(?<half>[ap])\.?m\b\.?'
    HOUR = '(?<hour>\d\d?)(?=:\d|\s*[ap]\.?m\b)'
    SECOND = '(?<sec>\d\d?)(?:[.,](?<sec_fraction>\d+))?'
    CLOCK = "#{HOUR}(?::(?<min>\\d\\d?)(?::#{SECOND})?)?\\s*(?:#{HALF})?\\s*#{ZONE}?".freeze
    SHAPES = [
      "#{YEAR}[-/.](?<mon>\\d\\d?)[-/.]#{DAY}",
      "#{DAY}[-/.](?<mon>\\d\\d?)[-/.](?<year>\\d{4})",
      "#{DAY}[- ]*#{MONTH}(?:[-, ]+#{YEAR})?",
      "#{MONTH} *#{DAY}(?:[, ]+#{YEAR})?",
      "#{MONTH}(?:[, ]+(?<year>\\d{4}))?",
      '(?<year>\d{4})(?<mon>\d\d)(?<mday>\d\d)',
      '(?<year>\d{4})/(?<mon>\d\d?)'
    ].freeze
    SHORTHANDS = {
      "F" => "%Y-%m-%d", "T" => "%H:%M:%S", "X" => "%H:%M:%S", "D" => "%m/%d/%y", "x" => "%m/%d/%y",
      "R" => "%H:%M", "r" => "%I:%M:%S %p", "c" => "%a %b %e %H:%M:%S %Y"
    }.freeze
    # Each key lists the directives that read alike.
    FIELDS = {
      "Y" => '(?<year>-?\d{1,4})', "y" => '(?<year>\d\d)', "m" => "(?<mon>1[0-2]|0?[1-9])", "bBh" => MONTH,
      "de" => ' ?(?<mday>3[01]|[12]\d|0?[1-9])', "j" => '(?<yday>\d{1,3})', "aA" => WEEKDAY,
      "Hk" => ' ?(?<hour>2[0-4]|[01]?\d)', "Il" => " ?(?<hour>1[0-2]|0?[1-9])", "pP" => HALF,
      "M" => '(?<min>[0-5]?\d)', "S" => '(?<sec>60|[0-5]?\d)', "LN" => '(?<sec_fraction>\d+)',
      "zZ" => ZONE, "s" => '(?<seconds>-?\d+)', "%" => "%"
    }.freeze

    module_function

    def offset(zone)
      sign, hours, minutes = zone.match(/\A([-+])(\d\d?):?(\d\d)?\z/)&.captures
      sign ? "#{sign}1".to_i * (hours.to_i * 3600 + minutes.to_i * 60) : ZONES[zone.downcase]&.*(3600)
    end

    def guess(text)
      raise TypeError, "no implicit conversion of #{text.nil? ? "nil" : text.class} into String" unless String === text
      return {} unless text.match?(/\d|\b(#{MONTH}|#{WEEKDAY})/io)

      clock = text.match(/(?:(?<=\d)t)?#{CLOCK}/io)
      rest = clock ? "#{clock.pre_match} #{clock.post_match}" : text
      rest = rest.gsub(/\b(#{WEEKDAY}|at)\b,?/io, "").strip.delete_suffix(",")
      date = SHAPES.lazy.filter_map { |shape| rest.match(/\A#{shape}\z/i) }.first
      Foldstep.unsupported("guessing a date from #{text.inspect}") unless date || (clock && rest.empty?)
      parts([date, clock].compact.map(&:named_captures).reduce(:merge))
    end

    # Nil if the text does not fit.
    def read(text, layout)
      pattern = layout.gsub(/%(.)/) { SHORTHANDS.fetch($1, $&) }.gsub(/%[-:^\d]*(.)|(\s+)|./) do
        letter, gap, literal = $1, $2, $&
        next gap ? "\\s*" : Regexp.escape(literal) unless letter

        FIELDS.find { |letters, _| letters.include?(letter) }&.last || Foldstep.unsupported("%#{letter} in strptime")
      end
      text.match(/\A#{pattern}/i)&.then { |found| parts(found.named_captures) }
    end

    def parts(captures)
      found = captures.compact.transform_keys(&:to_sym)
      half, zone, fraction, year, month = found.values_at(:half, :zone, :sec_fraction, :year, :mon)
      parts = found.except(:half).transform_values(&:to_i)
      parts[:year] += parts[:year] < 69 ? 2000 : 1900 if year&.size == 2
      parts[:mon] = ABBR_MONTHNAMES.index(month.capitalize) if month&.match?(/\D/)
      parts[:hour] = parts[:hour] % 12 + (half.casecmp?("p") ? 12 : 0) if half && parts[:hour]
      parts[:sec_fraction] = Rational(fraction.to_i, 10**fraction.size) if fraction
      zone ? parts.merge(zone:, offset: offset(zone)) : parts
    end

    # Fields before the first one given are those of `now`, and the later ones that are missing are at their least.
    def complete(parts, now)
      if parts[:yday]
        date = Date.ordinal(parts[:year] || now.year, parts[:yday])
        parts = parts.merge(mon: date.mon, mday: date.day)
      end
      names = %i[year mon mday hour min sec]
      first = names.index { |name| parts[name] } or return
      fields = names.zip([0, 1, 1, 0, 0, 0]).map.with_index do |(name, least), at|
        parts[name] || (at < first ? now.public_send(name) : least)
      end
      [*fields.first(5), fields.last + parts.fetch(:sec_fraction, 0)]
    end
  end
  private_constant :Text

  class << self
    def parse(text, *) = from_parts(Text.guess(text))
    def strptime(text, layout = self <= DateTime ? "%FT%T%z" : "%F") = from_parts(Text.read(text, layout))
    def iso8601(text) = from_parts((Text.guess(text) if text.match?(/\A\s*\d{4}-?\d\d-?\d\d(T|\s*\z)/)))
    alias xmlschema iso8601
    alias rfc3339 iso8601

    private

    def from_parts(parts)
      timed = self <= DateTime
      return Time.at(parts[:seconds]).utc.public_send(timed ? :to_datetime : :to_date) if parts&.key?(:seconds)

      usable = parts && (timed || parts.keys.intersect?(%i[year mon mday yday]))
      fields = (usable && Text.complete(parts, Time.now)) || raise(Error, "invalid date")
      timed ? new(*fields, Rational(parts[:offset] || 0, Calendar::SECONDS_A_DAY)) : new(*fields.first(3))
    end
  end
end
