# Days of the calendar, counted by Julian day number. As in Ruby, the Gregorian calendar begins on 15 October 1582.

class Date
  include Comparable

  class Error < ArgumentError; end

  ITALY = 2_299_161
  MONTHNAMES = [nil, *%w[January February March April May June July August September October November December]].freeze
  DAYNAMES = %w[Sunday Monday Tuesday Wednesday Thursday Friday Saturday].freeze
  ABBR_MONTHNAMES = MONTHNAMES.map { |name| name && name[0, 3] }.freeze
  ABBR_DAYNAMES = DAYNAMES.map { |name| name[0, 3] }.freeze

  module Calendar
    SECONDS_A_DAY = 86_400

    module_function

    # Years run from March here, so that a leap day comes last.
    def number(year, month, day)
      years, months = (year * 12 + month + 57_597).divmod(12)
      julian = day + (153 * months + 2) / 5 + 365 * years + years / 4 - 32_083
      gregorian = julian - years / 100 + years / 400 + 38
      gregorian >= ITALY ? gregorian : julian
    end

    def civil(number)
      centuries, quarters = number >= ITALY ? (4 * number + 128_179).divmod(146_097) : [0, 4 * number + 128_328]
      years, quarters = (quarters | 3).divmod(1461)
      months, fifths = (quarters / 4 * 5 + 2).divmod(153)
      [centuries * 100 + years - 4800 + months / 10, (months + 2) % 12 + 1, fifths / 5 + 1]
    end

    # Nil for a day that does not exist. A negative month or day counts from the end.
    def valid_number(year, month, day)
      month += 13 if month.negative?
      found = day.negative? ? number(year, month + 1, 1) + day : number(year, month, day)
      found if civil(found).then { |parts| parts.first(2) == [year, month] && (day.negative? || parts.last == day) }
    end

    def first_monday(year) = number(year, 1, 4).then { |fourth| fourth - fourth % 7 }
  end
  private_constant :Calendar

  class << self
    def civil(...) = new(...)
    def today = Time.now.to_date
    def jd(number = 0) = new(*Calendar.civil(number))
    def gregorian_leap?(year) = (year % 4).zero? && (!(year % 100).zero? || (year % 400).zero?)
    alias leap? gregorian_leap?
    def valid_civil?(*parts) = parts.all?(Numeric) && !Calendar.valid_number(*parts.map(&:to_i)).nil?
    alias valid_date? valid_civil?

    def ordinal(year = -4712, day = 1)
      date = jd(day.negative? ? Calendar.number(year + 1, 1, 1) + day : Calendar.number(year, 1, 1) + day - 1)
      date.year == year ? date : raise(Error, "invalid date")
    end

    def commercial(year = -4712, week = 1, day = 1)
      monday = Calendar.first_monday(week.negative? ? year + 1 : year) + (week.negative? ? week : week - 1) * 7
      date = jd(monday + (day.negative? ? day + 7 : day - 1))
      date.cwyear == year && day.abs.between?(1, 7) ? date : raise(Error, "invalid date")
    end
  end

  attr_reader :year, :month, :day, :jd
  alias mon month
  alias mday day

  def initialize(year = -4712, month = 1, day = 1, start = ITALY)
    Foldstep.unsupported("another date for the calendar reform") unless start == ITALY
    wrong, = { year:, month:, day: }.find { |_, part| !(Numeric === part) }
    raise TypeError, "invalid #{wrong} (not numeric)" if wrong

    move_to(Calendar.valid_number(year.to_i, month.to_i, day.to_i) || raise(Error, "invalid date"))
  end

  DAYNAMES.each_with_index { |name, index| define_method(:"#{name.downcase}?") { wday == index } }

  def wday = (jd + 1) % 7
  def yday = jd - Calendar.number(year, 1, 1) + 1
  def cwday = jd % 7 + 1
  def cwyear = Calendar.civil(jd - jd % 7 + 3).first
  def cweek = (jd - Calendar.first_monday(cwyear)) / 7 + 1
  def mjd = jd - 2_400_001
  def ajd = moment - Rational(1, 2)
  def start = ITALY.to_f
  def julian? = jd < ITALY
  def gregorian? = !julian?
  def leap? = julian? ? (year % 4).zero? : Date.leap?(year)
  def infinite? = false
  def hash = moment.to_r.hash
  def eql?(other) = Date === other && self == other
  def ===(other) = jd == (Date === other ? other.jd : other)
  def <=>(other) = Date === other ? moment <=> other.moment : (ajd <=> other if Numeric === other)
  def +(days) = dup.advance(numeric(days))
  def -(other) = Date === other ? (moment - other.moment).to_r : self + -numeric(other)
  def <<(months) = self >> -months
  def next_day(days = 1) = self + days
  def prev_day(days = 1) = self - days
  def succ = self + 1
  alias next succ
  def next_month(months = 1) = self >> months
  def prev_month(months = 1) = self << months
  def next_year(years = 1) = self >> years * 12
  def prev_year(years = 1) = self << years * 12
  def upto(last, &block) = step(last, 1, &block)
  def downto(last, &block) = step(last, -1, &block)
  def to_date = self
  def to_time = Time.local(year, month, day)
  def to_datetime = DateTime.new(year, month, day)
  def to_s = format("%.4d-%02d-%02d", year, month, day)
  def iso8601 = to_s
  alias xmlschema iso8601
  def rfc3339 = strftime("%FT%T%:z")
  def rfc2822 = strftime("%a, %-d %b %Y %T %z")
  alias rfc822 rfc2822
  def httpdate = as_time.utc.strftime("%a, %d %b %Y %T GMT")
  def ctime = strftime("%a %b %e %T %Y")
  alias asctime ctime
  def deconstruct_keys(wanted) = (wanted ? wanted & key_names : key_names).to_h { |name| [name, public_send(name)] }

  def >>(months)
    years, index = (year * 12 + month - 1 + numeric(months).floor).divmod(12)
    self + (day.downto(1).lazy.filter_map { |nearest| Calendar.valid_number(years, index + 1, nearest) }.first - jd)
  end

  def step(last, by = 1)
    return to_enum(:step, last, by) unless block_given?

    date = self
    while by.negative? ? date >= last : date <= last
      yield date
      date += by
    end
    self
  end

  def strftime(layout = "%F")
    Foldstep.unsupported("strftime for a date before the Gregorian calendar") if julian?
    as_time.strftime(layout.gsub(/%./) { |directive| directive == "%Z" ? "%:z" : directive })
  end

  def inspect
    number, seconds = (moment * Calendar::SECONDS_A_DAY).divmod(Calendar::SECONDS_A_DAY)
    utc = "#{number}j,#{seconds.floor}s,#{(seconds % 1 * 10**9).floor}n"
    "#<#{self.class}: #{self} ((#{utc}),#{format("%+d", @offset || 0)}s,#{ITALY}j)>"
  end

  protected

  # In days and their fractions, in UTC.
  def moment = jd

  def advance(days)
    Foldstep.unsupported("adding part of a day to a Date") unless days == days.floor
    move_to(jd + days.floor)
  end

  private

  def numeric(count) = Numeric === count ? count : raise(TypeError, "expected numeric")
  def key_names = %i[year month day yday wday]
  def as_time = Time.new(year, month, day, 0, 0, 0, 0)

  def move_to(number)
    @year, @month, @day = Calendar.civil(number)
    @jd = number
    self
  end
