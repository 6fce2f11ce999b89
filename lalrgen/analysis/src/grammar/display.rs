//! Symbols, productions and items as text.

use super::{Grammar, Production, ProductionId, Symbol, TerminalId};

impl Grammar {
    /// A terminal as the grammar spells it: `NUMBER`, `'+'`, `"while"`, `$end`.
    pub fn terminal_name(&self, terminal: TerminalId) -> String {
        self.terminals[terminal].name.to_string()
    }

    /// A symbol as the grammar spells it.
    pub fn symbol_name(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_name(terminal),
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal].name.clone(),
        }
    }

    /// Symbols with spaces between them, or `ε` for none.
    pub fn symbols_text(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return "ε".to_owned();
        }
        self.names(symbols).join(" ")
    }

    /// A production, as in `expr -> expr '+' term` or `list -> ε`.
    pub fn production_text(&self, production: ProductionId) -> String {
        let Production { lhs, rhs, .. } = &self.productions[production];
        format!(
            "{} -> {}",
            self.nonterminals[*lhs].name,
            self.symbols_text(rhs)
        )
    }

    /// A production with a dot after so many symbols, as in `expr -> expr • '+' term`.
    pub fn item_text(&self, production: ProductionId, dot: usize) -> String {
        let Production { lhs, rhs, .. } = &self.productions[production];
        let mut words = self.names(rhs);
        words.insert(dot, "•".to_owned());
        format!("{} -> {}", self.nonterminals[*lhs].name, words.join(" "))
    }

    fn names(&self, symbols: &[Symbol]) -> Vec<String> {
        symbols
            .iter()
            .map(|&symbol| self.symbol_name(symbol))
            .collect()
    }
}
