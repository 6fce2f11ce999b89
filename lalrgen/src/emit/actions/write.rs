//! Writes an action as a function.

use codegen_templates::{Code, one_line};
use proc_macro2::TokenStream;
use quote::quote;

use super::Function;
use super::returns::{Failure, OK};
use super::variables::Variable;
use crate::emit::types::Types;

impl Function<'_> {
    pub fn write(&self, types: &Types, code: &mut Code) {
        code.open_function(self.signature(types), Some(&self.place));
        code.lines(self.attributes.lines());
        if self.returns_by_type {
            code.line("#[allow(unused_imports)]");
            code.line("use ::parse_runtime::internals::actions::{self as yy, Fallible as _, SecondChoice as _};");
        }
        if self.says_error {
            write_yyerror(types, code);
        }
        match self.failure {
            Failure::Never => code.lines(self.body.lines()),
            Failure::Written => self.write_body_within(OK, code),
            Failure::InMacro => {
                let (ty, error) = (one_line(&self.value_type()), one_line(&types.failure()));
                code.open(format_args!("yy::body::<{ty}, {error}>().yy_run(move ||"));
                self.write_body_within("yy::FromValue::from_value", code);
                code.close_with(")");
            }
        }
        code.close();
    }

    /// Writes the body, and then passes its value to the function `wrapper`.
    fn write_body_within(&self, wrapper: &str, code: &mut Code) {
        // A body that always leaves early gives this variable no value, hence its underscore.
        code.line("#[allow(clippy::diverging_sub_expression)]");
        let (pattern, value) = match &self.ty {
            Some(ty) => (format!("_yy_value: {}", one_line(ty)), "_yy_value"),
            None => ("()".to_owned(), "()"),
        };
        code.open(format_args!("let {pattern} ="));
        code.lines(self.body.lines());
        code.close_with(";");
        code.line("#[allow(unreachable_code)]");
        code.line(format_args!("{wrapper}({value})"));
    }

    fn value_type(&self) -> TokenStream {
        self.ty.clone().unwrap_or_else(|| quote!(()))
    }

    fn signature(&self, types: &Types) -> TokenStream {
        let (name, ty) = (&self.name, self.value_type());
        let variables = self.variables.values().map(Variable::declaration);
        let parameters = self.parameters.iter().map(|&id| {
            let (name, ty) = (&types.parameters[id].name, &types.parameters[id].written);
            quote!(#[allow(unused_variables)] #name: #ty)
        });
        let errok = self.says_errok.then(|| quote!(yyerrok: &mut bool));
        let (own_error, error) = (types.error.iter(), types.failure());
        let for_yyerror = [
            quote!(yy_reports: &mut ::parse_runtime::internals::parsing::Reports #(<#own_error>)*),
            quote!(#[allow(unused_variables)] yy_production: ::parse_runtime::Span),
        ];
        let for_yyerror = for_yyerror.into_iter().filter(|_| self.says_error);
        let list = variables.chain(parameters).chain(errok).chain(for_yyerror);
        let result = match self.can_fail() {
            true => Some(quote!(-> ::core::result::Result<#ty, #error>)),
            false => self.ty.as_ref().map(|ty| quote!(-> #ty)),
        };
        quote!(#[inline] fn #name(#(#list),*) #result)
    }
}

/// Writes the macro that stands for `yyerror`. The runtime's `yyerror` module explains it.
fn write_yyerror(types: &Types, code: &mut Code) {
    let reports = match types.error {
        Some(_) => "yy_error::Typed(yy_reports)",
        None => "yy_error::Plain(yy_reports)",
    };
    code.line("#[allow(unused_imports)]");
    code.line("use ::parse_runtime::internals::yyerror::{self as yy_error, Own as _};");
    code.open("macro_rules! yyerror");
    code.line("(@find) => {{ #[allow(unused_imports)] use yy_error::BuiltIn as yyerror; { #[allow(unused_imports, clippy::wildcard_imports)] use self::*; yyerror } }};");
    code.line(format_args!(
        "($error:expr $(,)?) => {{ yyerror!(@find).yy_one({reports}, yy_production)($error) }};"
    ));
    code.line(format_args!(
        "($span:expr, $error:expr $(,)?) => {{ yyerror!(@find).yy_two({reports})($span, $error) }};"
    ));
    code.line("($($other:tt)*) => { self::yyerror($($other)*) };");
    code.close();
}

impl Variable {
    fn declaration(&self) -> TokenStream {
        let (name, ty) = (&self.name, &self.ty);
        let text = name.to_string();
        let lints = [
            (self.is_mutable, quote!(unused_mut)),
            (self.may_be_unused, quote!(unused_variables)),
            (
                text.contains(char::is_uppercase) || text.contains("__"),
                quote!(non_snake_case),
            ),
        ];
        let lints: Vec<_> = lints
            .into_iter()
            .filter_map(|(may_fire, lint)| may_fire.then_some(lint))
            .collect();
        let allow = (!lints.is_empty()).then(|| quote!(#[allow(#(#lints),*)]));
        let mutable = self.is_mutable.then(|| quote!(mut));
        let borrow = self.is_borrowed.then(|| quote!(&mut));
        quote!(#allow #mutable #name: #borrow #ty)
    }
}
