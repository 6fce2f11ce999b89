//! From one template to the text of its `impl Display`.

use std::fs;
use std::path::Path;

use proc_macro2::TokenStream;
use quote::quote;

use crate::rewrite::find;
use crate::{Fault, at, plain};

/// The Rust for the template at `path`, unless that is only a part of another.
pub fn compile(path: &Path) -> Result<Option<String>, Fault> {
    let text = fs::read_to_string(path).map_err(|error| at(path, &error))?;
    let Some(ty) = displayed_type(&text) else {
        return Ok(None);
    };
    let rust = implementation(path, ty).map_err(|fault| format!("{}: {fault}", path.display()))?;
    let name = path.file_name().unwrap_or_default().display();
    Ok(Some(format!(
        "// Compiled from ../{name}. Edit that file, and run `cargo run -p groo-skeletons`.\n\n{rust}"
    )))
}

fn displayed_type(template: &str) -> Option<&str> {
    let first_line = template.lines().next()?;
    first_line
        .strip_prefix("{# impl Display for ")?
        .strip_suffix(" -#}")
}

fn implementation(path: &Path, ty: &str) -> Result<String, Fault> {
    let ty: TokenStream = ty.parse().map_err(|_| format!("`{ty}` is not a type"))?;
    let statements = plain::without_askama(expand(path)?)?;
    let file = syn::parse2(quote! {
        #[allow(unused_imports, unused_parens, clippy::all, clippy::pedantic)]
        impl std::fmt::Display for #ty {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                use codegen_templates::skeleton::{self, Put as _};
                #statements
                Ok(())
            }
        }
    });
    let file = file.map_err(|error| error.to_string())?;
    Ok(prettyplease::unparse(&file))
}

/// The statements with which askama's derive renders the template.
fn expand(path: &Path) -> Result<TokenStream, Fault> {
    // The derive does not look at the fields: it takes each free name for one.
    let path = path.to_string_lossy();
    let item = quote!(
        #[template(path = #path, escape = "none")]
        struct Template;
    );
    let expansion = askama_derive::derive_template(item, TokenStream::new);
    if let Some(holes) = find(&expansion, "compile_error!($message)") {
        let message = syn::parse2::<syn::LitStr>(holes["message"].clone());
        return Err(message.map_err(|error| error.to_string())?.value());
    }
    let function = "-> askama::Result<()> { #[$a] use askama::{$b}; $body askama::Result::Ok(()) }";
    let holes = find(&expansion, function).ok_or("askama's expansion has an unknown form")?;
    Ok(holes["body"].clone())
}
