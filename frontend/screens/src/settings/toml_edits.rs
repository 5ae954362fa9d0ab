//! Changing TOML that its owner may also edit. Its comments, order and spelling are kept, as is every
//! value that was not changed.

use std::io;

use serde::Serialize;
use toml::Table;
use toml_edit::{DocumentMut, Item, TableLike};

/// A document's `text`, with the difference between two values written into it.
pub fn updated<T: Serialize>(text: &str, old: &T, new: &T) -> io::Result<String> {
    let table = |value| Table::try_from(value).map_err(io::Error::other);
    let document = |text: &str| text.parse::<DocumentMut>().map_err(io::Error::other);
    let written = document(&toml::to_string(new).map_err(io::Error::other)?)?;

    let mut edited = document(text)?;
    if text.trim().is_empty() {
        edited = written;
    } else {
        carry_over(&table(old)?, &table(new)?, &*written, &mut *edited);
    }
    Ok(edited.to_string())
}

/// Makes each change from `old` to `new` in `edited`. `written` is `new` as it would be laid out.
fn carry_over(old: &Table, new: &Table, written: &dyn TableLike, edited: &mut dyn TableLike) {
    let (nothing, blank) = (Table::new(), toml_edit::Table::new());
    let mut keys = Vec::from_iter(old.keys().chain(new.keys()));
    keys.sort_unstable();
    keys.dedup();

    for key in keys
        .into_iter()
        .filter(|key| old.get(*key) != new.get(*key))
    {
        let [old, new] = [old, new].map(|table| table.get(key).and_then(toml::Value::as_table));
        match (edited.get_mut(key), written.get(key)) {
            (Some(item), fresh) if item.is_table_like() && (old.is_some() || new.is_some()) => {
                let fresh = fresh.and_then(Item::as_table_like).unwrap_or(&blank);
                let [old, new] = [old, new].map(|table| table.unwrap_or(&nothing));
                if let Some(inner) = item.as_table_like_mut() {
                    carry_over(old, new, fresh, inner);
                }
                if new.is_empty() && is_bare(item) {
                    edited.remove(key);
                }
            }
            (Some(Item::Value(value)), Some(Item::Value(fresh))) => {
                let decor = value.decor().clone();
                value.clone_from(fresh);
                *value.decor_mut() = decor;
            }
            (_, Some(fresh)) => _ = edited.insert(key, fresh.clone()),
            (_, None) => _ = edited.remove(key),
        }
    }
}

/// Whether an item is a table with nothing in it, and no comment above it.
fn is_bare(item: &Item) -> bool {
    let above = (item.as_table()).and_then(|table| table.decor().prefix()?.as_str());
    item.as_table_like().is_some_and(TableLike::is_empty) && !above.unwrap_or("").contains('#')
}
