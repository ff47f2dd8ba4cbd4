# Prints the names of CRuby's core modules, methods and constants, and those of the libraries that foldstep has.
#   ruby scripts/cruby_names.rb > src/runtime/classes/cruby_names.txt

def describe(mod, seen)
  return if seen.key?(mod.name)

  constants = mod.constants(false).sort
  seen[mod.name] = {
    "#" => mod.instance_methods(false),
    "-" => mod.private_instance_methods(false),
    "." => mod.singleton_methods(false),
    "::" => constants
  }
  constants.each do |name|
    next if mod.autoload?(name) || %i[Gem DidYouMean ErrorHighlight SyntaxSuggest RubyVM].include?(name)

    value = mod.const_get(name)
    describe(value, seen) if value.is_a?(Module) && value.name
  end
end

$VERBOSE = nil
seen = {}
describe(Object, seen)
seen["Object"]["-"] -= [:describe]

core = Object.constants
%w[date time json stringio forwardable singleton securerandom].each { require it }
(Object.constants - core).sort.each do |name|
  value = Object.const_get(name)
  describe(value, seen) if value.is_a?(Module)
end

seen.sort.each do |module_name, groups|
  groups.each { |mark, names| puts [module_name, mark, *names.sort].join(" ") unless names.empty? }
end
