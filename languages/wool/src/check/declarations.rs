//! Classes and their features, without the code in them (sections 3, 5 and 6).

use diagnostics::{Diagnostic, FileId};
use frontend::{ClassHeader, ClassTable, Faults, Members, Name, Origin};
use ids::IdVec;
use wording::count;

use super::types::{SELF_TYPE, are_same, primitive};
use crate::basic::{self, OBJECT};
use crate::syntax::ast::{self, Feature};
use crate::typed::{
    Attribute, AttributeId, ClassId, Declarations, Method, MethodId, Type, Variable,
};

/// Code that can be checked once every class is known.
pub enum Code<'s> {
    Initialiser(AttributeId, &'s ast::Expr<'s>),
    Method(MethodId, &'s ast::Method<'s>),
}

/// The methods in the code come in the order of their ids.
pub fn collect<'s>(
    classes: &'s [ast::Class<'s>],
    faults: &mut Faults,
) -> (Declarations<'s>, Vec<(FileId, ClassId, Code<'s>)>) {
    if classes.is_empty() {
        faults.no_class();
    }
    let mut known = Declarations {
        classes: class_table(classes, faults),
        attributes: IdVec::new(),
        methods: IdVec::new(),
        attribute_names: Members::default(),
        method_names: Members::default(),
    };
    known.add_basic_methods();
    let mut code = Vec::new();
    for id in known.classes.hierarchy().top_down().to_vec() {
        let Some(position) = id.index().checked_sub(basic::CLASSES.len()) else {
            continue;
        };
        let class = &classes[position];
        faults.set_file(class.file);
        for feature in &class.features {
            let pending = match feature {
                Feature::Attribute(attribute) => {
                    let id = known.add_attribute(id, attribute, faults);
                    attribute
                        .value
                        .as_ref()
                        .map(|value| Code::Initialiser(id, value))
                }
                Feature::Method(method) => {
                    Some(Code::Method(known.add_method(id, method, faults), method))
                }
            };
            code.extend(pending.map(|pending| (class.file, id, pending)));
        }
    }
    (known, code)
}

fn class_table<'s>(classes: &[ast::Class<'s>], faults: &mut Faults) -> ClassTable<'s, ClassId> {
    let is_declared = |name| classes.iter().any(|class| class.name.text == name);
    let mut sealed = vec!["Str", "int", "boolean"];
    sealed.extend(["Int", "Bool"].iter().filter(|&&name| !is_declared(name)));

    let mut headers = Vec::new();
    for &ast::Class {
        file, name, parent, ..
    } in classes
    {
        faults.set_file(file);
        if name.text == SELF_TYPE {
            faults.redeclared("class", name, None);
        }
        let forbidden = parent.filter(|parent| sealed.contains(&parent.text));
        if let Some(parent) = forbidden {
            let kind = primitive(parent.text).map_or("", |_| "the primitive ");
            let message = format!("no class may inherit from {kind}`{parent}`");
            faults.error(parent.span, message);
        }
        // An heir of `Str` keeps its methods, so that their use is not reported as well.
        let parent = parent.filter(|parent| forbidden.is_none() || parent.text == "Str");
        headers.push(ClassHeader { file, name, parent });
    }
    ClassTable::new(&basic::CLASSES, &headers, Some(OBJECT), "inherits", faults)
}

impl<'s> Declarations<'s> {
    pub(super) fn find_attribute(&self, class: ClassId, name: &str) -> Option<AttributeId> {
        let found = self
            .attribute_names
            .find(self.classes.hierarchy(), class, name);
        found.map(|(_, &attribute)| attribute)
    }

    pub fn find_method(&self, class: ClassId, name: &str) -> Option<MethodId> {
        let found = self
            .method_names
            .find(self.classes.hierarchy(), class, name);
        found.map(|(_, &method)| method)
    }

    /// The `main` without parameters that `class` declares or inherits (9).
    pub fn find_main(&self, class: ClassId) -> Option<MethodId> {
        self.find_method(class, "main")
            .filter(|&main| self.methods[main].formals.is_empty())
    }

