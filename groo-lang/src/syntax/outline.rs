//! The syntax tree as the `ast` command shows it.

use frontend::Outline;

use super::ast::*;

pub fn outline(program: &Program, out: &mut Outline) {
    out.node("program", |out| {
        for declaration in &program.declarations {
            match declaration {
                Declaration::Class(declared) => class(declared, out),
                Declaration::Enum(declared) => enumeration(declared, out),
            }
        }
    });
}

fn class(class: &Class, out: &mut Outline) {
    let label = match class.parent {
        Some(parent) => format!("class {} extends {parent}", class.name),
        None => format!("class {}", class.name),
    };
    out.node(label, |out| {
        for member in &class.members {
            let private = if member.is_private { "private " } else { "" };
            match &member.kind {
                MemberKind::Field(field) => {
                    out.node(format!("{private}field {}", field.name), |out| {
                        ty(&field.ty, out);
                        exprs(field.initialiser.as_slice(), out);
                    })
                }
                MemberKind::Method(name, method) => {
                    function(&format!("{private}method {name}"), method, out);
                }
                MemberKind::Constructor(name, body) => {
                    function(&format!("{private}constructor {name}"), body, out);
                }
            }
        }
    });
}

fn enumeration(declared: &Enum, out: &mut Outline) {
    out.node(format!("enum {}", declared.name), |out| {
        for Label { name, value } in &declared.labels {
            match value {
                Some((digits, _)) => out.leaf(format!("{name} = {digits}")),
                None => out.leaf(name),
            }
        }
    });
}

fn function(label: &str, function: &Function, out: &mut Outline) {
    out.node(label, |out| {
        for parameter in &function.parameters {
            let label = format!("parameter {}", parameter.name);
            out.node(label, |out| ty(&parameter.ty, out));
        }
        out.node("result", |out| ty(&function.result, out));
        block("body", &function.body, out);
    });
}

fn ty(node: &Type, out: &mut Outline) {
    match &*node.kind {
        TypeKind::Named(name) => out.leaf(name),
        TypeKind::Array(element) => out.node("[]", |out| ty(element, out)),
        TypeKind::Map(key, value) => out.branch("map", [value, key], ty),
        TypeKind::Tuple(items) => out.node("tuple", |out| items.iter().for_each(|it| ty(it, out))),
        TypeKind::Function(parameters, result) => out.node("->", |out| {
            match parameters {
                Some(parameters) => ty(parameters, out),
                None => out.leaf("void"),
            }
            ty(result, out);
        }),
    }
}

fn pattern(node: &Pattern, out: &mut Outline) {
    match &*node.kind {
        PatternKind::Name(name) => out.leaf(name),
        PatternKind::Tuple(items) => {
            out.node("tuple", |out| items.iter().for_each(|it| pattern(it, out)));
        }
    }
}

fn block(label: &str, statements: &Block, out: &mut Outline) {
    out.node(label, |out| statements.iter().for_each(|it| stmt(it, out)));
}

fn stmt(node: &Stmt, out: &mut Outline) {
    match &*node.kind {
        StmtKind::Var(variables) => variables.iter().for_each(|it| variable(it, out)),
        StmtKind::Expr(value) => expr(value, out),
        StmtKind::If(branches, otherwise) => out.node("if", |out| {
            for Branch { condition, body } in branches {
                expr(condition, out);
                block("then", body, out);
            }
            if let Some(body) = otherwise {
                block("else", body, out);
            }
        }),
        StmtKind::While(Branch { condition, body }) => out.node("while", |out| {
            expr(condition, out);
            block("body", body, out);
        }),
        StmtKind::For(names, array, body) => out.node("for", |out| {
            pattern(names, out);
            expr(array, out);
            block("body", body, out);
        }),
        StmtKind::Count(name, range, body) => out.node("for", |out| {
            pattern(name, out);
            out.branch("..", range, expr);
            block("body", body, out);
        }),
        StmtKind::Markup(pieces) => out.branch("markup", pieces, |piece, out| match piece {
            Piece::Text(text) => out.leaf(format!("{text:?}")),
            Piece::Hole(value, _) => out.branch("hole", [value], expr),
        }),
        StmtKind::Return(value) => out.node("return", |out| exprs(value.as_slice(), out)),
        StmtKind::Break => out.leaf("break"),
        StmtKind::Continue => out.leaf("continue"),
        StmtKind::Unreadable => out.leaf("error"),
    }
}

fn variable(variable: &Variable, out: &mut Outline) {
    out.node("var", |out| match variable {
        Variable::Unassigned(name) => out.leaf(name),
        Variable::Assigned(names, value) => {
            pattern(names, out);
            expr(value, out);
        }
    });
}

fn exprs(nodes: &[Expr], out: &mut Outline) {
    for node in nodes {
        expr(node, out);
    }
}

fn expr(node: &Expr, out: &mut Outline) {
    let pair = |label: &str, left, right, out: &mut Outline| {
        out.node(label, |out| {
            expr(left, out);
            expr(right, out);
        });
    };
    match &*node.kind {
        ExprKind::Literal(value) => out.leaf(literal(*value)),
        ExprKind::Name(name) => out.leaf(name),
        ExprKind::This => out.leaf("this"),
        ExprKind::Super(name) => out.leaf(format!("super.{name}")),
        ExprKind::SuperCall(arguments, _) => out.branch("super", arguments, expr),
        ExprKind::Slice(text, bounds, _) => slice(text, bounds, out),
        ExprKind::Is(value, class) => cast("is", value, class, out),
        ExprKind::As(value, target, _) => cast("as", value, target, out),
        ExprKind::Update(sign, target, value) => {
            pair(&format!("{}=", sign.op.symbol()), target, value, out)
        }
        ExprKind::Map(entries) => out.branch("map", entries, |(key, value), out| {
            pair(":", key, value, out)
        }),
        ExprKind::Member(object, name) => out.node(format!(".{name}"), |out| expr(object, out)),
        ExprKind::Index(array, index, _) => pair("index", array, index, out),
        ExprKind::Call(callee, arguments, _) => out.node("call", |out| {
            expr(callee, out);
            exprs(arguments, out);
        }),
        ExprKind::Unary(sign, operand) => out.node(sign.op.symbol(), |out| expr(operand, out)),
        ExprKind::Binary(sign, left, right) => pair(sign.op.symbol(), left, right, out),
        ExprKind::Assign(target, value) => pair("=", target, value, out),
        ExprKind::Array(elements) => out.node("array", |out| exprs(elements, out)),
        ExprKind::Tuple(items) => out.node("tuple", |out| exprs(items, out)),
        ExprKind::Function(anonymous) => function("function", anonymous, out),
    }
}

fn slice(text: &Expr, Bounds { from, to }: &Bounds, out: &mut Outline) {
    out.node("slice", |out| {
        expr(text, out);
        for (label, bound) in [("from", from), ("to", to)] {
            if let Some(bound) = bound {
                out.branch(label, [bound], expr);
            }
        }
    });
}

fn cast(keyword: &str, value: &Expr, target: &Type, out: &mut Outline) {
    out.node(keyword, |out| {
        expr(value, out);
        ty(target, out);
    });
}

fn literal(literal: Literal<'_>) -> &str {
    match literal {
        Literal::Int(text) | Literal::Float(text) | Literal::String(text, _) => text,
        Literal::Bool(true) => "True",
        Literal::Bool(false) => "False",
        Literal::Null => "null",
    }
}
