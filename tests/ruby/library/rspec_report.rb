# needs gems: RSpec 3.12
require "stringio"

# The lines that differ from one run or Ruby release to the next are left out.
report = StringIO.new
at_exit do
  $stdout = STDOUT
  puts report.string.lines.grep_v(/^Finished in|\.rb:\d+:in |^ *@@ /)
  puts "status #{$!.status}"
  exit!(0) if STDOUT.flush
end
$stdout = report

require "rspec/autorun"

class Till
  attr_reader :total

  def initialize(printer = nil)
    @printer = printer
    @total = 0
  end

  def add(price) = @total += Integer(price)
  def empty? = total.zero?
  def has_more_than?(amount) = total > amount
  def receipt = @printer.print_line("total", total)
  def inspect = "#<Till #{total}>"
  def self.open = new
end

RSpec::Matchers.define :be_a_multiple_of do |factor|
  match { |number| (number % factor).zero? }
end

RSpec.shared_examples "a collection" do |size|
  it("has #{size}") { expect(subject.size).to eq size }
end

RSpec.describe Till do
  let(:log) { [] }
  before(:all) { @opened = true }
  before { log << :outer }

  it { is_expected.to be_empty }
  it { should_not be_nil }

  describe "#add" do
    subject(:till) { described_class.open }
    let!(:first) { till.add(5) }
    before { log << :inner }
    around { |example| example.run }

    it "meets every matcher" do
      expect([@opened, log]).to eq [true, %i[outer inner]]
      expect(till.total).to eql(5).and be > 4
      expect(till).to be(till).and have_attributes(total: 5)
      expect(till).to have_more_than(4)
      expect(till).to respond_to(:add).with(1).argument
      expect(nil).to be_nil.or be_truthy
      expect(1).to be_a(Integer).and be_an_instance_of(Integer).and be_between(1, 2)
      expect(0.1 + 0.2).to be_within(0.001).of(0.3)
      expect([1, 2, 3]).to include(1, 2).and start_with(1).and end_with(2, 3)
      expect([1, 2, 3]).to contain_exactly(3, 2, 1).and match_array([2, 1, 3]).and all(be_positive)
      expect({ a: 1, b: "x" }).to include(:a, b: /x/).and match(a: 1, b: a_string_starting_with("x"))
      expect("abc").to match(/b/).and include("bc")
      expect(1..5).to cover(3)
      expect(9).to satisfy { |n| n.odd? }.and be_a_multiple_of(3)
      expect { till.add("x") }.to raise_error(ArgumentError, /invalid/)
      expect { till.add(0) }.not_to raise_error
      expect { till.add(1) }.to change(till, :total).from(5).to(6)
      expect { till.add(2) }.to change { till.total }.by(2)
      expect { print "a" }.to output("a").to_stdout
      expect { throw :up, 1 }.to throw_symbol(:up, 1)
      expect { |probe| [1, 2].each(&probe) }.to yield_successive_args(1, 2)
      expect { |probe| 1.tap(&probe) }.to yield_with_args(1)
      expect { |probe| [1, 2].each(&probe) }.to yield_control.twice
    end

    context "when it is wrong" do
      it("eq") { expect(till.total).to eq "5" }
      it("not eq") { expect(1).not_to eq 1 }
      it("eql") { expect(1).to eql 1.0 }
      it("equal") { expect(1).to be 2 }
      it("be true") { expect(nil).to be true }
      it("lines") { expect("one\ntwo\n").to eq "one\n2\n" }
      it("own words") { expect(1).to eq(2), "my words" }
      it { expect(nil).to be_truthy }
      it { expect(1).to be_falsey }
      it { expect(1).to be_nil }
      it { expect(nil).not_to be_nil }
      it { expect(1).to be > 2 }
      it { expect(1).to be_a String }
      it { expect(1).to be_an_instance_of Numeric }
      it { expect(till).to be_empty }
      it { expect(till).not_to have_more_than 1 }
      it { expect(1).to be_hollow }
      it { expect(1).to be_between 2, 3 }
      it { expect(1).to be_within(0.1).of 2 }
      it { expect([1]).to include 1, 2, 3 }
      it { expect([1]).not_to include 1 }
      it { expect("abc").to start_with "b" }
      it { expect("abc").to match "x" }
      it { expect([1, 2]).to contain_exactly 2, 3 }
      it { expect([1, 2]).to all be_odd }
      it { expect(1).to respond_to :upcase }
      it { expect(1).to satisfy("be even", &:even?) }
      it { expect(4).to be_a_multiple_of 3 }
      it { expect(1).to be_odd.and be > 2 }
      it { expect(1).to be_even.or be > 2 }
      it { expect { 1 }.to raise_error KeyError }
      it { expect { raise "a" }.to raise_error KeyError, "b" }
      it { expect { raise "a" }.not_to raise_error }
      it { expect { 1 }.to change(till, :total) }
      it { expect { till.add(1) }.to change(till, :total).by 2 }
      it { expect { till.add(1) }.to change(till, :total).from(5).to 7 }
      it { expect { till.add(1) }.not_to change(till, :total) }
      it { expect { print "a" }.to output("b").to_stdout }
      it { expect { 1 }.to throw_symbol :up }
      it { expect { |probe| [].each(&probe) }.to yield_control }
      it { expect { |probe| 1.tap(&probe) }.to yield_with_args 2 }
      it { expect { |probe| [1].each(&probe) }.to yield_successive_args 1, 2 }
      it("raises") { till.add("x") }

      it "spans lines" do
        expect(till.total)
          .to eq(6)
      end
    end
  end

  describe "with doubles" do
    let(:printer) { double("printer", ready?: true) }
    let(:till) { Till.new(printer) }

    it "stubs and expects" do
      expect(printer).to receive(:print_line).with("total", anything).once.and_return(:printed)
      allow(Till).to receive(:open).and_return(1, 2)
      allow(till).to receive(:add).and_call_original
      expect([printer.ready?, till.receipt, Till.open, Till.open, Till.open, till.add(3)]).to eq [true, :printed, 1, 2, 2, 3]
      expect(till).to have_received(:add).with(3)
      expect(spy("log").tap { |log| log.note(1) }).to have_received(:note).once
    end

    it("puts the methods back") { expect(Till.open).to be_a Till }
    it("an unexpected message") { till.receipt }
    it("a missing message") { expect(printer).to receive(:print_line) }
    it("a forbidden message") { expect(till).not_to receive(:add); till.add(1) }
    it("other arguments") { allow(printer).to receive(:print_line).with(1); till.receipt }
    it("a verified double") { instance_double(Till, refund: 1) }
  end

  it "is not written yet"
  xit("is switched off") { raise }
  it("is skipped") { skip "no time" }
  it("is pending") { pending "a fix"; expect(1).to eq 2 }
  it("was pending") { pending "a fix" }
end

describe Array do
  it_behaves_like "a collection", 0
end
