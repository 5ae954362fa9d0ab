//! The English that every game's descriptions share.

/// A number with its noun, in the plural unless it reads as 1.
pub fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Text with a capital first letter.
pub fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    let capital = characters.next().into_iter().flat_map(char::to_uppercase);
    capital.chain(characters).collect()
}
