//! Bytes to characters.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::Cause;

pub struct Decoded {
    pub text: String,
    pub notice: Option<String>,
    /// Each character stands for the byte of the same number.
    pub raw_bytes: bool,
}

impl Decoded {
    fn new(text: impl Into<String>, notice: Option<String>) -> Decoded {
        Decoded { text: text.into(), notice, raw_bytes: false }
    }
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, Cause> {
    if let Some(text) = utf32(bytes) {
        return Ok(Decoded::new(text, Some("read as UTF-32".into())));
    }
    match Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes)) {
        Some((encoding, mark)) if encoding == UTF_8 => {
            let decoded = eight_bit(&bytes[mark..])?;
            Ok(Decoded { notice: decoded.notice.or(Some("skipped a UTF-8 byte-order mark".into())), ..decoded })
        }
        Some((encoding, mark)) => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
            let text = text.filter(|text| !is_binary(text.as_bytes())).ok_or(Cause::Binary)?;
            Ok(Decoded::new(text, Some(format!("read as {}", encoding.name()))))
        }
        None => eight_bit(bytes),
    }
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (units, []) = bytes.as_chunks::<4>() else { return None };
    let (&mark, units) = units.split_first()?;
    let number = [u32::from_le_bytes, u32::from_be_bytes].into_iter().find(|number| number(mark) == 0xfeff)?;
    units.iter().map(|&unit| char::from_u32(number(unit))).collect()
}

/// Code is mostly ASCII, so in UTF-16 most of every second byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let units = bytes[..bytes.len().min(1024)].as_chunks::<2>().0;
    let mostly_ascii =
        |low: usize| 2 * units.iter().filter(|unit| unit[low] != 0 && unit[1 - low] == 0).count() > units.len();
    [UTF_16LE, UTF_16BE].into_iter().zip(0..).find(|&(_, low)| mostly_ascii(low)).map(|(encoding, _)| (encoding, 0))
}

/// Judged by the control characters near the start, as any data may follow `__END__`.
fn is_binary(bytes: &[u8]) -> bool {
    let code = &bytes[..memchr::memmem::find(bytes, b"\n__END__").unwrap_or(bytes.len()).min(8192)];
    let controls = code.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    code.first() == Some(&0) || (controls > 2 && controls * 20 > code.len())
}

fn eight_bit(bytes: &[u8]) -> Result<Decoded, Cause> {
    if is_binary(bytes) {
        return Err(Cause::Binary);
    }
    let declared = declared_encoding(bytes).filter(|_| !bytes.is_ascii());
    let is_utf8 = |name: &str| name.starts_with("utf-8") || matches!(name, "utf8" | "us-ascii" | "ascii");
    match (declared.filter(|name| !is_utf8(name)), std::str::from_utf8(bytes)) {
        (Some(name), Err(_)) if is_binary_encoding(&name) => {
            Ok(Decoded { text: bytes.iter().map(|&byte| char::from(byte)).collect(), notice: None, raw_bytes: true })
        }
        (Some(name), _) if !is_binary_encoding(&name) => as_declared(bytes, name),
        (_, Ok(text)) => Ok(Decoded::new(text, None)),
        (_, Err(error)) => Ok(as_windows_1252(bytes, error.valid_up_to())),
    }
}

fn as_declared(bytes: &[u8], name: String) -> Result<Decoded, Cause> {
    let label = match name.as_str() {
        "cp932" => "shift_jis",
        "eucjp" | "cp51932" => "euc-jp",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        other => other,
    };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes()).filter(|found| found.is_ascii_compatible());
    let Some(encoding) = encoding else { return Err(Cause::UnknownEncoding(name)) };
    let notice = format!("read as {name}, as its magic comment says; its strings are UTF-8 here");
    Ok(Decoded::new(encoding.decode_without_bom_handling(bytes).0, Some(notice)))
}

/// A file that is mostly UTF-8 keeps that reading for all but its stray bytes.
fn as_windows_1252(bytes: &[u8], first_invalid: usize) -> Decoded {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let valid: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let invalid: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let text: String = if valid >= invalid {
        bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
    } else {
        legacy(bytes).into()
    };
    let line = memchr::memchr_iter(b'\n', &bytes[..first_invalid]).count() + 1;
    let notice = format!("line {line} is not UTF-8; read as Windows-1252 (`# encoding: NAME` on line 1 picks another)");
    Decoded::new(text, Some(notice))
}

/// The name in a `# encoding: NAME` comment on the first line, or on the second after `#!`, in lower case.
pub fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let line = bytes.split(|&byte| byte == b'\n').nth(usize::from(bytes.starts_with(b"#!")))?;
    let comment = String::from_utf8_lossy(line.trim_ascii_start().strip_prefix(b"#")?).to_ascii_lowercase();
    comment.split("coding").skip(1).find_map(|after| {
        let value = after.trim_start().strip_prefix([':', '='])?.trim_start().trim_start_matches('"');
        let name = value.split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c)).next()?;
        let name = ["-unix", "-dos", "-mac"].iter().fold(name, |name, line_ends| name.trim_end_matches(line_ends));
        (!name.is_empty()).then(|| name.to_owned())
    })
}

pub fn is_binary_encoding(name: &str) -> bool {
    matches!(name, "binary" | "ascii-8bit")
}
