//! Turning only the wanted fields of a state into JSON, which is many times quicker than all of it.

use std::cell::OnceCell;

use sameseed_kernel::{Described, Parts};
use serde::Serialize;
use serde::ser::{self, Serializer};
use serde_json::{Error, Map, Value};

use crate::fields::IDS;

/// How far into a list's item its id is looked for: in the item, and in its first field.
const ID_DEPTH: u8 = 2;

/// What is wanted of one place in a state.
#[derive(Default)]
pub struct Wanted {
    pub is_whole: bool,
    pub fields: Vec<(String, Self)>,
    /// Of each item, if it is a list.
    pub items: Option<Box<Self>>,
    /// What was first found there, leaving aside `None`, maps and variants with contents, which can be anything.
    pub shape: OnceCell<Shape>,
}

/// What a value is, as its type says.
pub enum Shape {
    Number,
    /// Text, or a truth.
    Plain,
    List,
    /// A variant with nothing in it. Another at the same place may have fields.
    Name,
    /// A struct, with the names of its fields.
    Fields(Vec<String>),
    /// An enum, with the names of its variants. Only a schema tells this.
    Variants(Vec<String>),
}

impl Wanted {
    pub fn field(&self, name: &str) -> Option<&Self> {
        let mut fields = self.fields.iter();
        fields.find_map(|(field, wanted)| field.eq_ignore_ascii_case(name).then_some(wanted))
    }

    /// What is wanted of a field, which is from now on something.
    pub fn want_field(&mut self, name: &str) -> &mut Self {
        let place = self.fields.iter().position(|(field, _)| field == name);
        let place = place.unwrap_or_else(|| {
            self.fields.push((name.into(), Self::default()));
            self.fields.len() - 1
        });
        &mut self.fields[place].1
    }
}

/// A serializer that leaves out the fields that are not wanted.
#[derive(Clone, Copy)]
pub struct Sieve<'a> {
    wanted: Option<&'a Wanted>,
    is_whole: bool,
    id_depth: u8,
}

impl<'a> Sieve<'a> {
    /// Keeps everything.
    pub const WHOLE: Self = Self {
        is_whole: true,
        ..Self::OUTLINE
    };
    /// Keeps no field, but the name of a variant.
    pub const OUTLINE: Self = Self {
        wanted: None,
        is_whole: false,
        id_depth: 0,
    };

    pub fn new(wanted: &'a Wanted) -> Self {
        Self::OUTLINE.within(Some(wanted), 0)
    }

    /// What is wanted of a value or, if JSON cannot hold it, the reason as a string.
    pub fn sift(self, value: &(impl Serialize + ?Sized)) -> Value {
        value.serialize(self).unwrap_or_else(unshowable)
    }

    pub fn is_wanted(self) -> bool {
        self.is_whole || self.wanted.is_some() || self.id_depth > 0
    }

    pub fn field(self, name: &str) -> Self {
        let mut sieve = self.within(self.wanted.and_then(|wanted| wanted.field(name)), 0);
        sieve.is_whole |= self.id_depth > 0 && IDS.contains(&name);
        sieve
    }

    fn within(self, wanted: Option<&'a Wanted>, id_depth: u8) -> Self {
        Self {
            wanted,
            is_whole: self.is_whole || wanted.is_some_and(|wanted| wanted.is_whole),
            id_depth,
        }
    }

    fn found(self, shape: Shape, value: impl Into<Value>) -> Result<Value, Error> {
        if let Some(wanted) = self.wanted {
            _ = wanted.shape.set(shape);
        }
        Ok(value.into())
    }

    /// The items of a tuple may be of different shapes, so it is kept whole and they are not learned.
    fn items(self, is_tuple: bool, variant: Option<&'static str>) -> Result<Items<'a>, Error> {
        self.found(Shape::List, ())?;
        let sieve = match self.wanted.and_then(|wanted| wanted.items.as_deref()) {
            Some(_) if is_tuple => Self::WHOLE,
            wanted => self.within(wanted, wanted.map_or(0, |_| ID_DEPTH)),
        };
        let values = Vec::new();
        Ok(Items {
            sieve,
            variant,
            values,
        })
    }
}

fn unshowable(error: Error) -> Value {
    format!("<{error}>").into()
}

fn in_variant(variant: Option<&str>, value: Value) -> Result<Value, Error> {
    Ok(match variant {
        Some(variant) => Map::from_iter([(variant.into(), value)]).into(),
        None => value,
    })
}

/// The wanted fields of a state, a struct or a map, as they are gathered.
pub struct Sifted<'a> {
    sieve: Sieve<'a>,
    variant: Option<&'static str>,
    pub values: Map<String, Value>,
    /// The names of all its fields, while its shape is being learned.
    names: Option<Vec<String>>,
    is_first: bool,
    key: String,
}

impl<'a> Sifted<'a> {
    pub fn new(sieve: Sieve<'a>) -> Self {
        Self {
            sieve,
            variant: None,
            values: Map::new(),
            names: None,
            is_first: true,
            key: String::new(),
        }
    }

    /// What is wanted of a state's parts and of its level.
    pub fn of(state: &impl Described, sieve: Sieve<'a>) -> Map<String, Value> {
        let mut parts = Self::new(sieve);
        state.parts(&mut parts);
        state.show_level(&mut parts);
        parts.values
    }

