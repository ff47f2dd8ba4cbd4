//! What the rules know about Ruby's own methods. The names that the user chose never matter.

/// A set of method names, separated by spaces.
#[derive(Clone, Copy)]
pub struct Methods(&'static str);

impl Methods {
    pub fn has(self, name: &str) -> bool {
        self.0.split(' ').any(|known| known == name)
    }
}

pub fn is_assertion(name: &str) -> bool {
    name == "expect" || ["assert", "refute", "must_", "wont_"].iter().any(|start| name.starts_with(start))
}

pub const FOLDING: Methods = Methods("inject reduce");

/// They add to a collection in place.
pub const ADDING: Methods = Methods("<< push append unshift prepend concat store merge! update add");

pub const REMOVING: Methods = Methods("delete delete_at pop shift clear");

/// They return a changed copy, and leave their receiver alone.
pub const COPYING: Methods = Methods(
    "+ - * / | & merge union except with succ round upcase downcase capitalize swapcase strip lstrip rstrip chomp \
     chop gsub sub tr squeeze reverse sort sort_by uniq compact flatten rotate shuffle map collect select filter \
     reject transform_values transform_keys",
);

/// Loops, and calls that change or run something.
pub const EFFECTIVE: Methods =
    Methods("times upto downto step reverse_each call new puts print write pop shift clear insert");

pub const DECLARING: Methods =
    Methods("require require_relative attr_reader attr_writer attr_accessor include extend private protected");

pub const LOOKING_UP: Methods = Methods("[] fetch dig find detect send public_send");

pub const PRINTING: Methods = Methods("p pp puts print printf warn display");

/// They make text of a value.
pub const DESCRIBING: Methods = Methods("inspect to_s to_json format sprintf % join");

/// They have an effect that the record does not show, or leave the block.
pub const ACTING: Methods = Methods(
    "raise fail throw exit abort sleep gets next resume yield rand freeze define_method define_singleton_method \
     attr_accessor attr_reader attr_writer const_set include extend require require_relative load write close delete \
     class_eval instance_eval eval send public_send alias_method private",
);

/// They raise on bad input, so they may be called for that alone.
pub const CHECKING: Methods = Methods("fetch Integer Float Rational parse const_get");

/// Called on nil, they show that it is expected.
pub const NIL_AWARE: Methods =
    Methods("nil? ! === to_a to_h to_i to_f to_s is_a? kind_of? instance_of? respond_to? Array & |");

pub const COMPARING: Methods = Methods("== != eql? equal?");

/// Called on a collection, they drop its nils or look for them.
pub const SIFTING: Methods = Methods(
    "compact compact! select select! filter filter! find_all filter_map reject reject! keep_if delete_if delete - \
     grep grep_v find detect index find_index count all? any? none? one? include? partition take_while drop_while ==",
);

/// They have no use for a block.
pub const BLOCKLESS: Methods = Methods(
    "p pp puts print printf warn push append unshift concat first last size length include? keys values join reverse \
     compact flatten take drop to_a assert assert_equal refute",
);

/// Without a block they do something else, and may fail at it, instead of returning an Enumerator.
pub const BLOCK_OPTIONAL: Methods =
    Methods("inject reduce sum count sort min max minmax uniq any? all? none? one? to_h gsub sub zip new index grep");

/// After one of these, a value may differ from run to run.
pub const UNPREDICTABLE: Methods = Methods(
    "rand shuffle shuffle! sample now today object_id __id__ hash uuid hex random_number realtime measure \
     clock_gettime pid",
);

/// Their block answers yes or no.
pub const TESTING: Methods = Methods(
    "select filter find_all reject find detect find_index index count all? any? none? one? partition take_while \
     drop_while keep_if delete_if",
);
