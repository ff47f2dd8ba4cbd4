# Random tokens. They come from a seed that a re-run repeats, so they are for looking at, not for secrets.

module SecureRandom
  SOURCE = Random.new
  ALPHANUMERIC = [*"A".."Z", *"a".."z", *"0".."9"].freeze
  private_constant :SOURCE, :ALPHANUMERIC

  class << self
    Foldstep.lacks self, "uuid_v7"

    def random_bytes(count = nil) = SOURCE.bytes(count || 16)
    alias bytes random_bytes
    def hex(count = nil) = random_bytes(count).bytes.map { |byte| format("%02x", byte) }.join
    def base64(count = nil) = [random_bytes(count)].pack("m0")
    def urlsafe_base64(count = nil, padding = false) = base64(count).tr("+/", "-_").delete(padding ? "" : "=")
    def alphanumeric(count = nil, chars: ALPHANUMERIC) = Array.new(count || 16) { chars[SOURCE.rand(chars.size)] }.join
    def rand(...) = SOURCE.rand(...)
    def random_number(limit = 0) = Range === limit || limit.to_f.positive? ? rand(limit) : rand
    def uuid = "#{hex(4)}-#{hex(2)}-4#{hex(2)[1..]}-#{"89ab"[rand(4)]}#{hex(2)[1..]}-#{hex(6)}"
    alias uuid_v4 uuid
  end
end
