//! The English that every game and screen shares.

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

/// An error's text as a sentence, with a capital and a full stop.
pub fn sentence(text: &str) -> String {
    let stop = if text.ends_with(['.', '!', '?']) {
        ""
    } else {
        "."
    };
    capitalised(text) + stop
}

/// Some things in a list, as `a, b and c`.
pub fn listed(things: &[String]) -> String {
    match things {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}

/// The values of each key together, in the order in which the keys first come.
pub fn gathered<K: PartialEq, V>(pairs: impl IntoIterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let mut groups = Vec::<(K, Vec<V>)>::new();
    for (key, value) in pairs {
        match groups.iter_mut().find(|(other, _)| *other == key) {
            Some((_, values)) => values.push(value),
            None => groups.push((key, vec![value])),
        }
    }
    groups
}

/// A list in which each thing is named once, as `build a Picket 3 times and start the wave`.
pub fn tallied(things: impl IntoIterator<Item = String>) -> String {
    let groups = gathered(things.into_iter().map(|thing| (thing, ())));
    let words = groups.into_iter().map(|(thing, times)| match times.len() {
        1 => thing,
        2 => format!("{thing} twice"),
        count => format!("{thing} {count} times"),
    });
    listed(&Vec::from_iter(words))
}

/// A way across a map on which `y` grows to the south, as `north-east`.
pub fn bearing([x, y]: [i32; 2]) -> String {
    let parts = [(y, x, ["north", "south"]), (x, y, ["west", "east"])];
    let is_marked = |(along, across, _): &(i32, i32, _)| 2 * along.abs() > across.abs();
    let names = parts.into_iter().filter(is_marked);
    Vec::from_iter(names.map(|(along, _, names)| names[usize::from(along > 0)])).join("-")
}
