//! The class file format, as far as Wool needs it. This module knows nothing of Wool.
//!
//! Section numbers here are those of *The Java Virtual Machine Specification*.

mod code;
mod frames;
mod instructions;
mod pool;

pub use code::{Code, Label, MAX_CODE_BYTES, Overflow, assemble};
pub use frames::{MAX_STACK_MAP_BYTES, Slot};
pub use instructions::{Arithmetic, Invoke, Test};
pub use pool::{MAX_CONSTANTS, MAX_TEXT_BYTES, Member, Pool, split_text};

const MAGIC: u32 = 0xCAFE_BABE;
/// Java 8's. From version 51 on, the verifier demands stack map frames.
const VERSION: u16 = 52;

pub const PUBLIC: u16 = 0x01;
pub const PROTECTED: u16 = 0x04;
pub const STATIC: u16 = 0x08;
const SUPER: u16 = 0x20;

/// The bytes of a class file's part. Numbers are big-endian.
#[derive(Default)]
pub struct Bytes(Vec<u8>);

impl Bytes {
    fn u8(&mut self, value: u8) {
        self.0.push(value);
    }

    fn u16(&mut self, value: u16) {
        self.0.extend(value.to_be_bytes());
    }

    /// A count or an offset. One that does not fit belongs to a class that passes a limit, and
    /// such a class is never written.
    fn count(&mut self, value: usize) {
        self.u16(value as u16);
    }

    fn raw(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn with_length(&mut self, bytes: &[u8]) {
        self.raw(&(bytes.len() as u32).to_be_bytes());
        self.raw(bytes);
    }

    /// An attribute in the class file's sense: a named block of bytes (4.7).
    fn attribute(&mut self, pool: &mut Pool, name: &str, content: &Bytes) {
        self.u16(pool.text(name));
        self.with_length(&content.0);
    }
}

/// Entries of varying size, which a class file stores after their number.
#[derive(Default)]
struct Table {
    count: usize,
    entries: Bytes,
}

impl Table {
    /// Counts one more entry, which the caller then writes.
    fn add(&mut self) -> &mut Bytes {
        self.count += 1;
        &mut self.entries
    }

    fn write_to(&self, out: &mut Bytes) {
        out.count(self.count);
        out.raw(&self.entries.0);
    }
}

/// A class file under construction (4.1).
#[derive(Default)]
pub struct ClassWriter {
    pub pool: Pool,
    fields: Table,
    methods: Table,
}

impl ClassWriter {
    pub fn add_field(&mut self, access: u16, name: &str, descriptor: &str) {
        let field = self.fields.add();
        field.u16(access);
        field.u16(self.pool.text(name));
        field.u16(self.pool.text(descriptor));
        Table::default().write_to(field);
    }

    /// Adds a method, whose `code` comes from [`assemble`].
    pub fn add_method(&mut self, access: u16, name: &str, descriptor: &str, code: &Bytes) {
        let method = self.methods.add();
        method.u16(access);
        method.u16(self.pool.text(name));
        method.u16(self.pool.text(descriptor));
        let mut attributes = Table::default();
        attributes.add().attribute(&mut self.pool, "Code", code);
        attributes.write_to(method);
    }

    /// The whole file, unless it needs more than [`MAX_CONSTANTS`]. Each field and each method has
    /// a constant for its name, so their numbers cannot overflow first.
    pub fn finish(mut self, name: &str, parent: &str, source_file: &str) -> Option<Vec<u8>> {
        let mut body = Bytes::default();
        body.u16(PUBLIC | SUPER);
        body.u16(self.pool.class(name));
        body.u16(self.pool.class(parent));
        let (interfaces, mut attributes) = (Table::default(), Table::default());
        let mut source = Bytes::default();
        source.u16(self.pool.text(source_file));
        attributes
            .add()
            .attribute(&mut self.pool, "SourceFile", &source);
        for table in [interfaces, self.fields, self.methods, attributes] {
            table.write_to(&mut body);
        }

        let mut file = Bytes::default();
        file.raw(&MAGIC.to_be_bytes());
        file.u16(0);
        file.u16(VERSION);
        self.pool.write_to(&mut file)?;
        file.raw(&body.0);
        Some(file.0)
    }
}
