//! C code, put in a sound spec so that every input reaches the stages that follow it.

use std::convert::Infallible;

use diagnostics::Source;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::emit::{UserCode, generate};
use lexgen::internals::spec::Spec;

use crate::stage;

/// The text before the first `%%` is taken as definitions, and each later part as an action.
pub fn code(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let mut parts = text.split("%%");
    let definitions = parts.next().unwrap_or_default();
    let mut spec = format!("%{{\n#include <stdio.h>\n{definitions}\n%}}\n%s ONE TWO\n%%\n");
    for (pattern, action) in ["a+b?", "b+a?", ".", "<<EOF>>"].iter().zip(parts) {
        spec += &format!("{pattern} %{{\n{action}\n%}}\n");
    }
    let source = Source::new("fuzz.l", spec);
    let Some(compiled) = stage(&source, |messages| {
        let mut spec = Spec::read(&source, messages)?;
        spec.follow_reads();
        CompiledSpec::new(spec, messages)
    }) else {
        return;
    };
    drop(compiled.interpret("aabbbaé\0ab".as_bytes(), |_, _| Ok::<_, Infallible>(())));
    let rust = stage(&source, |messages| {
        generate(&source, UserCode::Ignored, messages)
    });
    assert!(
        rust.is_some(),
        "a spec that loads must build with its code ignored"
    );
}
