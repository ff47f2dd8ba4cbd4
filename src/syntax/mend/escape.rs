//! Backslash escapes in double-quoted text.

/// Decodes the escape that follows a backslash into `bytes`, and returns how much of `text` it took.
pub(super) fn decode(text: &str, bytes: &mut Vec<u8>) -> Result<usize, &'static str> {
    if let Some(digits) = text.strip_prefix('u') {
        return unicode(digits, bytes).map(|length| length + 1);
    }
    let (byte, length) = one_byte(text.as_bytes(), 0)?;
    bytes.push(byte);
    Ok(length)
}

/// `modifiers` counts the `\M-` and `\C-` already read; there can be one of each.
fn one_byte(text: &[u8], modifiers: u8) -> Result<(u8, usize), &'static str> {
    let modified = |prefix: usize, modify: fn(u8) -> u8| {
        let (byte, length) = match text[prefix..] {
            [b'\\', ..] if modifiers < 2 => one_byte(&text[prefix + 1..], modifiers + 1).map(|(b, n)| (b, n + 1))?,
            [byte, ..] if byte.is_ascii() && modifiers < 2 => (byte, 1),
            _ => return Err("invalid control or meta escape"),
        };
        Ok((modify(byte), prefix + length))
    };
    let control: fn(u8) -> u8 = |byte| if byte == b'?' { 0x7f } else { byte & 0x9f };
    match *text {
        [b'0'..=b'7', ..] => Ok(number(text, 8, 3)).map(|(value, length)| (value as u8, length)),
        [b'x', ..] => match number(&text[1..], 16, 2) {
            (_, 0) => Err("invalid hex escape sequence: `\\x` needs one or two hex digits"),
            (value, length) => Ok((value as u8, length + 1)),
        },
        [b'c', ..] => modified(1, control),
        [b'C', b'-', ..] => modified(2, control),
        [b'M', b'-', ..] => modified(2, |byte| byte | 0x80),
        [letter, ..] if letter.is_ascii() && !b"CMu".contains(&letter) => Ok((named(letter), 1)),
        _ => Err("invalid escape"),
    }
}

fn named(letter: u8) -> u8 {
    match letter {
        b'n' => b'\n',
        b't' => b'\t',
        b'r' => b'\r',
        b's' => b' ',
        b'a' => 0x07,
        b'b' => 0x08,
        b'v' => 0x0b,
        b'f' => 0x0c,
        b'e' => 0x1b,
        other => other,
    }
}

/// The value and the count of up to `most` leading digits.
fn number(text: &[u8], radix: u32, most: usize) -> (u32, usize) {
    let digits = text.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    digits.fold((0, 0), |(value, count), digit| (value * radix + digit, count + 1))
}

fn unicode(text: &str, bytes: &mut Vec<u8>) -> Result<usize, &'static str> {
    const INVALID: &str = "invalid Unicode escape sequence: write `\\u00e9` or `\\u{e9}`";
    let mut push = |digits: &str| {
        let (code, count) = number(digits.as_bytes(), 16, 6);
        let character = char::from_u32(code).filter(|_| count == digits.len()).ok_or(INVALID)?;
        bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        Ok(())
    };
    match text.strip_prefix('{') {
        Some(list) => {
            let after = list.trim_start_matches(|c: char| c.is_ascii_hexdigit() || c.is_ascii_whitespace());
            let list = &list[..list.len() - after.strip_prefix('}').ok_or(INVALID)?.len() - 1];
            list.split_ascii_whitespace().try_for_each(push).map(|()| list.len() + 2)
        }
        None => push(text.get(..4).ok_or(INVALID)?).map(|()| 4),
    }
}
