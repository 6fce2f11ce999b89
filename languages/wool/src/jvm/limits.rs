//! What a class file or a JVM cannot hold, though VROOM can.

use diagnostics::{Diagnostic, FileId, Source};
use ids::IdVec;
use vroom::ir::Location;

use super::format::{MAX_CODE_BYTES, MAX_CONSTANTS, MAX_STACK_MAP_BYTES, MAX_TEXT_BYTES, Overflow};
use crate::typed::{ClassId, Declarations};

/// A method's descriptor may list 255 parameters, and `this` counts as one.
const MAX_FORMALS: usize = 254;
/// Common file systems allow names of 255 bytes. With names this short and no more than
/// [`MAX_FORMALS`], every descriptor fits in a constant.
const MAX_CLASS_NAME: usize = 255 - ".class".len();
/// `java` loads a class's ancestors by recursion, at first on a small stack.
const MAX_ANCESTORS: usize = 100;
const LAST_LINE: usize = u16::MAX as usize;

fn error_at(place: Option<Location>, message: String) -> Diagnostic {
    let fault = Diagnostic::error(message);
    match place {
        Some(Location { file, span }) => fault.in_file(file).at(span, ""),
        None => fault,
    }
}

/// Reports the limits that can be checked before any code is made.
pub(super) fn check_declarations(known: &Declarations, faults: &mut Vec<Diagnostic>) {
    let too_long = |name: &str, place, limit: usize, holder: &str| {
        let length = name.len();
        let message = || format!("this name has {length} characters, and {holder} allows {limit}");
        (length > limit).then(|| error_at(place, message()).help("shorten it"))
    };
    for class in known.classes.ids() {
        let (name, place) = (known.classes.name(class), known.classes.place(class));
        faults.extend(too_long(
            name,
            place,
            MAX_CLASS_NAME,
            "the name of its class file",
        ));
    }
    for attribute in &known.attributes {
        let variable = attribute.variable;
        faults.extend(too_long(
            variable.name,
            variable.place,
            MAX_TEXT_BYTES,
            "the JVM",
        ));
    }
    for method in &known.methods {
        faults.extend(too_long(
            method.name,
            method.place,
            MAX_TEXT_BYTES,
            "the JVM",
        ));
        let count = method.formals.len();
        if let Some(extra) = method.formals.get(MAX_FORMALS) {
            let message =
                format!("the method has {count} parameters, and the JVM allows {MAX_FORMALS}");
            faults.push(error_at(extra.place, message).help("pass some of them in an object"));
        }
    }
    check_ancestors(known, faults);
}

/// Reports the first class of a chain that is too deep, and not its heirs as well.
fn check_ancestors(known: &Declarations, faults: &mut Vec<Diagnostic>) {
    let hierarchy = known.classes.hierarchy();
    let mut ancestors = IdVec::<ClassId, usize>::filled(0, hierarchy.top_down().len());
    for &class in hierarchy.top_down() {
        ancestors[class] = hierarchy
            .parent(class)
            .map_or(0, |parent| ancestors[parent] + 1);
        if ancestors[class] == MAX_ANCESTORS + 1 {
            let message = format!("the class has more than {MAX_ANCESTORS} ancestors");
            let fault = error_at(known.classes.place(class), message);
            faults.push(fault.note("`java` could overflow its stack while it loads them"));
        }
    }
}

/// Warns of each file that has text past the last line that a class file can name.
pub(super) fn check_lines(sources: &[Source], faults: &mut Vec<Diagnostic>) {
    for (file, source) in sources.iter().enumerate() {
        if source.line_of(source.text().trim_end().len()) > LAST_LINE {
            let message = format!("class files cannot name a line after {LAST_LINE}");
            let fault = Diagnostic::warning(message).in_file(FileId::new(file));
            let fault = fault.at(source.line_span(LAST_LINE + 1), "");
            faults.push(fault.note("from here on, a run-time error names only the file"));
        }
    }
}

/// `subject` is the code that is too large, such as "the method".
pub(super) fn too_large(overflow: Overflow, subject: &str, place: Option<Location>) -> Diagnostic {
    let message = match overflow {
        Overflow::Code(bytes) => {
            format!("{subject} needs {bytes} bytes of code, and the JVM allows {MAX_CODE_BYTES}")
        }
        Overflow::StackMap => format!(
            "{subject} has so many branches, variables and nested operands that its stack map \
             passes {MAX_STACK_MAP_BYTES} bytes"
        ),
    };
    error_at(place, message)
}

pub(super) fn too_many_constants(class: Location) -> Diagnostic {
    let message =
        format!("the class needs more than the {MAX_CONSTANTS} constants that the JVM allows");
    error_at(Some(class), message)
        .note("each different name, string and large integer takes at least one")
        .help("move some of its features to another class")
}
