//! Declaring the classes and their members.

use diagnostics::{Diagnostic, FileSpan};
use frontend::{ClassHeader, ClassTable, Faults, Name};
use ids::IdVec;
use vroom::ir::Location;

use super::Checker;
use super::annotation::primitive;
use crate::syntax::ast::{self, MemberKind};
use crate::typed::{Class, Field, FieldId, Member, Method, MethodId};
use crate::types::{ClassId, TypeId};

/// Each use of a name looks at all its overloads.
const MAX_OVERLOADS: usize = 256;

/// What is left to check of each member.
#[derive(Default)]
pub struct Definitions<'src> {
    pub initialisers: IdVec<FieldId, Option<&'src ast::Expr<'src>>>,
    pub bodies: IdVec<MethodId, &'src ast::Function<'src>>,
}

fn classes<'src>(syntax: &'src ast::Program) -> impl Iterator<Item = &'src ast::Class<'src>> {
    syntax.declarations.iter().filter_map(|it| match it {
        ast::Declaration::Class(class) => Some(class),
        ast::Declaration::Enum(_) => None,
    })
}

pub fn class_table<'src>(
    syntax: &'src ast::Program,
    faults: &mut Faults,
) -> ClassTable<'src, ClassId> {
    let header = |class: &ast::Class<'src>| ClassHeader {
        file: class.file,
        name: class.name,
        parent: class.parent,
    };
    let headers: Vec<_> = classes(syntax).map(header).collect();
    ClassTable::new(&[], &headers, None, "extends", faults)
}

