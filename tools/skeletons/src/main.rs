//! Compiles the askama templates of the generators to Rust, which is checked in.
//!
//! `#[derive(Template)]` would do the same in every user's build, at the price of compiling askama.
//! After changing a file in a `templates` folder, run `cargo run -p groo-skeletons`.
//!
//! A template that starts with `{# impl Display for Module<'_> -#}` is compiled to that `impl`, in
//! `templates/compiled`. The module that declares `Module` then `include!`s it. A template without
//! such a line is a part of another.

mod compile;
mod plain;
mod rewrite;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

/// The folders of templates, from the root of the workspace.
const FOLDERS: [&str; 3] = [
    "codegen-templates/templates",
    "lexgen/templates",
    "lalrgen/templates",
];

/// What went wrong, in words.
type Fault = String;

fn main() -> ExitCode {
    match renew() {
        Ok(()) => ExitCode::SUCCESS,
        Err(fault) => {
            eprintln!("error: {fault}");
            ExitCode::FAILURE
        }
    }
}

/// Writes only the files that change, so that Cargo rebuilds no more than it must.
fn renew() -> Result<(), Fault> {
    let root = root()?;
    for folder in FOLDERS {
        for (path, rust) in stale_files(&root.join(folder))? {
            let written = fs::create_dir_all(root.join(folder).join("compiled"));
            let written = written.and_then(|()| fs::write(&path, rust));
            written.map_err(|error| at(&path, &error))?;
            println!("wrote {}", path.display());
        }
    }
    Ok(())
}

/// The workspace that holds the current folder.
fn root() -> Result<PathBuf, Fault> {
    let here = env::current_dir().map_err(|error| error.to_string())?;
    let root = here.ancestors().find(|it| it.join(FOLDERS[0]).is_dir());
    Ok(root.ok_or("run this within the toolkit's source")?.into())
}

/// The compiled files of `folder` that differ from their templates, with what each should hold.
fn stale_files(folder: &Path) -> Result<Vec<(PathBuf, String)>, Fault> {
    let mut stale = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| at(folder, &error))? {
        let template = entry.map_err(|error| at(folder, &error))?.path();
        let name = template.file_name().unwrap_or_default().to_string_lossy();
        if let Some(name) = name.strip_suffix(".txt")
            && let Some(rust) = compile::compile(&template)?
        {
            let path = folder.join("compiled").join(name);
            if !fs::read_to_string(&path).is_ok_and(|old| old == rust) {
                stale.push((path, rust));
            }
        }
    }
    Ok(stale)
}

fn at(path: &Path, error: &io::Error) -> Fault {
    format!("{}: {error}", path.display())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_compiled_templates_are_up_to_date() {
        for folder in FOLDERS {
            let stale = stale_files(&root().unwrap().join(folder)).unwrap();
            let paths: Vec<PathBuf> = stale.into_iter().map(|(path, _)| path).collect();
            assert!(
                paths.is_empty(),
                "run `cargo run -p groo-skeletons` to renew {paths:?}"
            );
        }
    }

    /// What a folder with this one template needs written.
    fn compiled(template: &str) -> Result<String, Fault> {
        let folder = tempfile::tempdir().unwrap();
        let text = format!("{{# impl Display for Page -#}}\n{template}");
        fs::write(folder.path().join("page.rs.txt"), text).unwrap();
        Ok(stale_files(folder.path())?.remove(0).1)
    }

    #[test]
    fn a_template_becomes_plain_formatting() {
        let rust =
            compiled("{% for x in list %}{% if x.is_odd() %}<{{ x + 1 }}>{% endif %}{% endfor %}");
        let rust = rust.unwrap().replace(char::is_whitespace, "");
        let body = r#"for x in &self.list { if x.is_odd() {
            formatter.write_str("<")?;
            formatter.put(&(x + 1))?;
            formatter.write_str(">")?;
        } }"#;
        assert!(
            rust.contains(&body.replace(char::is_whitespace, "")),
            "{rust}"
        );
    }

    #[test]
    fn what_needs_askama_at_run_time_is_refused() {
        let fault = compiled("{{ name|upper }}").unwrap_err();
        assert!(fault.contains("askama::filters::upper"), "{fault}");
    }

    #[test]
    fn a_fault_in_a_template_is_reported_with_its_place() {
        let fault = compiled("{% endif %}").unwrap_err();
        assert!(fault.contains("page.rs.txt:2"), "{fault}");
    }
}
