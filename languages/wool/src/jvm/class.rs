//! One class: its fields, its constructor and its methods.

use std::path::Path;

use diagnostics::Diagnostic;
use vroom::ir::Location;

use super::expr::Generator;
use super::format::{
    Bytes, ClassWriter, Invoke, Overflow, PROTECTED, PUBLIC, STATIC, Slot, assemble,
};
use super::{ClassFile, Context, Features, limits, runtime};
use crate::basic::OBJECT;
use crate::typed::{AttributeId, ClassId, Definition, MethodId, Type};

struct Class<'c> {
    context: &'c Context<'c>,
    id: ClassId,
    parent: ClassId,
    place: Location,
    writer: ClassWriter,
}

/// The class's file, which is of use only if no error was added to `faults`.
pub(super) fn compile(
    context: &Context,
    id: ClassId,
    place: Location,
    features: &Features,
    faults: &mut Vec<Diagnostic>,
) -> Option<ClassFile> {
    let (known, names) = (&context.program.declarations, &context.names);
    let parent = known.classes.hierarchy().parent(id).unwrap_or(OBJECT);
    let writer = ClassWriter::default();
    let mut class = Class {
        context,
        id,
        parent,
        place,
        writer,
    };
    for &attribute in &features.attributes {
        let field = names.field(attribute);
        class
            .writer
            .add_field(PROTECTED, field.name, field.descriptor);
    }
    faults.extend(class.add_constructor(&features.attributes).err());
    for &method in &features.methods {
        faults.extend(class.add_method(method).err());
    }
    // An heir needs its own, or its parent's would make an object of the parent's class.
    if known.find_main(id).is_some() {
        faults.extend(class.add_static_main().err());
    }

    let source = Path::new(context.sources[place.file.index()].name());
    let source = source.file_name().unwrap_or_default().to_string_lossy();
    let Some(bytes) = class
        .writer
        .finish(names.class(id), names.class(parent), &source)
    else {
        faults.push(limits::too_many_constants(place));
        return None;
    };
    let (name, place) = (known.classes.name(id).into(), Some(place));
    Some(ClassFile { name, place, bytes })
}

impl Class<'_> {
    /// The `Str` attributes are set to `""` before the parent's constructor runs, which the JVM
    /// allows for a class's own fields. So those hold a string even when an ancestor's initialiser
    /// calls a method that reads them.
    fn add_constructor(&mut self, attributes: &[AttributeId]) -> Result<(), Diagnostic> {
        let Context { program, names, .. } = self.context;
        let variable = |attribute: AttributeId| program.declarations.attributes[attribute].variable;
        let (parent, this) = (names.class(self.parent), self.slot(Type::Class(self.id)));
        let initialisers = &program.initialisers[self.id];
        // The attribute whose code passes a limit.
        let mut culprit = None;
        let code = self.assemble(&[this], self.place, |generator| {
            let mut blame = |generator: &Generator, attribute| {
                if culprit.is_none() && generator.code.overflow().is_some() {
                    culprit = variable(attribute).place;
                }
            };
            for &attribute in attributes
                .iter()
                .filter(|&&it| variable(it).ty == Type::STR)
            {
                generator.set_to_default(attribute);
                blame(generator, attribute);
            }
            generator.code.construct_this(parent);
            if !initialisers.is_empty() {
                generator.counted_call(|generator| {
                    for initialiser in initialisers {
                        generator.initialise(initialiser);
                        blame(generator, initialiser.attribute);
                    }
                });
            }
        });
        let code = code.map_err(|overflow| {
            limits::too_large(
                overflow,
                "initialising the class's attributes",
                culprit.or(Some(self.place)),
            )
            .help("compute their values in methods, or move some of them to a parent class")
        })?;
        self.writer.add_method(PUBLIC, "<init>", "()V", &code);
        Ok(())
    }

    fn add_method(&mut self, id: MethodId) -> Result<(), Diagnostic> {
        let Context { program, names, .. } = self.context;
        let method = &program.declarations.methods[id];
        let (Definition::Written(body), Some(place)) = (&program.definitions[id], method.place)
        else {
            unreachable!("only the basic classes have basic methods");
        };
        let mut parameters = vec![self.slot(Type::Class(self.id))];
        parameters.extend(method.formals.iter().map(|formal| self.slot(formal.ty)));
        let code = self.assemble(&parameters, place, |generator| {
            generator.counted_call(|generator| generator.body(body));
        });
        let code = code.map_err(|overflow| {
            limits::too_large(overflow, "the method", Some(place))
                .help("move some of it into other methods")
        })?;
        self.writer
            .add_method(PUBLIC, method.name, names.method(id).descriptor, &code);
        Ok(())
    }

    /// Section 9.
    fn add_static_main(&mut self) -> Result<(), Diagnostic> {
        let name = self.context.names.class(self.id);
        let arguments = Slot::Object(self.writer.pool.class("[Ljava/lang/String;"));
        let code = self.assemble(&[arguments], self.place, |generator| {
            generator.code.push_class(name);
            generator
                .code
                .invoke(Invoke::Static, runtime::START, 1, None);
        });
        let code =
            code.map_err(|overflow| limits::too_large(overflow, "`main`", Some(self.place)))?;
        self.writer
            .add_method(PUBLIC | STATIC, "main", "([Ljava/lang/String;)V", &code);
        Ok(())
    }

    /// The code of a method that is declared at `place`, and returns what `write` leaves.
    fn assemble(
        &mut self,
        parameters: &[Slot],
        place: Location,
        mut write: impl FnMut(&mut Generator),
    ) -> Result<Bytes, Overflow> {
        let context = self.context;
        let source = &context.sources[place.file.index()];
        assemble(&mut self.writer.pool, parameters, |code| {
            let mut generator = Generator {
                context,
                source,
                code,
            };
            generator.move_to(place.span.start);
            write(&mut generator);
            generator.code.exit();
        })
    }

    fn slot(&mut self, ty: Type) -> Slot {
        self.context.names.slot(ty, &mut self.writer.pool)
    }
}
