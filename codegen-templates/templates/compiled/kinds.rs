// Compiled from ../kinds.rs.txt. Edit that file, and run `cargo run -p groo-skeletons`.

#[allow(unused_imports, unused_parens, clippy::all, clippy::pedantic)]
impl std::fmt::Display for Kinds {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        use codegen_templates::skeleton::{self, Put as _};
        formatter.put(&self.enumeration())?;
        formatter
            .write_str(
                "
impl ::parse_runtime::TokenKind for Kind {
    fn name(self) -> &'static str {",
            )?;
        if self.is_large() {
            formatter.write_str("
        static NAMES: &[&str] = &[")?;
            for variant in &self.variants {
                formatter.write_str("
            ")?;
                formatter.put(&variant.name_literal())?;
                formatter.write_str(",")?;
            }
            formatter.write_str("
        ];
        NAMES[self as usize]")?;
        } else {
            formatter.write_str("
        match self {")?;
            for variant in &self.variants {
                formatter.write_str("
            Self::")?;
                formatter.put(&variant.identifier)?;
                formatter.write_str(" => ")?;
                formatter.put(&variant.name_literal())?;
                formatter.write_str(",")?;
            }
            formatter.write_str("
        }")?;
        }
        formatter.write_str("
    }
}")?;
        if self.is_large() {
            formatter
                .write_str(
                    "

impl ::core::fmt::Debug for Kind {
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        static VARIANTS: &[&str] = &[",
                )?;
            for variant in &self.variants {
                formatter.write_str("
            \"")?;
                formatter.put(&variant.identifier.trim_start_matches("r#"))?;
                formatter.write_str("\",")?;
            }
            formatter
                .write_str(
                    "
        ];
        f.write_str(VARIANTS[*self as usize])
    }
}",
                )?;
        }
        Ok(())
    }
}
