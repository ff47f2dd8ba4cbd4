//! Unicode's normalization forms.

use unicode_normalization::UnicodeNormalization;

use super::edit::{Edit, pair};
use super::{check_valid, compatibility_error, encoding};
use crate::runtime::{Call, Definer, Encoding, Res, Str, Vm};

pub fn install(string: &mut Definer) {
    pair!(string, "unicode_normalize", 0..=1, normalize, on_self).method("unicode_normalized?", 0..=1, |vm, call| {
        Ok(matches!(normalize(vm, &call.str(vm)?, call)?, Edit::Unchanged).into())
    });
}

fn normalize(vm: &mut Vm, text: &Str, call: &Call) -> Res<Edit> {
    if text.encoding() == Encoding::Binary {
        let message = format!("Unicode Normalization not appropriate for {}", encoding::name(text.encoding()));
        return Err(compatibility_error(vm, message));
    }
    check_valid(vm, text)?;
    let letters = text.text();
    let normalized: String = match call.arg(0).map_or(Some("nfc"), |form| Some(form.as_sym()?.as_str())) {
        Some("nfc") => letters.nfc().collect(),
        Some("nfd") => letters.nfd().collect(),
        Some("nfkc") => letters.nfkc().collect(),
        Some("nfkd") => letters.nfkd().collect(),
        _ => {
            let form = vm.to_s(&call.args[0])?.text();
            return Err(vm.argument_error(format!("Invalid normalization form {form}.")));
        }
    };
    Ok(Edit::to(text, normalized.into()))
}
