require "forwardable"
require "singleton"
require "securerandom"
require "delegate"

def attempt
  p yield
rescue StandardError => e
  puts "#{e.class}: #{e.message.gsub(/0x\h+/, "0x")}"
end

class Playlist
  extend Forwardable
  include Enumerable
  FORMATS = %w[ogg flac]

  def_delegators :@songs, :each, :size, :<<, :[], :[]=
  def_delegator :songs, :first, :opener
  def_delegator "self.class::FORMATS", :join, :formats
  delegate %i[empty? last] => :@songs, clear: :songs

  def initialize = @songs = []
  private attr_reader :songs
end

list = Playlist.new
list << "one" << "two"
list[2] = "three"
p list.size, list.opener, list.opener(2), list.map(&:upcase), list.formats("/"), list.empty?, list.last, list.clear

printer = Object.new.extend(SingleForwardable)
printer.def_delegator :$stdout, :puts, :say
printer.say "hello"

class Settings
  include Singleton
  attr_accessor :level
end

Settings.instance.level = 3
p Settings.instance.level, Class.new(Settings).instance.level
attempt { Settings.new }
attempt { Settings.instance.dup }
attempt { Settings.instance.clone }

class Shouted < SimpleDelegator
  def to_s = "#{super.upcase}!"
end

word = Shouted.new("hey")
p word.to_s, word.size, word == "hey", word.respond_to?(:upcase), word.class, word, word.__getobj__, word.is_a?(String), "#{word}"
attempt { word.nothing }
p Class.new(DelegateClass(Array)) { def initialize = super([1, 2]) }.new.sum

p SecureRandom.hex.size, SecureRandom.hex(3).match?(/\A\h{6}\z/), SecureRandom.alphanumeric(5).match?(/\A[[:alnum:]]{5}\z/)
p SecureRandom.uuid.match?(/\A\h{8}-\h{4}-4\h{3}-[89ab]\h{3}-\h{12}\z/), SecureRandom.uuid == SecureRandom.uuid
p SecureRandom.random_number(10).between?(0, 9), SecureRandom.random_number.class, SecureRandom.rand(1..1), SecureRandom.bytes(3).size
p SecureRandom.base64.size, SecureRandom.urlsafe_base64.size