impl<'src> Checker<'src, '_> {
    pub(super) fn declare_all(&mut self) -> Definitions<'src> {
        let classes: IdVec<ClassId, _> = classes(self.syntax).collect();
        for &&ast::Class { file, name, .. } in &classes {
            self.faults.set_file(file);
            if primitive(name.text).is_some() {
                self.faults.redeclared("type", name, None);
            }
            self.declared.classes.push(Class {
                file,
                name,
                fields: Vec::new(),
                size: 0,
                private: Default::default(),
                constructors: [].into(),
            });
        }
        for declaration in &self.syntax.declarations {
            if let ast::Declaration::Enum(declared) = declaration {
                self.declare_enum(declared);
            }
        }
        let mut definitions = Definitions::default();
        for class in self.class_table.hierarchy().top_down().to_vec() {
            self.enter_class(class);
            self.declare_members(classes[class], &mut definitions);
        }
        definitions
    }

    fn declare_members(&mut self, class: &'src ast::Class, definitions: &mut Definitions<'src>) {
        let parent = self.class_table.hierarchy().parent(self.class);
        self.declared.classes[self.class].size =
            parent.map_or(0, |it| self.declared.classes[it].size);
        let mut constructors = Vec::new();
        for &ast::Member {
            is_private,
            ref kind,
        } in &class.members
        {
            match kind {
                MemberKind::Field(field) => {
                    self.declare_field(field, is_private);
                    definitions.initialisers.push(field.initialiser.as_ref());
                }
                MemberKind::Method(name, function) => {
                    let method = self.new_method(*name, function, is_private);
                    self.declare_method(method);
                    definitions.bodies.push(function);
                }
                MemberKind::Constructor(name, function) => {
                    let method = self.new_method(*name, function, is_private);
                    self.declare_constructor(method, &mut constructors);
                    definitions.bodies.push(function);
                }
            }
        }
        self.declared.classes[self.class].constructors = match parent {
            Some(parent) if constructors.is_empty() => {
                self.declared.classes[parent].constructors.clone()
            }
            _ => constructors.into(),
        };
    }

    fn declare_field(&mut self, field: &'src ast::Field, is_private: bool) {
        let ty = self.value_type(&field.ty);
        let class = &mut self.declared.classes[self.class];
        let id = self.declared.fields.push(Field {
            class: self.class,
            name: field.name,
            ty,
            annotation: field.ty.span,
            slot: class.size,
        });
        class.fields.push(id);
        class.size += 1;
        match self.own_member(field.name.text) {
            Some(earlier) => self.repeated(
                "member",
                field.name,
                self.declared.place_of_member(&earlier),
            ),
            None => self.add_member(field.name, Member::Field(id), is_private),
        }
    }

    fn new_method(
        &mut self,
        name: Name<'src>,
        function: &ast::Function,
        is_private: bool,
    ) -> MethodId {
        let signature = self.signature(function);
        self.declared.methods.push(Method {
            class: self.class,
            name,
            signature,
            overrides: None,
            original: self.declared.methods.next_id(),
            is_private,
            is_constructor: false,
        })
    }

    fn declare_method(&mut self, id: MethodId) {
        let Method {
            name, is_private, ..
        } = self.declared.methods[id];
        let mut overloads = match self.own_member(name.text) {
            Some(Member::Methods(earlier)) => earlier.to_vec(),
            Some(field) => {
                return self.repeated("member", name, self.declared.place_of_member(&field));
            }
            None => Vec::new(),
        };
        let is_inherited = |old: MethodId| self.declared.methods[old].class != self.class;
        match overloads
            .iter()
            .position(|&old| self.declared.clash(old, id) && is_inherited(old))
        {
            Some(position) => {
                self.set_override(id, overloads[position]);
                overloads[position] = id;
            }
            None => self.add_overload("member", id, &mut overloads),
        }
        overloads.retain(|&it| self.declared.methods[it].is_private == is_private);
        if overloads.contains(&id) {
            self.add_member(name, Member::Methods(overloads.into()), is_private);
        }
    }

    fn declare_constructor(&mut self, id: MethodId, constructors: &mut Vec<MethodId>) {
        let (name, class) = (
            self.declared.methods[id].name,
            self.class_table.name(self.class),
        );
        if name.text == class {
            self.declared.methods[id].is_constructor = true;
            return self.add_overload("constructor", id, constructors);
        }
        let fault = Diagnostic::error(format!("the method `{name}` has no result type")).help(
            format!("start it with a type or `void`; only a constructor, `{class}(..)`, has none"),
        );
        self.faults.add(fault.at(name.span, ""));
        // Its calls and its `return`s are then no further errors.
        let signature = &mut self.declared.methods[id].signature;
        (signature.ty, signature.result.0) = (TypeId::ERROR, TypeId::ERROR);
        self.declare_method(id);
    }

    fn add_overload(&mut self, noun: &str, id: MethodId, overloads: &mut Vec<MethodId>) {
        let name = self.declared.methods[id].name;
        if let Some(&earlier) = overloads.iter().find(|&&old| self.declared.clash(old, id)) {
            let fault = Diagnostic::error(format!("{noun} `{name}` is already declared"))
                .at(name.span, "")
                .also(
                    self.declared.place_of_method(earlier),
                    "first declared here",
                )
                .note("overloads must differ in the types of their parameters");
            self.faults.add(fault);
        } else if overloads.len() >= MAX_OVERLOADS {
            self.faults.error(
                name.span,
                format!("`{name}` passes the limit of {MAX_OVERLOADS} overloads"),
            );
        } else {
            overloads.push(id);
        }
    }

    fn set_override(&mut self, id: MethodId, inherited: MethodId) {
        let (classes, original) = (
            self.class_table.hierarchy(),
            self.declared.methods[inherited].original,
        );
        self.declared
            .implementations
            .declare(classes, self.class, original, id);
        let method = &mut self.declared.methods[id];
        (method.overrides, method.original) = (Some(inherited), original);

        let method = &self.declared.methods[id];
        let (expected, found) = (
            self.declared.methods[inherited].signature.ty,
            method.signature.ty,
        );
        let fault = if method.is_private {
            Diagnostic::error("an override cannot be private")
        } else if found != expected {
            Diagnostic::error(format!(
                "expected {}, found {}",
                self.show(expected),
                self.show(found)
            ))
            .note("an override keeps the type of the result")
        } else {
            return;
        };
        let place = self.declared.place_of_method(inherited);
        self.faults.add(
            fault
                .at(method.name.span, "")
                .also(place, "it overrides this method"),
        );
    }

    fn add_member(&mut self, name: Name<'src>, member: Member, is_private: bool) {
        if is_private {
            self.declared.classes[self.class]
                .private
                .insert(name.text, member);
        } else {
            let classes = self.class_table.hierarchy();
            self.declared
                .public
                .declare(classes, self.class, name.text, member);
        }
    }

    pub(super) fn repeated(&mut self, noun: &str, name: Name, earlier: FileSpan) {
        let (file, span) = (earlier.file, earlier.into());
        self.faults
            .redeclared(noun, name, Some(Location { file, span }));
    }
}