    fn of_struct(sieve: Sieve<'a>, variant: Option<&'static str>) -> Result<Self, Error> {
        let is_new = (sieve.wanted).is_some_and(|wanted| wanted.shape.get().is_none());
        Ok(Self {
            variant,
            names: is_new.then(Vec::new),
            ..Self::new(sieve)
        })
    }

    fn sieve_for(&mut self, name: &str) -> Option<Sieve<'a>> {
        if let Some(names) = &mut self.names {
            names.push(name.into());
        }
        let mut sieve = self.sieve.field(name);
        if std::mem::take(&mut self.is_first) {
            sieve.id_depth = self.sieve.id_depth.saturating_sub(1);
        }
        sieve.is_wanted().then_some(sieve)
    }

    fn put(&mut self, name: &str, value: Value) {
        self.values.insert(name.into(), value);
    }

    fn add(&mut self, name: &str, value: &(impl Serialize + ?Sized)) -> Result<(), Error> {
        if let Some(sieve) = self.sieve_for(name) {
            self.put(name, value.serialize(sieve)?);
        }
        Ok(())
    }

    fn finish(self) -> Result<Value, Error> {
        if let Some(names) = self.names {
            self.sieve.found(Shape::Fields(names), ())?;
        }
        in_variant(self.variant, self.values.into())
    }
}

impl Parts for Sifted<'_> {
    fn part(&mut self, name: &'static str, value: &impl Serialize) {
        if let Err(error) = self.add(name, value) {
            self.put(name, unshowable(error));
        }
    }
}

impl ser::SerializeMap for Sifted<'_> {
    type Ok = Value;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.key = match key.serialize(Sieve::WHOLE)? {
            Value::String(text) => text,
            other => other.to_string(),
        };
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        let key = std::mem::take(&mut self.key);
        self.add(&key, value)
    }

    fn end(self) -> Result<Value, Error> {
        self.finish()
    }
}

macro_rules! gather_fields {
    ($($compound:ident),+) => {$(
        impl ser::$compound for Sifted<'_> {
            type Ok = Value;
            type Error = Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<(), Error> {
                self.add(name, value)
            }

            fn skip_field(&mut self, name: &'static str) -> Result<(), Error> {
                self.sieve_for(name);
                Ok(())
            }

            fn end(self) -> Result<Value, Error> {
                self.finish()
            }
        }
    )+};
}

gather_fields!(SerializeStruct, SerializeStructVariant);

/// The items of a list or a tuple, as they are gathered.
pub struct Items<'a> {
    sieve: Sieve<'a>,
    variant: Option<&'static str>,
    values: Vec<Value>,
}

macro_rules! gather_items {
    ($($compound:ident::$method:ident),+) => {$(
        impl ser::$compound for Items<'_> {
            type Ok = Value;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
                if self.sieve.is_wanted() {
                    self.values.push(value.serialize(self.sieve)?);
                }
                Ok(())
            }

            fn end(self) -> Result<Value, Error> {
                in_variant(self.variant, self.values.into())
            }
        }
    )+};
}

gather_items!(
    SerializeSeq::serialize_element,
    SerializeTuple::serialize_element,
    SerializeTupleStruct::serialize_field,
    SerializeTupleVariant::serialize_field
);

macro_rules! keep {
    ($shape:ident: $($method:ident($kind:ty)),+) => {$(
        fn $method(self, value: $kind) -> Result<Value, Error> {
            self.found(Shape::$shape, value)
        }
    )+};
}

impl<'a> Serializer for Sieve<'a> {
    type Ok = Value;
    type Error = Error;
    type SerializeSeq = Items<'a>;
    type SerializeTuple = Items<'a>;
    type SerializeTupleStruct = Items<'a>;
    type SerializeTupleVariant = Items<'a>;
    type SerializeMap = Sifted<'a>;
    type SerializeStruct = Sifted<'a>;
    type SerializeStructVariant = Sifted<'a>;

    keep!(Number: serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64));
    keep!(Number: serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64));
    keep!(Number: serialize_f32(f32), serialize_f64(f64));
    keep!(Plain: serialize_bool(bool), serialize_str(&str));
    keep!(List: serialize_bytes(&[u8]));

    fn serialize_char(self, letter: char) -> Result<Value, Error> {
        self.found(Shape::Plain, letter.to_string())
    }

    fn serialize_none(self) -> Result<Value, Error> {
        Ok(Value::Null)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Value, Error> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<Value, Error> {
        Ok(Value::Null)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Result<Value, Error> {
        Ok(Value::Null)
    }

    fn serialize_unit_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
    ) -> Result<Value, Error> {
        self.found(Shape::Name, variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        value: &T,
    ) -> Result<Value, Error> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<Value, Error> {
        in_variant(Some(variant), value.serialize(self.field(variant))?)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Items<'a>, Error> {
        self.items(false, None)
    }

    fn serialize_tuple(self, _: usize) -> Result<Items<'a>, Error> {
        self.items(true, None)
    }

    fn serialize_tuple_struct(self, _: &'static str, _: usize) -> Result<Items<'a>, Error> {
        self.items(true, None)
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Items<'a>, Error> {
        self.field(variant).items(true, Some(variant))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Sifted<'a>, Error> {
        Ok(Sifted::new(self))
    }

    fn serialize_struct(self, _: &'static str, _: usize) -> Result<Sifted<'a>, Error> {
        Sifted::of_struct(self, None)
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Sifted<'a>, Error> {
        Sifted::of_struct(self.field(variant), Some(variant))
    }
}
