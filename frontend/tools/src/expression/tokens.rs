//! Splitting an expression into words, numbers, strings and signs.

use super::ExpressionError;

/// Each sign as it may be typed, the longer first, and as the parser knows it.
const SIGNS: [(&str, &str); 23] = [
    ("==", "=="),
    ("!=", "!="),
    ("<>", "!="),
    ("<=", "<="),
    (">=", ">="),
    ("&&", "and"),
    ("||", "or"),
    ("≤", "<="),
    ("≥", ">="),
    ("≠", "!="),
    ("=", "=="),
    ("<", "<"),
    (">", ">"),
    ("!", "not"),
    ("(", "("),
    (")", ")"),
    ("[", "["),
    ("]", "]"),
    (",", ","),
    ("+", "+"),
    ("-", "-"),
    ("*", "*"),
    ("/", "/"),
];
/// Editors and chat programs curl quotes.
const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// A sign, or a word in small letters, which may have dots in it.
    Word(String),
    Number(f64),
    Text(String),
}

/// Each token, with the column at which it starts.
pub fn split(expression: &str) -> Result<Vec<(usize, Token)>, ExpressionError> {
    let (mut tokens, mut rest, mut column) = (Vec::new(), expression, 1);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        if !first.is_whitespace() {
            let token;
            (token, length) =
                next(first, rest).map_err(|problem| ExpressionError { column, problem })?;
            tokens.push((column, token));
        }
        column += rest[..length].chars().count();
        rest = &rest[length..];
    }
    Ok(tokens)
}

/// The token at the front, and its length.
fn next(first: char, text: &str) -> Result<(Token, usize), String> {
    let is_in_word = |character: char| character.is_alphanumeric() || "_.".contains(character);
    let word = text
        .split(|character| !is_in_word(character))
        .next()
        .unwrap_or_default();

    if let Some((typed, sign)) = SIGNS.iter().find(|(typed, _)| text.starts_with(typed)) {
        Ok((Token::Word((*sign).into()), typed.len()))
    } else if let Some(inside) = text.strip_prefix(QUOTES) {
        let (quoted, after) = inside
            .split_once(QUOTES)
            .ok_or("this quote is never closed")?;
        Ok((
            Token::Text(quoted.trim().to_lowercase()),
            text.len() - after.len(),
        ))
    } else if first.is_ascii_digit() || first == '.' && !word[1..].starts_with(char::is_alphabetic)
    {
        let number = word
            .parse()
            .map_err(|_| format!("`{word}` is not a number"))?;
        Ok((Token::Number(number), word.len()))
    } else if word.is_empty() {
        Err(format!("`{first}` has no meaning here"))
    } else {
        Ok((Token::Word(word.to_lowercase()), word.len()))
    }
}
