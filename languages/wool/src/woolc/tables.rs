//! The symbol tables, as `-d tables` shows them.

use std::io::{self, Write};

use diagnostics::Source;
use ids::IdVec;
use vroom::ir::Location;

use crate::check::Symbols;
use crate::typed::{ClassId, MethodId, Variable};

/// Places stand in this column, unless a declaration is wider.
const PLACE_COLUMN: usize = 48;

/// A symbol, indented by its scope.
#[derive(Clone)]
struct Row {
    text: String,
    place: Option<Location>,
}

/// Writes each class, and under it the symbols that it declares.
pub(super) fn write(symbols: &Symbols, sources: &[Source], out: &mut dyn Write) -> io::Result<()> {
    let known = &symbols.declarations;
    let heading = |class| {
        let mut text = format!("class {}", known.classes.name(class));
        if let Some(parent) = known.classes.hierarchy().parent(class) {
            text += &format!(" inherits {}", known.classes.name(parent));
        }
        let place = known.classes.place(class);
        vec![Row { text, place }]
    };
    let mut tables: IdVec<ClassId, _> = known.classes.ids().map(heading).collect();
    for attribute in &known.attributes {
        tables[attribute.class].push(variable_row(symbols, "  attribute", &attribute.variable));
    }
    for (id, method) in known.methods.entries() {
        add_method(symbols, id, &mut tables[method.class]);
    }
    for Row { text, place } in tables.iter().flatten() {
        write!(out, "{text:PLACE_COLUMN$} ")?;
        match place {
            Some(Location { file, span }) => {
                let source = &sources[file.index()];
                writeln!(out, "{}:{}", source.name(), source.line_of(span.start))?;
            }
            None => writeln!(out, "basic")?,
        }
    }
    Ok(())
}

fn add_method(symbols: &Symbols, id: MethodId, rows: &mut Vec<Row>) {
    let known = &symbols.declarations;
    let method = &known.methods[id];
    let mut text = format!(
        "  method {} : {}",
        method.name,
        known.name_of(method.result)
    );
    if let Some(inherited) = method.overrides {
        text += &format!(
            ", overrides {}'s",
            known.classes.name(known.methods[inherited].class)
        );
    }
    let place = method.place;
    rows.push(Row { text, place });
    rows.extend(
        method
            .formals
            .iter()
            .map(|formal| variable_row(symbols, "    formal", formal)),
    );
    rows.extend(
        symbols.locals[id]
            .iter()
            .map(|local| variable_row(symbols, "    local", local)),
    );
}

fn variable_row(symbols: &Symbols, kind: &str, variable: &Variable) -> Row {
    let ty = symbols.declarations.name_of(variable.ty);
    Row {
        text: format!("{kind} {} : {ty}", variable.name),
        place: variable.place,
    }
}
