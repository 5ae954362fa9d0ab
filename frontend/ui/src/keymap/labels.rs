//! The keys that an action can have, and how keys are written on caps and in the settings file.

use egui::Key;

/// The keys besides letters, digits and function keys that an action can have, each with its stored name.
const NAMED: [(Key, &str); 25] = [
    (Key::Enter, "Enter"),
    (Key::Escape, "Escape"),
    (Key::ArrowUp, "Up"),
    (Key::ArrowDown, "Down"),
    (Key::ArrowLeft, "Left"),
    (Key::ArrowRight, "Right"),
    (Key::Space, "Space"),
    (Key::Tab, "Tab"),
    (Key::Insert, "Insert"),
    (Key::Delete, "Delete"),
    (Key::Home, "Home"),
    (Key::End, "End"),
    (Key::PageUp, "PageUp"),
    (Key::PageDown, "PageDown"),
    (Key::Comma, ","),
    (Key::Period, "."),
    (Key::Minus, "-"),
    (Key::Plus, "+"),
    (Key::Semicolon, ";"),
    (Key::Quote, "'"),
    (Key::Slash, "/"),
    (Key::Backslash, "\\"),
    (Key::OpenBracket, "["),
    (Key::CloseBracket, "]"),
    (Key::Backtick, "`"),
];

/// What is printed on the cap of `key`.
pub fn label(key: Key) -> &'static str {
    match key {
        Key::Escape => "Esc",
        Key::ArrowLeft => "<",
        Key::ArrowRight => ">",
        Key::ArrowUp => "^",
        Key::ArrowDown => "_",
        Key::Insert => "Ins",
        Key::Delete => "Del",
        Key::PageUp => "PgUp",
        Key::PageDown => "PgDn",
        _ => stored_name(key).unwrap_or(key.name()),
    }
}

/// What the settings file calls a key, if an action can have it.
pub fn stored_name(key: Key) -> Option<&'static str> {
    let is_plain = matches!(key.name().as_bytes(), [b'A'..=b'Z' | b'0'..=b'9']);
    let named = NAMED.into_iter().find(|(named, _)| *named == key);
    (named.map(|(_, name)| name)).or((is_plain || is_function_key(key)).then_some(key.name()))
}

/// The key of a stored name, in capitals or not.
pub fn from_stored_name(name: &str) -> Option<Key> {
    let has_name = |key: &Key| stored_name(*key).is_some_and(|own| own.eq_ignore_ascii_case(name));
    Key::ALL.iter().copied().find(has_name)
}

/// Whether it is one of F1 to F12, which type nothing.
pub fn is_function_key(key: Key) -> bool {
    (Key::F1..=Key::F12).contains(&key)
}

/// The key that `key` counts as. Many keyboards have no Delete, or need Shift for a plus.
pub fn twin(key: Key) -> Key {
    match key {
        Key::Backspace => Key::Delete,
        Key::Equals => Key::Plus,
        _ => key,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lettering::Lettering;

    #[test]
    fn the_stored_names_are_these_for_good_and_each_has_a_cap() {
        let letters = ('A'..='Z').chain('0'..='9').map(String::from);
        let functions = (1..=12).map(|number| format!("F{number}"));
        let others = "Enter Escape Up Down Left Right Space Tab Insert Delete Home End PageUp PageDown , . - + ; ' / \\ [ ] `";
        let names: Vec<_> = (letters
            .chain(functions)
            .chain(others.split(' ').map(String::from)))
        .collect();
        let context = egui::Context::default();

        for name in &names {
            let key = from_stored_name(&name.to_lowercase()).unwrap();
            assert_eq!(stored_name(key), Some(name.as_str()));
            assert!(Lettering::can_set(&context, label(key)), "{name}");
        }
        let bindable = Key::ALL.iter().filter_map(|key| stored_name(*key));
        assert_eq!(bindable.count(), names.len());
    }
}
