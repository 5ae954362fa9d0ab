//! A game's JSON Schemas, and the names that they hold.

use sameseed_kernel::Described;
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use crate::outside::{Answer, Message};

/// Variants are followed this far into each other, since a type may hold itself.
const MOST_DEPTH: usize = 16;

/// Only commands ask for a schema, and the browser has none. Without this, the code that describes every
/// type would be a tenth of its program.
const IS_NEEDED: bool = !cfg!(target_family = "wasm");

/// Of what the game reads.
fn read<T: JsonSchema>() -> Value {
    of::<T>(SchemaSettings::draft2020_12().for_deserialize())
}

/// Of what the game writes.
fn written<T: JsonSchema>() -> Value {
    of::<T>(SchemaSettings::draft2020_12().for_serialize())
}

fn of<T: JsonSchema>(settings: SchemaSettings) -> Value {
    match IS_NEEDED {
        true => settings.into_generator().into_root_schema_for::<T>().into(),
        false => Value::Null,
    }
}

/// Each schema, by the name of what it describes.
pub fn all<G: Described>() -> Value {
    json!({
        "game": G::NAME,
        "command": read::<G::Command>(),
        "view": written::<G::Sight<'static>>(),
        "event": written::<G::Event>(),
        "rules": read::<G::Rules>(),
        "message": written::<Message<G::Sight<'static>, G::Event, G::Command>>(),
        "answer": read::<Answer<G::Command>>(),
    })
}

/// The name of each kind of event.
pub fn events<G: Described>() -> Vec<String> {
    let mut names = variants(&written::<G::Event>());
    names.retain(|name| !name.contains('.'));
    names
}

/// The name of each kind of command, and of each choice within one, such as `act.attack`.
pub fn commands<G: Described>() -> Vec<String> {
    variants(&read::<G::Command>())
}

/// The tables at the top of the rules whose keys are the designer's own.
pub fn keyed_tables<G: Described>() -> Vec<String> {
    let schema = read::<G::Rules>();
    let is_keyed = |table: &Value| {
        table["patternProperties"].is_object() || table["additionalProperties"].is_object()
    };
    let tables = schema["properties"].as_object().into_iter().flatten();
    let keyed = tables.filter(|(_, table)| is_keyed(table));
    keyed.map(|(name, _)| name.clone()).collect()
}

fn variants(root: &Value) -> Vec<String> {
    let mut names = Vec::new();
    gather(root, root, "", MOST_DEPTH, &mut names);
    names.sort();
    names.dedup();
    names
}

/// Adds the variants of every enum in a schema, each after those that it is inside.
fn gather(root: &Value, schema: &Value, outer: &str, depth: usize, names: &mut Vec<String>) {
    let Some(depth) = depth.checked_sub(1) else {
        return;
    };
    let list = |key: &str| schema[key].as_array().into_iter().flatten();
    let fields = |schema: &Value| {
        schema["properties"]
            .as_object()
            .cloned()
            .unwrap_or_default()
    };

    let bare = list("enum").chain([&schema["const"]]);
    names.extend(bare.filter_map(|name| Some(format!("{outer}{}", name.as_str()?))));
    for choice in list("oneOf").chain(list("anyOf")) {
        match Vec::from_iter(fields(choice)).as_slice() {
            [(name, inside)] => {
                names.push(format!("{outer}{name}"));
                gather(root, inside, &format!("{outer}{name}."), depth, names);
            }
            _ => gather(root, choice, outer, depth, names),
        }
    }

    let target = (schema["$ref"].as_str()).and_then(|to| root.pointer(to.strip_prefix('#')?));
    let (own, items) = (fields(schema), schema.get("items"));
    for inside in (own.values().chain(list("prefixItems"))).chain(items.into_iter().chain(target)) {
        gather(root, inside, outer, depth, names);
    }
}
