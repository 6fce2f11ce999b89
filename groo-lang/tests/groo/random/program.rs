//! Whole programs.
//!
//! Every function's first parameter is the fuel, an array whose one element each call and each pass
//! of an open-ended loop counts down. So a program may recurse as it likes, and still ends.

use fastrand::Rng;

use super::collections::anchor;
use super::types::{Class, PRIMITIVES, Source, Type};

const CLASSES: usize = 4;
const COMPOUND_TYPES: usize = 8;

pub struct Generator {
    pub rng: Rng,
    /// The types in use. They are few, so that a value of each is usually at hand.
    pub types: Vec<Type>,
    pub classes: Vec<Class>,
    /// The variables and members in scope.
    pub scope: Vec<Source>,
    /// The name of the fuel, where calls are allowed.
    pub fuel: Option<String>,
    /// The current function's result, unless that is `main`.
    pub result: Option<Type>,
    pub is_in_loop: bool,
    pub indentation: usize,
    names: usize,
    text: String,
}

pub fn generate(seed: u64) -> String {
    let mut generator = Generator {
        rng: Rng::with_seed(seed),
        types: [PRIMITIVES.to_vec(), vec![Type::Int; 2]].concat(),
        classes: Vec::new(),
        scope: Vec::new(),
        fuel: None,
        result: None,
        is_in_loop: false,
        indentation: 0,
        names: 0,
        text: String::new(),
    };
    generator.program();
    generator.text
}

impl Generator {
    fn program(&mut self) {
        // A class's fields hold only earlier classes, so making an object ends.
        for _ in 0..CLASSES {
            for _ in 0..COMPOUND_TYPES.div_ceil(CLASSES) {
                let ty = self.compound_type();
                self.types.push(ty);
            }
            self.declare_class();
        }
        (0..CLASSES).for_each(|class| self.define_class(class));
        self.define_probes();
        self.main();
    }

    fn compound_type(&mut self) -> Type {
        match self.rng.u8(..4) {
            3 => Type::Map(self.key_type().into(), self.any_type().into()),
            0 => Type::Array(self.any_type().into()),
            1 => Type::Tuple(self.some_types(2)),
            _ => self.function_type(),
        }
    }

    pub fn function_type(&mut self) -> Type {
        Type::Function(self.some_types(0), self.any_type().into())
    }

    fn some_types(&mut self, least: usize) -> Vec<Type> {
        (0..self.rng.usize(least..=3))
            .map(|_| self.any_type())
            .collect()
    }

    pub fn any_type(&mut self) -> Type {
        self.rng.choice(&self.types).unwrap().clone()
    }

    fn declare_class(&mut self) {
        let parent = self
            .rng
            .choice(0..self.classes.len())
            .filter(|_| self.rng.u8(..4) > 0);
        let mut members = parent.map_or(Vec::new(), |it| self.classes[it].members.clone());
        for _ in 0..self.rng.usize(2..6) {
            let is_writable = self.rng.bool();
            let ty = if is_writable {
                self.any_type()
            } else {
                self.function_type()
            };
            let text = self.name("m");
            members.push(Source {
                text,
                ty,
                is_writable,
            });
        }
        self.types.push(Type::Class(self.classes.len()));
        let constructors = self.some_constructors();
        self.classes.push(Class {
            parent,
            members,
            constructors,
        });
    }

    fn define_class(&mut self, class: usize) {
        let (parent, members) = (
            self.classes[class].parent,
            self.classes[class].members.clone(),
        );
        let inherited = parent.map_or(0, |parent| self.classes[parent].members.len());
        let extends = parent.map_or(String::new(), |parent| format!(" extends C{parent}"));
        self.line(format!("class C{class}{extends}:"));
        self.indentation = 1;
        // Every class has a field of this name, which its subclasses do not see.
        let ty = self.rng.choice(PRIMITIVES).unwrap();
        self.line(format!("private {ty} secret"));
        let secret = Source {
            text: "secret".into(),
            ty,
            is_writable: true,
        };
        let visible = [members.clone(), vec![secret]].concat();
        for (position, member) in members.iter().enumerate() {
            self.scope.clear();
            if member.is_writable && position >= inherited {
                let value = self.literal(&member.ty, 0);
                self.line(format!("{} {} = {value}", member.ty, member.text));
            } else if !member.is_writable && (position >= inherited || self.rng.bool()) {
                self.scope = visible.clone();
                self.add("this".into(), Type::Class(class), false);
                if position < inherited {
                    self.add(format!("super.{}", member.text), member.ty.clone(), false);
                }
                let name = &member.text;
                self.function(&member.ty, 2, |list, result| {
                    format!("{result} {name}{list}:")
                });
            }
        }
        self.scope = visible;
        self.define_constructors(class);
        self.indentation = 0;
    }

    fn main(&mut self) {
        self.scope.clear();
        self.line("class MainClass:\n\tvoid main():\n\t\tvar fuel = {0}");
        (self.indentation, self.fuel) = (2, Some("fuel".into()));
        for ty in self.types.clone() {
            self.variable(ty);
        }
        for _ in 0..20 {
            self.line("fuel[0] = 30");
            self.statement(3);
        }
        for source in self.sources() {
            if PRIMITIVES.contains(&source.ty) {
                self.line(format!("print({})", source.text));
            }
        }
    }

    /// What is in scope, and the members and elements that it leads to.
    pub fn sources(&self) -> Vec<Source> {
        let mut sources = self.scope.clone();
        for Source { text, ty, .. } in &self.scope {
            match ty {
                Type::Class(class) => {
                    sources.extend(self.classes[*class].members.iter().map(|member| Source {
                        text: format!("{text}.{}", member.text),
                        ..member.clone()
                    }));
                }
                Type::Array(element) => {
                    sources.extend(["0".into(), format!("{text}.length - 1")].map(|index| {
                        Source {
                            text: format!("{text}[{index}]"),
                            ty: (**element).clone(),
                            is_writable: true,
                        }
                    }));
                }
                Type::Map(key, value) => {
                    let keys = [anchor(key), format!("{text}.keys()[{text}.length - 1]")];
                    sources.extend(keys.map(|key| Source {
                        text: format!("{text}[{key}]"),
                        ty: (**value).clone(),
                        is_writable: true,
                    }));
                }
                Type::Tuple(items) => {
                    sources.extend(items.iter().enumerate().map(|(position, ty)| Source {
                        text: format!("{text}[{position}]"),
                        ty: ty.clone(),
                        is_writable: false,
                    }));
                }
                _ => {}
            }
        }
        sources
    }

    pub fn pick(&mut self, is_wanted: impl Fn(&Source) -> bool) -> Option<Source> {
        let wanted: Vec<_> = self.sources().into_iter().filter(is_wanted).collect();
        self.rng.choice(wanted)
    }

    pub fn add(&mut self, text: String, ty: Type, is_writable: bool) {
        self.scope.push(Source {
            text,
            ty,
            is_writable,
        });
    }

    pub fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    pub fn line(&mut self, line: impl AsRef<str>) {
        self.text += &format!("{}{}\n", "\t".repeat(self.indentation), line.as_ref());
    }
}
