//! Upper, lower and title case, by Unicode's rules or ASCII's.

use super::edit::{Edit, pair};
use crate::runtime::{Call, Definer, Encoding, Res, Str, Value, Vm};

pub fn install(string: &mut Definer) {
    pair!(string, "upcase", 0.., upcase);
    pair!(string, "downcase", 0.., downcase);
    pair!(string, "capitalize", 0.., capitalize);
    pair!(string, "swapcase", 0.., swapcase);
}

#[derive(Clone, Copy, PartialEq)]
enum Case {
    Upper,
    Lower,
    Title,
    Swapped,
    Folded,
}

#[derive(Clone, Copy, PartialEq)]
enum Alphabet {
    Unicode,
    Ascii,
    Turkic,
}

pub fn upcase(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    change(vm, text, call.args, Case::Upper)
}

pub fn downcase(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    change(vm, text, call.args, Case::Lower)
}

pub fn capitalize(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    change(vm, text, call.args, Case::Title)
}

pub fn swapcase(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    change(vm, text, call.args, Case::Swapped)
}

/// The form in which `casecmp?` compares.
pub fn fold(vm: &Vm, text: &Str) -> Res<Vec<u8>> {
    convert(vm, text, Case::Folded, Alphabet::Unicode)
}

fn change(vm: &Vm, text: &Str, options: &[Value], case: Case) -> Res<Edit> {
    let names: Vec<&str> = options.iter().map(|option| option.as_sym().map_or("", |name| name.as_str())).collect();
    let (case, alphabet) = match names[..] {
        [] | ["lithuanian"] => (case, Alphabet::Unicode),
        ["ascii"] => (case, Alphabet::Ascii),
        ["turkic"] | ["turkic", "lithuanian"] | ["lithuanian", "turkic"] => (case, Alphabet::Turkic),
        ["fold"] if case == Case::Lower => (Case::Folded, Alphabet::Unicode),
        ["fold"] => return Err(vm.argument_error("option :fold only allowed for downcasing")),
        ["turkic" | "lithuanian", _] => return Err(vm.argument_error("invalid second option")),
        [_, _, _, ..] | ["ascii" | "fold", _] => return Err(vm.argument_error("too many options")),
        _ => return Err(vm.argument_error("invalid option")),
    };
    Ok(Edit::to(text, convert(vm, text, case, alphabet)?))
}

fn convert(vm: &Vm, text: &Str, case: Case, alphabet: Alphabet) -> Res<Vec<u8>> {
    let plain = alphabet == Alphabet::Ascii || (alphabet == Alphabet::Unicode && text.is_ascii());
    if plain || text.encoding() != Encoding::Utf8 {
        return Ok(convert_ascii(text.to_vec(), case));
    }
    let bytes = text.bytes();
    let letters = str::from_utf8(&bytes).map_err(|_| vm.argument_error("input string invalid"))?;
    let mut out = String::with_capacity(letters.len());
    for (at, letter) in letters.char_indices() {
        let case = if case == Case::Title && at > 0 { Case::Lower } else { case };
        match turkic(letter, case).filter(|_| alphabet == Alphabet::Turkic) {
            Some(special) => out.push(special),
            None => push_converted(&mut out, letter, case),
        }
    }
    Ok(out.into())
}

fn convert_ascii(mut bytes: Vec<u8>, case: Case) -> Vec<u8> {
    match case {
        Case::Upper => bytes.make_ascii_uppercase(),
        Case::Lower | Case::Folded => bytes.make_ascii_lowercase(),
        Case::Title => {
            bytes.make_ascii_lowercase();
            bytes.iter_mut().take(1).for_each(u8::make_ascii_uppercase);
        }
        Case::Swapped => bytes.iter_mut().filter(|byte| byte.is_ascii_alphabetic()).for_each(|byte| *byte ^= 0x20),
    }
    bytes
}

fn turkic(letter: char, case: Case) -> Option<char> {
    match (letter, case) {
        ('i', Case::Upper | Case::Title | Case::Swapped) => Some('İ'),
        ('I', Case::Lower | Case::Swapped) => Some('ı'),
        ('İ', Case::Lower | Case::Swapped) => Some('i'),
        _ => None,
    }
}

fn push_converted(out: &mut String, letter: char, case: Case) {
    match (case, letter) {
        (Case::Upper, _) => out.extend(letter.to_uppercase()),
        (Case::Lower, _) => out.extend(letter.to_lowercase()),
        (Case::Title, _) => push_title(out, letter),
        (Case::Swapped, 'ǅ') => out.push_str("dŽ"),
        (Case::Swapped, 'ǈ') => out.push_str("lJ"),
        (Case::Swapped, 'ǋ') => out.push_str("nJ"),
        (Case::Swapped, 'ǲ') => out.push_str("dZ"),
        (Case::Swapped, _) if letter.is_uppercase() => out.extend(letter.to_lowercase()),
        (Case::Swapped, _) => out.extend(letter.to_uppercase()),
        (Case::Folded, 'ı') => out.push(letter),
        // Cherokee alone folds to its capitals.
        (Case::Folded, '\u{13a0}'..='\u{13fd}' | '\u{ab70}'..='\u{abbf}') => out.extend(letter.to_uppercase()),
        (Case::Folded, _) => {
            out.extend(letter.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase));
        }
    }
}

fn push_title(out: &mut String, letter: char) {
    match letter {
        'Ǆ'..='ǆ' => out.push('ǅ'),
        'Ǉ'..='ǉ' => out.push('ǈ'),
        'Ǌ'..='ǌ' => out.push('ǋ'),
        'Ǳ'..='ǳ' => out.push('ǲ'),
        'ŉ' => out.push_str("ʼN"),
        // Georgian has no title case.
        'ა'..='ჿ' => out.push(letter),
        'Ა'..='Ჿ' => out.extend(letter.to_lowercase()),
        // Greek letters keep their iota subscript.
        'ᾀ'..='ᾯ' => out.extend(char::from_u32(letter as u32 | 8)),
        'ᾳ' | 'ᾼ' => out.push('ᾼ'),
        'ῃ' | 'ῌ' => out.push('ῌ'),
        'ῳ' | 'ῼ' => out.push('ῼ'),
        _ => {
            let mut capitals = letter.to_uppercase();
            out.extend(capitals.next());
            out.extend(capitals.flat_map(char::to_lowercase));
        }
    }
}
