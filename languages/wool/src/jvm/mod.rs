//! From a checked program to class files for the JVM (section 12).
//!
//! | In Wool | On the JVM |
//! |---|---|
//! | Class `A` | The public class `wool.A` |
//! | An attribute; a method | A protected field; a public method, each of the same name |
//! | A class's initialisers | Its constructor |
//! | `main()` | That method, and a static `main(String[])` that starts it |
//! | The basic classes | The runtime, which is written in Java |

mod branches;
mod class;
mod expr;
mod format;
mod limits;
mod names;
mod runtime;

use diagnostics::{Diagnostic, Source, has_errors};
use ids::IdVec;
use vroom::ir::Location;

use crate::typed::{AttributeId, ClassId, MethodId, Program};
use names::Names;
pub use names::PACKAGE;

/// A compiled class.
#[derive(Debug)]
pub struct ClassFile {
    /// The class's name, without the package.
    pub name: String,
    /// Where the class is declared, unless it belongs to the runtime.
    pub place: Option<Location>,
    /// The file's content.
    pub bytes: Vec<u8>,
}

/// What the code of every class is made from.
struct Context<'p> {
    program: &'p Program<'p>,
    sources: &'p [Source],
    names: Names<'p>,
}

/// What one class declares.
#[derive(Clone, Default)]
struct Features {
    attributes: Vec<AttributeId>,
    methods: Vec<MethodId>,
}

/// The runtime's class files and then the program's, unless it passes one of the JVM's limits.
pub fn class_files(
    program: &Program,
    sources: &[Source],
    faults: &mut Vec<Diagnostic>,
) -> Option<Vec<ClassFile>> {
    let known = &program.declarations;
    limits::check_declarations(known, faults);
    if has_errors(faults) {
        return None;
    }
    limits::check_lines(sources, faults);

    let mut features = IdVec::<ClassId, _>::filled(Features::default(), program.initialisers.len());
    for (id, attribute) in known.attributes.entries() {
        features[attribute.class].attributes.push(id);
    }
    for (id, method) in known.methods.entries() {
        features[method.class].methods.push(id);
    }
    let names = Names::new(known);
    let context = Context {
        program,
        sources,
        names,
    };
    let mut files = runtime::class_files();
    for (class, features) in features.entries() {
        if let Some(place) = known.classes.place(class) {
            files.extend(class::compile(&context, class, place, features, faults));
        }
    }
    (!has_errors(faults)).then_some(files)
}