    pub(super) fn variable(
        &self,
        written: &ast::Variable<'s>,
        faults: &mut Faults,
    ) -> Variable<'s> {
        if written.name.text == "this" {
            let fault = Diagnostic::error("nothing may be declared as `this`");
            let reason = "`this` always means the current object";
            faults.add(fault.at(written.name.span, "").note(reason));
        }
        Variable {
            name: written.name.text,
            ty: self.resolve(written.ty, faults),
            place: Some(faults.locate(written.name.span)),
        }
    }

    fn add_basic_methods(&mut self) {
        for (class, name, formals, result, _) in basic::METHODS {
            let place = None;
            let formals = formals
                .iter()
                .map(|&(name, ty)| Variable { name, ty, place });
            let id = self.methods.push(Method {
                class,
                name,
                formals: formals.collect(),
                result,
                overrides: None,
                place,
            });
            self.method_names
                .declare(self.classes.hierarchy(), class, name, id);
        }
    }

    fn add_attribute(
        &mut self,
        class: ClassId,
        written: &ast::Variable<'s>,
        faults: &mut Faults,
    ) -> AttributeId {
        let (name, variable) = (written.name, self.variable(written, faults));
        let id = self.attributes.push(Attribute { class, variable });
        let earlier = self.find_attribute(class, name.text);
        match earlier.map(|earlier| &self.attributes[earlier]) {
            Some(earlier) if earlier.class == class => {
                faults.redeclared("attribute", name, earlier.variable.place);
                return id;
            }
            Some(inherited) => {
                let message = format!("the inherited attribute `{name}` cannot be redefined");
                let reason = format!("`{}` declares it", self.classes.name(inherited.class));
                let origin = Origin::at(inherited.variable.place, reason);
                faults.explain(Diagnostic::error(message).at(name.span, ""), origin);
            }
            None => {}
        }
        self.attribute_names
            .declare(self.classes.hierarchy(), class, name.text, id);
        id
    }

    fn add_method(
        &mut self,
        class: ClassId,
        written: &ast::Method<'s>,
        faults: &mut Faults,
    ) -> MethodId {
        let name = written.name;
        let formals = written
            .formals
            .iter()
            .map(|formal| self.variable(formal, faults));
        let method = Method {
            class,
            name: name.text,
            formals: formals.collect(),
            result: self.resolve(written.result, faults),
            overrides: self.find_method(class, name.text),
            place: Some(faults.locate(name.span)),
        };
        match method.overrides.map(|earlier| &self.methods[earlier]) {
            Some(earlier) if earlier.class == class => {
                faults.redeclared("method", name, earlier.place);
                return self.methods.push(method);
            }
            Some(inherited) => self.check_override(&method, written, inherited, faults),
            None => {}
        }
        let id = self.methods.push(method);
        self.method_names
            .declare(self.classes.hierarchy(), class, name.text, id);
        id
    }

    /// Reports the first point in which the two signatures differ.
    fn check_override(
        &self,
        method: &Method,
        written: &ast::Method,
        inherited: &Method,
        faults: &mut Faults,
    ) {
        let differs = |(own, other): (&Variable, &Variable)| !are_same(own.ty, other.ty);
        let mut pairs = method.formals.iter().zip(&inherited.formals);
        let (at, original): (Name, _) = if method.formals.len() != inherited.formals.len() {
            let formals = count(inherited.formals.len(), "argument");
            (written.name, format!("takes {formals}"))
        } else if let Some(position) = pairs.position(differs) {
            let Variable { name, ty, .. } = inherited.formals[position];
            let original = format!("takes {} for `{name}`", self.show(ty));
            (written.formals[position].ty, original)
        } else if !are_same(method.result, inherited.result) {
            let result = self.show(inherited.result);
            (written.result, format!("returns {result}"))
        } else {
            return;
        };
        let (name, parent) = (method.name, self.classes.name(inherited.class));
        let message = format!("`{name}` must keep the signature of the method that it overrides");
        let mut fault = Diagnostic::error(message).at(at.span, "");
        if inherited.result == Type::Receiver {
            fault = fault.help("only basic classes may return `SELF_TYPE`, so choose another name");
        }
        let reason = format!("`{parent}.{name}` {original}");
        faults.explain(fault, Origin::at(inherited.place, reason));
    }
}
