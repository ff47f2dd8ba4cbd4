# Prints what a block gives, or the error that it raises.
def attempt
  p yield
rescue => error
  puts "#{error.class}: #{error.message}"
end
