//! What a program declares, and which of it is visible where.

use std::collections::HashMap;
use std::rc::Rc;

use diagnostics::{FileId, FileSpan, Span};
use frontend::Members;
use ids::{IdVec, define_id};

use crate::syntax::ast::Name;
use crate::types::{ClassId, TypeId, Types};

define_id! {
    /// A field of some class.
    pub struct FieldId;
}
define_id! {
    /// One class's definition of a method, or a constructor.
    pub struct MethodId;
}
define_id! {
    /// A variable or a parameter.
    pub struct LocalId;
}

/// Everything that has a name or a type.
pub struct Declarations<'src> {
    pub types: Types,
    pub classes: IdVec<ClassId, Class<'src>>,
    pub public: Members<ClassId, &'src str, Member>,
    /// For each method that overrides none, what stands for it in each class.
    pub implementations: Members<ClassId, MethodId, MethodId>,
    /// Those of one class are in source order, and come after its parent's.
    pub fields: IdVec<FieldId, Field<'src>>,
    /// Each comes after the one that it overrides.
    pub methods: IdVec<MethodId, Method<'src>>,
    pub locals: IdVec<LocalId, Local>,
}

pub struct Class<'src> {
    pub file: FileId,
    pub name: Name<'src>,
    /// The fields that it declares itself.
    pub fields: Vec<FieldId>,
    /// How many fields its objects have.
    pub size: usize,
    pub private: HashMap<&'src str, Member>,
    /// Its own, or if it declares none, its parent's.
    pub constructors: Rc<[MethodId]>,
}

#[derive(Clone)]
pub enum Member {
    Field(FieldId),
    /// One method, or several that differ in their parameters.
    Methods(Rc<[MethodId]>),
}

pub struct Field<'src> {
    pub class: ClassId,
    pub name: Name<'src>,
    pub ty: TypeId,
    /// Where its type is written.
    pub annotation: Span,
    /// Its position in an object.
    pub slot: usize,
}

pub struct Method<'src> {
    pub class: ClassId,
    pub name: Name<'src>,
    pub signature: Signature,
    pub overrides: Option<MethodId>,
    /// The first of the methods that it overrides, or else itself.
    pub original: MethodId,
    pub is_private: bool,
    /// A constructor is a `void` method of the new object, which has no name among the members.
    pub is_constructor: bool,
}

/// The head of a method or an anonymous function.
#[derive(Clone)]
pub struct Signature {
    pub ty: TypeId,
    /// Each parameter's type, and where that is written. A lone tuple still counts as one.
    pub parameters: Vec<(TypeId, Span)>,
    pub result: (TypeId, Span),
}

pub struct Local {
    pub ty: TypeId,
    /// Where its name is declared.
    pub place: FileSpan,
    /// Its position among the variables of its scope.
    pub slot: usize,
    /// Whether it is assigned to, or used by another function than its own.
    pub is_shared_or_assigned: bool,
}

impl Declarations<'_> {
    /// What `name` means after an object of `class`, to code in the class `viewer`.
    pub fn member(&self, class: ClassId, name: &str, viewer: ClassId) -> Option<Member> {
        let classes = &self.types.hierarchy;
        let public = self.public.find(classes, class, name).map(|(_, it)| it);
        let private = self.classes[viewer].private.get(name);
        match (
            public,
            private.filter(|_| classes.is_subclass(class, viewer)),
        ) {
            (Some(Member::Methods(public)), Some(Member::Methods(private))) => {
                let is_new = |&&own: &&MethodId| !public.iter().any(|&it| self.clash(it, own));
                let all = public.iter().chain(private.iter().filter(is_new));
                Some(Member::Methods(all.copied().collect()))
            }
            // If there are both, a subclass has declared the public one, which is nearer.
            (public, private) => public.or(private).cloned(),
        }
    }

    /// The names for which [`member`](Self::member) finds something, in no order.
    pub fn member_names(&self, class: ClassId, viewer: ClassId) -> impl Iterator<Item = &str> {
        let classes = &self.types.hierarchy;
        let private = self.classes[viewer].private.keys();
        let private = private.filter(move |_| classes.is_subclass(class, viewer));
        self.public.keys(classes, class).chain(private).copied()
    }

    /// Whether two methods have the same types of parameters.
    pub fn clash(&self, one: MethodId, other: MethodId) -> bool {
        let parameters =
            |method: MethodId| self.types.parameters(self.methods[method].signature.ty);
        parameters(one).is_some() && parameters(one) == parameters(other)
    }

    /// What a virtual call of `method` reaches in an object of `class`.
    pub fn implementation(&self, class: ClassId, method: MethodId) -> MethodId {
        let (classes, original) = (&self.types.hierarchy, self.methods[method].original);
        let found = self.implementations.find(classes, class, &original);
        found.map_or(method, |(_, &own)| own)
    }

    /// `span` in the file of `class`.
    pub fn locate(&self, class: ClassId, span: Span) -> FileSpan {
        self.classes[class].file.span(span.range())
    }

    pub fn place_of_class(&self, class: ClassId) -> FileSpan {
        self.locate(class, self.classes[class].name.span)
    }

    pub fn place_of_method(&self, method: MethodId) -> FileSpan {
        let method = &self.methods[method];
        self.locate(method.class, method.name.span)
    }

    /// Where a member's name is declared; of overloads, the first.
    pub fn place_of_member(&self, member: &Member) -> FileSpan {
        match *member {
            Member::Field(id) => self.locate(self.fields[id].class, self.fields[id].name.span),
            Member::Methods(ref methods) => self.place_of_method(methods[0]),
        }
    }
}
