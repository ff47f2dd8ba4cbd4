(defined?(LOADED_TIMES) ? LOADED_TIMES : LOADED_TIMES = []) << File.basename(__FILE__)
