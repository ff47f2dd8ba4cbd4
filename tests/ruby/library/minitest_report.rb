# needs gems: minitest 5.15
ARGV.replace(%w[--seed 7])
require "stringio"

# The lines that differ from one run or Ruby release to the next are left out.
report = StringIO.new
at_exit do
  $stdout = STDOUT
  puts report.string.lines.grep_v(/^Finished in|\.rb:\d+:in |^ {10}/).join.squeeze("\n")
  puts "status #{$!.status}"
  exit!(0) if STDOUT.flush
end
$stdout = report

require "minitest/autorun"

class Shelf
  attr_reader :books

  def initialize(*books) = @books = books
  def ==(other) = books == other.books
  def empty? = books.empty?
  def inspect = "#<Shelf #{books.join(", ")}>"
end

class ShelfTest < Minitest::Test
  def setup = @shelf = Shelf.new("Emma")
  def teardown = @shelf = nil

  def assert_sorted(list) = assert_equal(list.sort, list)

  def test_everything_that_holds
    assert true
    refute nil
    assert_equal Shelf.new("Emma"), @shelf
    refute_equal 1, 2
    assert_nil nil
    refute_nil 1
    assert_empty []
    refute_empty @shelf
    assert_includes 1..3, 2
    refute_includes "abc", "d"
    assert_instance_of Shelf, @shelf
    assert_kind_of Numeric, 1
    assert_match(/b/, "abc")
    refute_match "x", "abc"
    assert_in_delta 0.3, 0.1 + 0.2
    assert_in_epsilon 1000, 1000.5
    assert_operator 1, :<, 2
    assert_predicate 1, :odd?
    assert_respond_to @shelf, :books
    assert_same @shelf, @shelf
    assert_equal "divided by 0", assert_raises(ZeroDivisionError) { 1 / 0 }.message
    assert_raises { raise "anything" }
    assert_throws(:done) { throw :done }
    assert_output("hi\n", /oh/) { puts "hi"; warn "oh no" }
    assert_silent { 1 + 1 }
    assert_equal ["out", "err"], capture_io { print "out"; $stderr.print "err" }
    pass
  end

  def test_assert = assert(nil)
  def test_assert_with_message = assert(false, "my words")
  def test_refute = refute(1)
  def test_equal = assert_equal(1, nil)
  def test_equal_with_message = assert_equal([1], [2], "lists differ")
  def test_equal_long = assert_equal((1..20).to_a, (1..21).to_a)
  def test_equal_lines = assert_equal("one\ntwo\nthree\n", "one\n2\nthree\n")
  def test_equal_alike = assert_equal(Object.new, Object.new)
  def test_not_equal = refute_equal(:a, :a)
  def test_nil = assert_nil(false)
  def test_not_nil = refute_nil(nil)
  def test_empty = assert_empty(@shelf)
  def test_not_empty = refute_empty("")
  def test_includes = assert_includes([1], 2)
  def test_not_includes = refute_includes([1], 1)
  def test_instance_of = assert_instance_of(Numeric, 1)
  def test_not_instance_of = refute_instance_of(Integer, 1)
  def test_kind_of = assert_kind_of(String, 1)
  def test_not_kind_of = refute_kind_of(Numeric, 1)
  def test_match = assert_match("a.c", "abc")
  def test_not_match = refute_match(/b/, "abc")
  def test_delta = assert_in_delta(1, 1.5, 0.1)
  def test_not_delta = refute_in_delta(1, 1.0)
  def test_epsilon = assert_in_epsilon(10, 11)
  def test_operator = assert_operator(2, :<, 1)
  def test_not_operator = refute_operator(1, :<, 2)
  def test_predicate = assert_predicate(2, :odd?)
  def test_not_predicate = refute_predicate(1, :odd?)
  def test_respond_to = assert_respond_to(1, :upcase)
  def test_not_respond_to = refute_respond_to("", :upcase)
  def test_same = assert_same(1, 2)
  def test_not_same = refute_same(1, 1)
  def test_nothing_raised = assert_raises(KeyError, "look") { 1 }
  def test_nothing_of_two_raised = assert_raises(KeyError, TypeError) { 1 }
  def test_other_raised = assert_raises(KeyError) { raise ArgumentError, "other" }
  def test_nothing_thrown = assert_throws(:a) { 1 }
  def test_other_thrown = assert_throws(:a) { throw :b }
  def test_output = assert_output("a") { print "b" }
  def test_not_silent = assert_silent { warn "b" }
  def test_path = assert_path_exists("no such file")
  def test_flunk = flunk
  def test_helper = assert_sorted([2, 1])
  def test_error = raise(IOError, "jammed")
  def test_skip = skip("later")
end

class MockTest < Minitest::Test
  def test_met
    mock = Minitest::Mock.new
    mock.expect(:add, 3, [1, Integer]).expect(:add, 4) { |a, b| a == b }
    assert_equal [3, 4], [mock.add(1, 2), mock.add(2, 2)]
    assert_respond_to mock, :add
    assert_mock mock
  end

  def test_never_called = Minitest::Mock.new.expect(:add, 3, [1]).verify
  def test_wrong_count = Minitest::Mock.new.expect(:add, 3, [1]).add
  def test_wrong_arguments = Minitest::Mock.new.expect(:add, 3, [1]).add(2)
  def test_called_too_often = ([Minitest::Mock.new.expect(:add, 3)] * 2).each { |mock| mock.add }
  def test_unmocked = Minitest::Mock.new.expect(:add, 3).sub

  def test_stub
    text = +"quiet"
    text.stub(:upcase, "LOUD") { assert_equal "LOUD", text.upcase }
    text.stub(:center, ->(width) { width * 2 }) { assert_equal 6, text.center(3) }
    assert_equal "QUIET", text.upcase
  end
end

describe Shelf do
  let(:shelf) { Shelf.new(*titles) }
  let(:titles) { %w[Emma Ulysses] }
  subject { shelf.books }
  before { @log = [:outer] }

  it "meets expectations" do
    _(subject).must_equal titles
    value(shelf).must_be_same_as shelf
    expect(1).must_be :<, 2
    _(1).must_be :odd?
    _(subject).must_include "Emma"
    _(subject).wont_be_empty
    _(nil).must_be_nil
    _(1.0).must_be_close_to 1.0001
    _("abc").must_match(/b/)
    _(1).must_be_kind_of Numeric
    _ { raise KeyError }.must_raise KeyError
    _ { print "a" }.must_output "a"
    _ { throw :up }.must_throw :up
  end

  it("fails") { _(subject.size).must_equal 3 }
  it "has no body"

  describe "#empty?", "when new" do
    let(:titles) { [] }
    before { @log << :inner }
    after { @log.clear }

    it("runs hooks from the outside in") { _(@log).must_equal %i[outer inner] }
    specify { _(shelf).wont_be :empty? }
    it("takes the old style") { capture_io { 1.must_equal 2 } }
  end
end
