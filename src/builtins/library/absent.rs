//! Libraries that exist and that foldstep lacks. Requiring one is the honest stop, where any other name that is not
//! found is Ruby's `LoadError`.

/// The standard library, with the gems that come with Ruby.
const STANDARD: &str = "abbrev base64 benchmark bigdecimal bundler cgi continuation coverage csv date debug delegate \
    did_you_mean digest drb erb error_highlight etc expect fcntl fiddle fileutils find forwardable getoptlong io \
    ipaddr irb json logger matrix minitest mkmf monitor mutex_m net nkf objspace observer open-uri open3 openssl \
    optionparser optparse ostruct pathname power_assert prime prism pstore psych pty racc rake random rbconfig rbs \
    rdoc readline reline resolv resolv-replace rexml rinda ripper rss rubygems securerandom set shellwords singleton \
    socket strscan syntax_suggest syslog tempfile test time timeout tmpdir tsort un unicode_normalize uri weakref \
    yaml zlib";

/// Gems that snippets and exercises often ask for.
const GEMS: &str = "action_controller action_view active_model active_record active_support activerecord \
    activesupport algorithms amazing_print ap awesome_print bacon bcrypt byebug capybara chronic colorize \
    colorized_string concurrent curses dotenv dry erubis factory_bot faker faraday ffi gosu haml hashie highline \
    httparty i18n launchy mail mocha money mongoid mysql2 nokogiri numo oj parallel pastel pg pry pry-byebug pry-nav \
    puma rack rails rainbow redis rest-client rest_client rspec rubocop ruby2d sequel shoulda sidekiq simplecov \
    sinatra sorbet-runtime sorted_set sqlite3 terminal-table thor tilt timecop tk tty tty-prompt tzinfo vcr webmock \
    webrick";

pub fn is_known(feature: &str) -> bool {
    let root = feature.split('/').next().unwrap_or(feature);
    STANDARD.split(' ').chain(GEMS.split(' ')).any(|known| known == root)
}
