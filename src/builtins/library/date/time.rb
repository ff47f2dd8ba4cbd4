# Reading a Time from text, and the formats of mail and HTTP.

require "date"

class Time
  class << self
    Foldstep.lacks self, "httpdate rfc2822 rfc822 zone_offset"

    def parse(text, now = self.now)
      from_parts(date_text.guess(text), now) || raise(ArgumentError, "no time information in #{text.inspect}")
    end

    def strptime(text, layout, now = self.now)
      parts = date_text.read(text, layout)
      time = parts && from_parts(parts, now)
      time || raise(ArgumentError, "invalid date or strptime format - '#{text}' '#{layout}'")
    end

    def xmlschema(text)
      return parse(text) if text.match?(/\A\s*\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/)

      raise ArgumentError, "invalid xmlschema format: #{text.inspect}"
    end
    alias iso8601 xmlschema

    private

    def date_text = Date.const_get(:Text)

    def from_parts(parts, now)
      return at(parts[:seconds]) if parts[:seconds]

      fields = date_text.complete(parts, now) or return
      parts[:zone]&.match?(/\A(z|utc?|-00:?00)\z/i) ? utc(*fields) : new(*fields, parts[:offset])
    end
  end

  def httpdate = getutc.strftime("%a, %d %b %Y %T GMT")
  def rfc2822 = strftime("%a, %d %b %Y %T #{utc? ? "-0000" : "%z"}")
  alias rfc822 rfc2822
end
