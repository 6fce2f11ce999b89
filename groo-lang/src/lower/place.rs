//! Lowering places, and what assigns to them.

use vroom::ir;

use super::Lowering;
use super::expr::is_inert;
use crate::typed::{Expr, ExprKind, Held, Place, Update};
use crate::types::{Type, TypeId};

impl Lowering<'_> {
    pub(super) fn place(&mut self, place: &Place) -> ir::Place {
        let mut operands = Vec::new();
        for operand in operands_of(place) {
            operands.push(self.expr(operand));
        }
        self.place_with(place, operands)
    }

    /// The place, with these in the stead of its own operands.
    fn place_with(&self, place: &Place, operands: Vec<ir::Expr>) -> ir::Place {
        let mut operands = operands.into_iter();
        let mut next = || operands.next().expect("each operand is given");
        match place {
            Place::Local(local, _) => self.locals[*local].into(),
            Place::Field(_, field) => ir::Place::field(next(), self.fields[*field]),
            Place::Element(array, _) => {
                ir::Place::element(self.ty(self.element_type(array.ty)), next(), next())
            }
            Place::Entry(map, _) => {
                let (key, value) = self.map_types(map.ty);
                ir::Place::entry(key, value, next(), next())
            }
        }
    }

    /// The representations of a map's keys and values.
    pub(super) fn map_types(&self, map: TypeId) -> (ir::Type, ir::Type) {
        match self.types[map] {
            Type::Map(key, value) => (self.ty(key), self.ty(value)),
            _ => unreachable!("the checker allows only a map here"),
        }
    }

    pub(super) fn assign(&mut self, place: &Place, value: &Expr) -> ir::Expr {
        ir::Expr::assign_value_first(self.place(place), self.expr(value))
    }

    /// The operand and the place's own operands go into variables, unless no order could be seen.
    pub(super) fn update(&mut self, update: &Update) -> ir::Expr {
        let Update { place, operand, .. } = update;
        let is_fixed = operands_of(place)
            .iter()
            .all(|it| matches!(*it.kind, ExprKind::This(_)));
        if is_fixed && is_inert(operand) {
            let (places, operand) = ([self.place(place), self.place(place)], self.expr(operand));
            return self.store_result(update, places, operand);
        }
        let (mut prologue, mut variables) = (Vec::new(), Vec::new());
        for value in [operand].into_iter().chain(operands_of(place)) {
            variables.push(self.temporary(value.ty));
            prologue.push(ir::Stmt::declare(
                variables[prologue.len()],
                self.expr(value),
            ));
        }
        let place = || {
            self.place_with(
                place,
                variables[1..].iter().map(|&it| ir::Expr::get(it)).collect(),
            )
        };
        let places = [place(), place()];
        ir::Expr::block(
            prologue,
            self.store_result(update, places, ir::Expr::get(variables[0])),
        )
    }

    fn store_result(
        &mut self,
        update: &Update,
        [read, written]: [ir::Place; 2],
        operand: ir::Expr,
    ) -> ir::Expr {
        self.held = [Some(ir::Expr::get(read)), Some(operand)];
        ir::Expr::assign(written, self.expr(&update.result))
    }

    pub(super) fn held(&mut self, which: Held) -> ir::Expr {
        self.held[which as usize]
            .take()
            .expect("a result uses each held value once")
    }
}

fn operands_of(place: &Place) -> Vec<&Expr> {
    match place {
        Place::Local(..) => Vec::new(),
        Place::Field(object, _) => vec![object],
        Place::Element(whole, index) | Place::Entry(whole, index) => vec![whole, index],
    }
}
