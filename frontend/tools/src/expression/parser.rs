//! Parsing an expression, and checking the first word of each path in it.
//!
//! ```text
//! any     = all {"or" all}
//! all     = test {"and" test}
//! test    = "not" test | "(" any ")" | ("any" | "all") "(" path "," any ")" | "changed" "(" path ")"
//!         | value ("==" | "!=") name | sum comparison sum | value
//! sum     = product {("+" | "-") product}
//! product = term {("*" | "/") term}
//! term    = number | value | "-" term | "(" sum ")" | "change" "(" path ")"
//!         | "count" "(" path ["," any] ")"
//! value   = path | "before" "(" path ")"
//! path    = word {"." word | "[" (number | any) "]"}
//! ```
//!
//! A feature of a world is a path of one word.

use super::tokens::{self, Token};
use super::{
    Amount, Comparison, Condition, ExpressionError, Operation, Path, Segment, Word, suggestion,
};

/// Keeps the parser's recursion shallow.
const MOST_TOKENS: usize = 400;
/// Each test of a list within another's multiplies the work.
const MOST_LISTS: usize = 3;

const COMPARISONS: [(&str, Comparison); 6] = [
    ("==", f64::eq),
    ("!=", f64::ne),
    ("<", f64::lt),
    ("<=", f64::le),
    (">", f64::gt),
    (">=", f64::ge),
];
const SUBTRACT: Operation = |a, b| a - b;
/// The loosest first.
const OPERATIONS: [[(&str, Operation); 2]; 2] = [
    [("+", |a, b| a + b), ("-", SUBTRACT)],
    [("*", |a, b| a * b), ("/", |a, b| a / b)],
];

