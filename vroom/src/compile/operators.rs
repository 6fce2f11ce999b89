//! Operators and built-in functions (template 9).

use super::{Compiler, Result};
use crate::gril::Opcode;
use crate::ir::{BinaryOp, Builtin, Expr, ExprKind, Place, PlaceKind, Type, UnaryOp};

impl<'p> Compiler<'p> {
    pub(super) fn unary(&mut self, op: UnaryOp, ty: Type, operand: &'p Expr) -> Result<Type> {
        let opcode = match (op, ty) {
            (UnaryOp::Not, Type::Bool) => Opcode::Not,
            (UnaryOp::Neg, Type::Int) => Opcode::IntNeg,
            (UnaryOp::Neg, Type::Float | Type::Float32) => Opcode::FloatNeg,
            _ => return Err(self.malformed(format!("{ty:?} has no {op:?}"))),
        };
        self.expression_of(operand, ty)?;
        self.code.op(opcode);
        Ok(ty)
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        ty: Type,
        [left, right]: &'p [Expr; 2],
    ) -> Result<Type> {
        self.expression_of(left, ty)?;
        if matches!(op, BinaryOp::And | BinaryOp::Or) && !is_inert(right) {
            return self.short_circuit(op == BinaryOp::Or, ty, right);
        }
        self.expression_of(right, ty)?;
        self.operator(op, ty)
    }

    fn short_circuit(&mut self, deciding: bool, ty: Type, right: &'p Expr) -> Result<Type> {
        self.expect(Type::Bool, ty)?;
        let end = self.code.label();
        self.code.op(Opcode::DupV);
        self.jump_if(deciding, end);
        self.code.op(Opcode::PopV);
        self.expression_of(right, ty)?;
        self.code.bind(end);
        Ok(ty)
    }

    fn operator(&mut self, op: BinaryOp, ty: Type) -> Result<Type> {
        use BinaryOp::{Eq, Ge, Gt, Le, Lt, Ne};
        match (ty, op) {
            (Type::Str | Type::Function, Eq | Ne) => {
                let is_string = ty == Type::Str;
                self.code.op(if is_string {
                    Opcode::StringEq
                } else {
                    Opcode::SameFunction
                });
                if op == Ne {
                    self.code.op(Opcode::Not);
                }
            }
            (Type::Str, Lt | Le | Gt | Ge) => {
                self.code.op(Opcode::StringOrder);
                self.code.push_int(0);
                return self.operator(op, Type::Int);
            }
            _ => {
                let missing = || self.malformed(format!("{ty:?} has no {op:?}"));
                self.code.op(single_opcode(op, ty).ok_or_else(missing)?);
            }
        }
        if matches!(op, Eq | Ne | Lt | Le | Gt | Ge) {
            return Ok(Type::Bool);
        }
        // 64 bits are enough for the second rounding to give what 32-bit arithmetic would.
        if ty == Type::Float32 {
            self.code.op(Opcode::RoundToFloat32);
        }
        Ok(ty)
    }

    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &'p [Expr]) -> Result<Type> {
        let (parameters, result) = builtin.signature();
        if parameters.len() != arguments.len() {
            return Err(self.malformed(format!("{builtin:?} has another arity")));
        }
        for (argument, &ty) in arguments.iter().zip(parameters) {
            self.expression_of(argument, ty)?;
        }
        opcodes_of(builtin)
            .iter()
            .for_each(|&opcode| self.code.op(opcode));
        Ok(result)
    }
}

/// Whether nothing could tell if the expression were evaluated needlessly.
fn is_inert(expression: &Expr) -> bool {
    matches!(
        expression.kind,
        ExprKind::Bool(_) | ExprKind::Get(Place(PlaceKind::Variable(_)))
    )
}

fn single_opcode(op: BinaryOp, ty: Type) -> Option<Opcode> {
    use Opcode as O;
    let (int, float) = match (op, ty) {
        (BinaryOp::Add, Type::Str) => return Some(O::Concatenate),
        (BinaryOp::And, Type::Bool) => return Some(O::And),
        (BinaryOp::Or, Type::Bool) => return Some(O::Or),
        (BinaryOp::Eq, Type::Bool) => return Some(O::Eq),
        (BinaryOp::Ne, Type::Bool) => return Some(O::Ne),
        (BinaryOp::Eq, Type::Ref) => return Some(O::EqR),
        (BinaryOp::Ne, Type::Ref) => return Some(O::NeR),
        (BinaryOp::Shl, Type::Int) => return Some(O::ShiftLeft),
        (BinaryOp::Shr, Type::Int) => return Some(O::ShiftRight),
        (BinaryOp::And | BinaryOp::Or | BinaryOp::Shl | BinaryOp::Shr, _) => return None,
        (BinaryOp::Add, _) => (O::IntAdd, O::FloatAdd),
        (BinaryOp::Sub, _) => (O::IntSub, O::FloatSub),
        (BinaryOp::Mul, _) => (O::IntMul, O::FloatMul),
        (BinaryOp::Div, _) => (O::IntDiv, O::FloatDiv),
        (BinaryOp::Rem, _) => (O::IntRem, O::FloatRem),
        (BinaryOp::Eq, _) => (O::IntEq, O::FloatEq),
        (BinaryOp::Ne, _) => (O::IntNe, O::FloatNe),
        (BinaryOp::Lt, _) => (O::IntLt, O::FloatLt),
        (BinaryOp::Le, _) => (O::IntLe, O::FloatLe),
        (BinaryOp::Gt, _) => (O::IntGt, O::FloatGt),
        (BinaryOp::Ge, _) => (O::IntGe, O::FloatGe),
    };
    match ty {
        Type::Int => Some(int),
        Type::Float | Type::Float32 => Some(float),
        _ => None,
    }
}

fn opcodes_of(builtin: Builtin) -> &'static [Opcode] {
    macro_rules! table {
        ($($namesake:ident)*) => {
            match builtin {
                Builtin::BoolToInt => &[],
                Builtin::IntToFloat32 => &[Opcode::IntToFloat, Opcode::RoundToFloat32],
                $(Builtin::$namesake => &[Opcode::$namesake],)*
            }
        };
    }
    table! {
        IntToFloat FloatToInt Sqrt IntToString FloatToString Float32ToString CharToString
        ParseInt ParseFloat ParseFloat32 StringLength Substring CharAt Find Trim Lowercase
        EscapeHtml Print ReadLine ReadWord ReadInt ReadChar PeekChar EndOfInput ArrayLength
        ClassName Copy NonNull MapLength MapKeys StringAt Split Join Replace StartsWith EndsWith
        ToUpper ToLower SafeUrl IsInt IsFloat Fixed Character PrintError Arguments
    }
}