end

class DateTime < Date
  def self.now = Time.now.to_datetime
  singleton_class.undef_method :today

  def initialize(year = -4712, month = 1, day = 1, hour = 0, minute = 0, second = 0, offset = 0)
    super(year, month, day)
    raise Error, "invalid date" unless hour.between?(-24, 24) && [minute, second].all?(-60...60)

    @seconds, @offset = 0, seconds_in(offset)
    hour += 24 if hour.negative?
    advance((hour * 3600 + minute % 60 * 60 + second.to_r % 60) / Calendar::SECONDS_A_DAY)
  end

  def hour = @seconds.floor / 3600
  def min = @seconds.floor / 60 % 60
  def sec = @seconds.floor % 60
  def sec_fraction = @seconds % 1
  alias minute min
  alias second sec
  alias second_fraction sec_fraction
  def day_fraction = @seconds / Calendar::SECONDS_A_DAY
  def offset = Rational(@offset, Calendar::SECONDS_A_DAY)
  def zone = strftime("%:z")
  def new_offset(offset = 0) = as_time.localtime(seconds_in(offset)).to_datetime
  def to_date = Date.new(year, month, day)
  def to_time = as_time
  def to_datetime = self
  def to_s = iso8601
  def strftime(layout = "%FT%T%:z") = super
  def iso8601(places = 0) = strftime("%FT%T#{".%#{places}N" if places.positive?}%:z")
  alias xmlschema iso8601
  alias rfc3339 iso8601

  protected

  def moment = jd + day_fraction - offset

  def advance(days)
    whole, @seconds = (@seconds + (days.to_r * Calendar::SECONDS_A_DAY).round(9)).divmod(Calendar::SECONDS_A_DAY)
    move_to(jd + whole)
  end

  private

  def key_names = super + %i[hour min sec sec_fraction zone]
  def as_time = Time.new(year, month, day, hour, min, sec + sec_fraction, @offset)
  def seconds_in(offset) = String === offset ? Text.offset(offset) || 0 : (offset * Calendar::SECONDS_A_DAY).round
end

class Time
  def to_time = self
  def to_date = Date.new(year, month, day)
  def to_datetime = DateTime.new(year, month, day, hour, min, sec + subsec, Rational(utc_offset, 86_400))
end