/// The words that a path can start with.
pub struct Vocabulary {
    pub game: &'static str,
    /// What such a word is called.
    pub noun: &'static str,
    pub words: Vec<(&'static str, Sort)>,
}

/// What is known of a value beforehand.
pub enum Sort {
    Number,
    /// One or more of these names.
    Name(Vec<String>),
    /// Anything, with anything in it.
    Data,
}

type Parsed<T> = Result<T, ExpressionError>;

/// The condition, and the places in the vocabulary of the words that it uses.
pub fn parse(expression: &str, vocabulary: &Vocabulary) -> Parsed<(Condition, Vec<usize>)> {
    let mut parser = Parser {
        characters: expression.chars().collect(),
        tokens: tokens::split(expression)?,
        next: MOST_TOKENS,
        vocabulary,
        used: Vec::new(),
        lists: 0,
        first_term: None,
    };
    if parser.peek().is_some() {
        return parser.fail(format!(
            "an expression may have at most {MOST_TOKENS} words and signs"
        ));
    }

    parser.next = 0;
    let condition = parser.any()?;
    match parser.peek() {
        None => Ok((condition, parser.used)),
        Some(_) => parser.fail("expected `and`, `or` or the end"),
    }
}

struct Parser<'a> {
    characters: Vec<char>,
    tokens: Vec<(usize, Token)>,
    next: usize,
    vocabulary: &'a Vocabulary,
    used: Vec<usize>,
    /// How many tests of lists this is inside.
    lists: usize,
    /// A value that was read before it was known to start a sum.
    first_term: Option<Amount>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.next).map(|(_, token)| token)
    }

    /// The word or sign so many tokens ahead, or nothing.
    fn word(&self, ahead: usize) -> &str {
        match self.tokens.get(self.next + ahead) {
            Some((_, Token::Word(word))) => word,
            _ => "",
        }
    }

    fn column(&self) -> usize {
        let token = self.tokens.get(self.next);
        token.map_or(self.characters.len() + 1, |(column, _)| *column)
    }

    fn fail<T>(&self, problem: impl Into<String>) -> Parsed<T> {
        Err(ExpressionError {
            column: self.column(),
            problem: problem.into(),
        })
    }

    fn take(&mut self, word: &str) -> bool {
        let is_next = self.word(0) == word;
        self.next += usize::from(is_next);
        is_next
    }

    /// Takes a function's name and its opening bracket.
    fn take_call(&mut self, name: &str) -> bool {
        let is_next = self.word(0) == name && self.word(1) == "(";
        self.next += 2 * usize::from(is_next);
        is_next
    }

    fn take_one_of<T: Copy>(&mut self, signs: &[(&str, T)]) -> Option<T> {
        signs
            .iter()
            .find(|(sign, _)| self.take(sign))
            .map(|(_, meaning)| *meaning)
    }

    fn expect<T>(&mut self, sign: &str, inside: T) -> Parsed<T> {
        match self.take(sign) {
            true => Ok(inside),
            false => self.fail(format!("expected `{sign}`")),
        }
    }

    /// Whether the token so far ahead goes on with an amount.
    fn is_operator(&self, ahead: usize) -> bool {
        let (word, operations) = (self.word(ahead), OPERATIONS.as_flattened());
        operations.iter().any(|(sign, _)| *sign == word)
            || COMPARISONS.iter().any(|(sign, _)| *sign == word)
    }

    fn any(&mut self) -> Parsed<Condition> {
        self.joined("or", |parser| {
            parser.joined("and", Self::test).map(Condition::All)
        })
        .map(Condition::Any)
    }

    fn joined(
        &mut self,
        joint: &str,
        part: fn(&mut Self) -> Parsed<Condition>,
    ) -> Parsed<Vec<Condition>> {
        let mut parts = vec![part(self)?];
        while self.take(joint) {
            parts.push(part(self)?);
        }
        Ok(parts)
    }

    fn test(&mut self) -> Parsed<Condition> {
        let not = |test: Condition| Condition::Not(test.into());
        if self.take("not") {
            return self.test().map(not);
        }
        if self.brackets_hold_a_test() && self.take("(") {
            let inside = self.any()?;
            return self.expect(")", inside);
        }
        for (name, is_all) in [("any", false), ("all", true)] {
            if self.take_call(name) {
                let list = self.data()?;
                self.expect(",", ())?;
                let test = self.test_of_items(")")?;
                return Ok(match is_all {
                    true => not(Condition::Some(list, not(test).into())),
                    false => Condition::Some(list, test.into()),
                });
            }
        }
        if self.take_call("changed") {
            let path = self.data()?;
            return self.expect(")", Condition::Changed(path));
        }

        if self.is_value_ahead() {
            match self.value()? {
                (path, Sort::Name(known)) => return self.naming(path, Some(known)),
                (path, Sort::Data) if self.is_name_ahead() => return self.naming(path, None),
                (path, Sort::Data) if !self.is_operator(0) => return Ok(Condition::True(path)),
                (path, _) => self.first_term = Some(Amount::Field(path)),
            }
        }
        let left = self.amount(0)?;
        match self.take_one_of(&COMPARISONS) {
            Some(compare) => Ok(Condition::Compare(left, compare, self.amount(0)?)),
            None => self.fail("expected a comparison, such as `>= 3`"),
        }
    }

    fn test_of_items(&mut self, closing: &str) -> Parsed<Condition> {
        if self.lists == MOST_LISTS {
            return self.fail(format!(
                "tests of lists may be at most {MOST_LISTS} within each other"
            ));
        }
        self.lists += 1;
        let test = self.any()?;
        self.lists -= 1;
        self.expect(closing, test)
    }

    /// Whether the brackets that open here are around a test, and not the start of an amount.
    fn brackets_hold_a_test(&self) -> bool {
        let mut depth = 0;
        let closing = (0..self.tokens.len() - self.next).find(|ahead| {
            depth += i32::from(self.word(*ahead) == "(") - i32::from(self.word(*ahead) == ")");
            depth <= 0
        });
        closing.is_none_or(|closing| !self.is_operator(closing + 1))
    }

    /// A shell may have eaten the quotes, so a lone word will do for a name.
    fn is_name_ahead(&self) -> bool {
        let word = self.word(1);
        let is_lone = word.starts_with(char::is_alphabetic)
            && !word.contains('.')
            && !matches!(self.word(2), "(" | "[")
            && !self.is_operator(2);
        let is_quoted = matches!(self.tokens.get(self.next + 1), Some((_, Token::Text(_))));
        matches!(self.word(0), "==" | "!=") && (is_lone || is_quoted)
    }

    fn naming(&mut self, path: Path, known: Option<&Vec<String>>) -> Parsed<Condition> {
        let subject = &path.typed.text;
        let Some(is_wanted) = self.take_one_of(&[("==", true), ("!=", false)]) else {
            return self.fail(format!("{subject} is a name, so it takes `==` or `!=`"));
        };
        let text = match self.peek() {
            Some(Token::Text(name) | Token::Word(name)) => name.clone(),
            _ => String::new(),
        };
        if let Some(known) = known.filter(|known| !known.contains(&text)) {
            return self.fail(format!("{subject} is one of: {}", known.join(", ")));
        }

        let column = self.column();
        let is = Condition::Is(path, Word { text, column });
        self.next += 1;
        Ok(match is_wanted {
            true => is,
            false => Condition::Not(is.into()),
        })
    }

    /// An amount joined by the operations from the nth loosest on.
    fn amount(&mut self, looseness: usize) -> Parsed<Amount> {
        let Some(operations) = OPERATIONS.get(looseness) else {
            return self.term();
        };
        let mut amount = self.amount(looseness + 1)?;
        while let Some(operate) = self.take_one_of(operations) {
            amount = Amount::Combine(amount.into(), operate, self.amount(looseness + 1)?.into());
        }
        Ok(amount)
    }

    fn term(&mut self) -> Parsed<Amount> {
        let less =
            |whole: Amount, part: Amount| Amount::Combine(whole.into(), SUBTRACT, part.into());
        if let Some(term) = self.first_term.take() {
            return Ok(term);
        }
        if self.take("-") {
            return Ok(less(Amount::Number(0.0), self.term()?));
        }
        if self.take("(") {
            let inside = self.amount(0)?;
            return self.expect(")", inside);
        }
        if self.take_call("change") {
            let now = self.data()?;
            let before = Path {
                is_before: true,
                ..now.clone()
            };
            return self.expect(")", less(Amount::Field(now), Amount::Field(before)));
        }
        if self.take_call("count") {
            let list = self.data()?;
            let test = match self.take(",") {
                true => self.test_of_items(")")?,
                false => self.expect(")", Condition::All(Vec::new()))?,
            };
            return Ok(Amount::Count(list, test.into()));
        }
        if let Some(&Token::Number(number)) = self.peek() {
            self.next += 1;
            return Ok(Amount::Number(number));
        }

        if !self.is_value_ahead() {
            return self.fail(format!("expected a number or a {}", self.vocabulary.noun));
        }
        match self.value()? {
            (Path { typed, .. }, Sort::Name(_)) => Err(ExpressionError {
                column: typed.column,
                problem: format!("{} is a name, not a number", typed.text),
            }),
            (path, _) => Ok(Amount::Field(path)),
        }
    }

    fn is_value_ahead(&self) -> bool {
        let is_amount = matches!((self.word(0), self.word(1)), ("change" | "count", "("));
        self.word(0).starts_with(char::is_alphabetic) && !is_amount
    }

    /// A value that may be a list, or have a history.
    fn data(&mut self) -> Parsed<Path> {
        match self.value()? {
            (path, Sort::Data) => Ok(path),
            (Path { typed, .. }, _) => Err(ExpressionError {
                column: typed.column,
                problem: format!("{} is no list, and does not change", typed.text),
            }),
        }
    }

    fn value(&mut self) -> Parsed<(Path, &'a Sort)> {
        if self.take_call("before") {
            let mut path = self.data()?;
            path.is_before = true;
            return self.expect(")", (path, &Sort::Data));
        }
        if !self.word(0).starts_with(char::is_alphabetic) {
            return self.fail(format!("expected a {}", self.vocabulary.noun));
        }

        let (column, mut segments) = (self.column(), self.fields()?);
        let starts_with = |word| matches!(&segments[0], Segment::Field(it) if it.text == word);
        let (is_state, is_it) = (starts_with("state"), starts_with("it") && self.lists > 0);
        if is_it || is_state && segments.len() > 1 {
            segments.remove(0);
        }
        let is_in_item = self.lists > 0 && !is_state;
        let sort = match segments.first() {
            Some(Segment::Field(first)) if !is_in_item => self.sort_of(first, segments.len())?,
            _ => &Sort::Data,
        };
        while matches!(sort, Sort::Data) && self.take("[") {
            segments.push(self.selection()?);
            if self.word(0).starts_with('.') {
                segments.extend(self.fields()?);
            }
        }

        let text = String::from_iter(&self.characters[column - 1..self.column() - 1]);
        let text = text.trim().into();
        let path = Path {
            typed: Word { text, column },
            is_in_item,
            is_before: false,
            segments,
        };
        Ok((path, sort))
    }

    /// Takes a word, which is some fields with dots between them.
    fn fields(&mut self) -> Parsed<Vec<Segment>> {
        let word = self.word(0).trim_start_matches('.');
        let mut column = self.column() + (self.word(0).len() - word.len());
        let mut fields = Vec::new();
        for text in word.split('.') {
            if text.is_empty() {
                let problem = "expected a field after the dot".into();
                return Err(ExpressionError { column, problem });
            }
            fields.push(Segment::Field(Word {
                text: text.into(),
                column,
            }));
            // Small letters can be more than the capitals that were typed.
            column = (column + text.chars().count() + 1).min(self.characters.len() + 1);
        }
        self.next += 1;
        Ok(fields)
    }

    /// What is between square brackets.
    fn selection(&mut self) -> Parsed<Segment> {
        match self.peek() {
            Some(&Token::Number(index)) if self.word(1) == "]" && index.fract() == 0.0 => {
                self.next += 2;
                Ok(Segment::Index(index as usize))
            }
            _ => self.test_of_items("]").map(Segment::First),
        }
    }

    /// The sort of the word that starts a path of so many.
    fn sort_of(&mut self, first: &Word, length: usize) -> Parsed<&'a Sort> {
        let Vocabulary { game, noun, words } = self.vocabulary;
        let (text, column) = (&first.text, first.column);
        let fail = |problem| Err(ExpressionError { column, problem });
        let Some(place) = (words.iter()).position(|(word, _)| word.eq_ignore_ascii_case(text))
        else {
            let known = Vec::from_iter(words.iter().map(|(word, _)| *word));
            let hint = suggestion(text, &known).unwrap_or_default();
            let known = known.join(", ");
            return fail(format!(
                "there is no {noun} `{text}`; {hint}{game} has: {known}"
            ));
        };

        if !self.used.contains(&place) {
            self.used.push(place);
        }
        match &words[place].1 {
            Sort::Number | Sort::Name(_) if length > 1 => fail(format!("{text} has no fields")),
            sort => Ok(sort),
        }
    }
}
