//! Lowering the built-ins.

use frontend::library::print;
use vroom::ir::{self, Expr, Stmt};

use super::Lowering;
use crate::builtin::Builtin;
use crate::types::TypeId;

impl Lowering<'_> {
    /// Applies a built-in. `first` is the type of its first argument, if it has one.
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        first: TypeId,
        result: TypeId,
        arguments: Vec<Expr>,
    ) -> Expr {
        let native = match builtin {
            Builtin::Prints => ir::Builtin::Print,
            Builtin::ReadLine => ir::Builtin::ReadLine,
            Builtin::EndOfInput => ir::Builtin::EndOfInput,
            Builtin::Sqrt => ir::Builtin::Sqrt,
            Builtin::EscapeHtml => ir::Builtin::EscapeHtml,
            Builtin::StringLength => ir::Builtin::StringLength,
            Builtin::Sub => ir::Builtin::Substring,
            Builtin::Find => ir::Builtin::Find,
            Builtin::ArrayLength => ir::Builtin::ArrayLength,
            Builtin::Character => ir::Builtin::Character,
            Builtin::IsInt => ir::Builtin::IsInt,
            Builtin::IsFloat => ir::Builtin::IsFloat,
            Builtin::Fixed => ir::Builtin::Fixed,
            Builtin::Arguments => ir::Builtin::Arguments,
            Builtin::PrintError => ir::Builtin::PrintError,
            Builtin::Split => ir::Builtin::Split,
            Builtin::Trim => ir::Builtin::Trim,
            Builtin::Upper => ir::Builtin::ToUpper,
            Builtin::Lower => ir::Builtin::ToLower,
            Builtin::Replace => ir::Builtin::Replace,
            Builtin::StartsWith => ir::Builtin::StartsWith,
            Builtin::EndsWith => ir::Builtin::EndsWith,
            Builtin::At => ir::Builtin::StringAt,
            Builtin::SafeUrl => ir::Builtin::SafeUrl,
            Builtin::Join => ir::Builtin::Join,
            Builtin::MapLength => ir::Builtin::MapLength,
            Builtin::Keys => ir::Builtin::MapKeys,
            _ => return self.composite(builtin, first, result, arguments),
        };
        Expr::builtin(native, arguments)
    }

    /// A built-in that the machine has no namesake of.
    fn composite(
        &mut self,
        builtin: Builtin,
        first: TypeId,
        result: TypeId,
        arguments: Vec<Expr>,
    ) -> Expr {
        let element = |array| self.ty(self.element_type(array));
        let mut arguments = arguments.into_iter();
        let mut next = || {
            arguments
                .next()
                .expect("the checker has counted the arguments")
        };
        match builtin {
            Builtin::Int | Builtin::Float | Builtin::String => convert(next(), first, result),
            Builtin::Print => {
                let text = print(convert(next(), first, TypeId::STRING));
                Expr::block(vec![text.into()], print(Expr::string("\n")))
            }
            Builtin::Array => Expr::filled_array(element(result), next(), next()),
            Builtin::Push => Expr::push(element(first), next(), next()),
            Builtin::Pop => Expr::pop(element(first), next()),
            Builtin::Sort => Expr::call(self.sorter(element(first)), vec![next(), next()]),
            Builtin::Has => Expr::has_key(self.map_types(first).0, next(), next()),
            Builtin::Remove => Expr::remove_key(self.map_types(first).0, next(), next()),
            Builtin::Code => Expr::builtin(ir::Builtin::CharAt, [next(), Expr::int(0)]),
            Builtin::SubFrom => {
                let text = self.temporary(first);
                let length = Expr::builtin(ir::Builtin::StringLength, [Expr::get(text)]);
                let declaration = Stmt::declare(text, next());
                let rest = Expr::builtin(ir::Builtin::Substring, [Expr::get(text), next(), length]);
                Expr::block(vec![declaration], rest)
            }
            _ => unreachable!("this built-in has a namesake"),
        }
    }

    /// A function that does what the built-in does.
    pub(super) fn wrapper(&mut self, builtin: Builtin) -> ir::FunctionId {
        if let Some(&function) = self.wrappers.get(&builtin) {
            return function;
        }
        let (types, result) = builtin.signature().expect("only these can be values");
        let parameters: Vec<_> = types.iter().map(|&ty| self.temporary(ty)).collect();
        let arguments = parameters.iter().copied().map(Expr::get).collect();
        let first = types.first().copied().unwrap_or(TypeId::VOID);
        let call = self.builtin(builtin, first, result, arguments);
        let body = match result {
            TypeId::VOID => call.into(),
            _ => Stmt::return_value(call),
        };

        let function = self.ir.function("built-in", self.ty(result));
        self.ir.define(function, parameters, vec![body]);
        self.wrappers.insert(builtin, function);
        function
    }
}

fn convert(value: Expr, from: TypeId, to: TypeId) -> Expr {
    let conversion = match (from, to) {
        (TypeId::BOOL, TypeId::STRING) => {
            return Expr::conditional(value, Expr::string("True"), Expr::string("False"));
        }
        (TypeId::BOOL, TypeId::INT) => ir::Builtin::BoolToInt,
        (TypeId::FLOAT, TypeId::INT) => ir::Builtin::FloatToInt,
        (TypeId::STRING, TypeId::INT) => ir::Builtin::ParseInt,
        (TypeId::INT, TypeId::FLOAT) => ir::Builtin::IntToFloat,
        (TypeId::STRING, TypeId::FLOAT) => ir::Builtin::ParseFloat,
        (TypeId::INT, TypeId::STRING) => ir::Builtin::IntToString,
        (TypeId::FLOAT, TypeId::STRING) => ir::Builtin::FloatToString,
        _ => return value,
    };
    Expr::builtin(conversion, [value])
}
