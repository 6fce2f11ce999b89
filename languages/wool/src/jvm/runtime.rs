//! The runtime: the basic classes and their helpers, which are written beside every program.
//!
//! Their source is in `runtime/src`. Their class files are checked in, so that neither building
//! `woolc` nor using it needs Java. `runtime/build` renews them.

use super::ClassFile;
use super::format::Member;

macro_rules! embed {
    ($($name:literal),*) => {
        &[$(($name, include_bytes!(concat!("../../runtime/compiled/wool/", $name, ".class")))),*]
    };
}

#[rustfmt::skip]
const CLASSES: &[(&str, &[u8])] = embed![
    "Object", "IO", "Str",
    "_Box", "_Calls", "_Failure", "_Input", "_Launcher", "_Output", "_Report", "_Text"
];

pub(super) fn class_files() -> Vec<ClassFile> {
    let file = |&(name, bytes): &(&str, &[u8])| ClassFile {
        name: name.into(),
        place: None,
        bytes: bytes.into(),
    };
    CLASSES.iter().map(file).collect()
}

type Method = Member<'static>;

const fn method(class: &'static str, name: &'static str, descriptor: &'static str) -> Method {
    Member {
        class,
        name,
        descriptor,
    }
}

pub(super) const START: Method = method("wool/_Launcher", "start", "(Ljava/lang/Class;)V");
pub(super) const ENTER: Method = method("wool/_Calls", "enter", "()V");
pub(super) const LEAVE: Method = method("wool/_Calls", "leave", "()V");
pub(super) const BOX_INT: Method = method("wool/_Box", "of", "(I)Lwool/Object;");
pub(super) const BOX_BOOLEAN: Method = method("wool/_Box", "of", "(Z)Lwool/Object;");
pub(super) const UNBOX: Method = method("wool/_Box", "open", "(Lwool/Object;)I");
pub(super) const EQUAL: Method = method("wool/Object", "_equal", "(Lwool/Object;Lwool/Object;)Z");
pub(super) const STRING: Method = method("wool/Str", "_constant", "(Ljava/lang/String;)Lwool/Str;");
pub(super) const CONCAT: Method = method("wool/Str", "concat", "(Lwool/Str;)Lwool/Str;");
