# needs gems: RSpec 3.12
require "stringio"

report = StringIO.new
at_exit do
  STDOUT.puts report.string.lines.grep_v(/^Finished in/)
  exit!(0) if STDOUT.flush
end
$stdout, $stderr = report, StringIO.new

require "rspec/autorun"

module Helpers
  def twice(n) = n * 2
end

RSpec.configure do |config|
  config.formatter = :documentation
  config.include Helpers
  config.expect_with(:rspec) { |expectations| expectations.syntax = %i[should expect] }
  config.mock_with(:rspec) { |mocks| mocks.verify_partial_doubles = true }
  config.filter_run_when_matching :focus
  config.before { @trail = [:config] }
end

RSpec::Matchers.define :be_longer_than do |size|
  match { |text| text.size > size && (!limit || text.size <= limit) }
  chain :but_at_most, :limit
  description { "be longer than #{size}" }
end
RSpec::Matchers.define_negated_matcher :exclude, :include

class Kettle
  LITRES = 2

  def self.boil(cups, slowly: false) = [cups, slowly]
  def pour(cups) = "#{cups} cups"
  def ask = gets.chomp
  def announce = puts("ready")
end

RSpec.shared_context "with a size" do
  let(:size) { 3 }
end

RSpec.describe Kettle, "in a kitchen" do
  include_context "with a size"
  subject(:kettle) { described_class.new }
  after { expect(@trail.first).to be :config }

  it("has helpers") { expect(twice(size)).to eq 6 }
  it { is_expected.to respond_to :pour }
  specify { expect("kettle").to be_longer_than(3).but_at_most(9).and exclude("z") }
  it("takes the old syntax") { size.should == 3; [1, 2].should =~ [2, 1]; size.should_not > 4; size.should be_odd }
  it("is skipped by its metadata", skip: "not today") { raise }

  context "when nested" do
    let(:size) { super() + 1 }
    before { @trail << :nested }
    matcher(:be_bigger) { match { |number| number > 3 } }

    specify { expect(size).to be_bigger }
    it("builds on the outer let") { expect([size, @trail]).to eq [4, %i[config nested]] }
    it("knows its example") { |example| expect(example.full_description).to end_with "knows its example" }
  end

  describe ".boil" do
    it "passes keywords through a stub" do
      expect(Kettle).to receive(:boil).with(1, slowly: true).and_call_original
      expect(Kettle.boil(1, slowly: true)).to eq [1, true]
    end

    it "chooses a stub by its arguments" do
      allow(Kettle).to receive(:boil) { |cups| cups * 10 }
      allow(Kettle).to receive(:boil).with(kind_of(String)).and_raise(TypeError)
      expect(Kettle.boil(2)).to eq 20
      expect { Kettle.boil("2") }.to raise_error(TypeError) { |error| expect(error.message).to eq "TypeError" }
    end
  end

  describe "stubs" do
    it "replaces gets and puts" do
      allow(kettle).to receive(:gets).and_return("tea\n", "milk\n")
      expect(kettle).to receive(:puts).with("ready").twice
      expect([kettle.ask, kettle.ask, kettle.announce, kettle.announce]).to eq ["tea", "milk", nil, nil]
    end

    it "reaches any instance" do
      allow_any_instance_of(Kettle).to receive(:pour).and_return("dry")
      expect(Kettle.new.pour(1)).to eq "dry"
    end

    it "changes a constant" do
      stub_const("Kettle::LITRES", 9)
      expect(Kettle::LITRES).to eq 9
    end

    it "follows a chain, yields and answers several messages" do
      cook = double
      allow(cook).to receive_message_chain(:kitchen, :shelf).and_return(:tin)
      allow(cook).to receive(:each).and_yield(1).and_yield(2)
      allow(cook).to receive_messages(name: "Ann", age: 3)
      expect { |probe| cook.each(&probe) }.to yield_successive_args(1, 2)
      expect([cook.kitchen.shelf, cook.name, cook.age]).to eq [:tin, "Ann", 3]
    end

    it "checks the arguments of a verified double" do
      expect { instance_double(Kettle, pour: "").pour }.to raise_error(ArgumentError, /Expected 1, got 0/)
    end

    it "watches one block with two matchers" do
      cups = []
      expect { cups << 1 and kettle.announce }.to change(cups, :size).by(1).and output(/ready/).to_stdout
    end

    it("has put everything back") { expect([Kettle::LITRES, kettle.pour(1), Kettle.boil(1)]).to eq [2, "1 cups", [1, false]] }
  end
end
