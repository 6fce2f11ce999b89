//! Rules that are written nowhere: those of a grammar's literals, and flex's default rule.

use ordered::{OrderedMap, OrderedSet, Sort};
use spec_syntax::TokenName;

use crate::automaton::{ByteDfa, Direction};
use crate::compiled::pattern_automaton;
use crate::read::add_literal;
use crate::spec::{Action, CharSet, Encoding, Outcome, Rule, RuleId, RulePattern, Spec};

impl Spec {
    /// Gives each of `literals` a rule of its own, active in every inclusive mode, unless a written
    /// rule surely emits it for its text. The ids of the written rules move up.
    ///
    /// A literal that no action names comes first, so that a keyword beats a rule for names. One
    /// that some action may emit comes last, so that the action still runs whenever it matches.
    /// Only a later rule for any character, which is there to catch errors, gives way to it.
    pub fn add_literals<'a>(&mut self, literals: impl IntoIterator<Item = &'a str>) {
        let (emitted, emitters) = (self.emitted(), self.emitters());
        let catch_alls: Vec<_> = self
            .rules
            .ids()
            .filter(|&it| self.is_catch_all(it))
            .collect();
        let mut matcher = Matcher::default();
        let mut added = Vec::new();
        let mut seen = OrderedSet::from([""]);
        for text in literals.into_iter().filter(|text| seen.insert(text)) {
            let token = TokenName::Literal(text.to_owned());
            let rules = emitters.get(&token).map_or(&[][..], Vec::as_slice);
            if rules
                .iter()
                .any(|&rule| matcher.surely_emits(self, rule, text))
            {
                continue;
            }
            let catch_all = catch_alls.iter().find(|&rule| Some(rule) > rules.last());
            let position = match emitted.contains(&token) {
                true => catch_all.map_or(self.rules.len(), |rule| rule.index()),
                false => 0,
            };
            let head = add_literal(&mut self.patterns, text, &self.options);
            added.push((
                position,
                self.emitting_rule(token, Some(RulePattern::of(head))),
            ));
        }
        self.insert_rules(added);
    }

    /// Adds flex's default rule, which skips a character that no other rule matches.
    pub(crate) fn add_default_rule(&mut self) {
        let encoding = self.options.encoding;
        let last = match encoding {
            Encoding::Utf8 => char::MAX,
            Encoding::Bytes => u8::MAX.into(),
        };
        let ranges = vec![('\0', last)];
        let head = self.patterns.add_set(CharSet { ranges, encoding });
        self.effects.push(Ok(Outcome::Skip.into()));
        self.rules.push(Rule {
            span: None,
            modes: self.modes.ids().collect(),
            pattern: Some(RulePattern::of(head)),
            action: self.actions.push(Action::Skip),
        });
    }

    /// Adds an action that emits `token`, and gives a rule for it that is written nowhere.
    pub(crate) fn emitting_rule(&mut self, token: TokenName, pattern: Option<RulePattern>) -> Rule {
        self.effects.push(Ok(Outcome::Emit(token.clone()).into()));
        Rule {
            span: None,
            modes: self.inclusive_modes(),
            pattern,
            action: self.actions.push(Action::Emit(token)),
        }
    }

    /// For each token, the rules that may emit it, in order.
    fn emitters(&self) -> OrderedMap<TokenName, Vec<RuleId>> {
        let mut emitters = OrderedMap::<_, Vec<_>>::new();
        for rule in self.rules.ids() {
            let named = self.tokens_of(rule).into_iter();
            for token in named.chain(self.characters_emitted_by(rule)) {
                let token = self.meaning(&token).clone();
                emitters.entry(token).or_default().push(rule);
            }
        }
        emitters
    }

    /// Whether `rule` is like `.`, in that any printable character can begin its text.
    fn is_catch_all(&self, rule: RuleId) -> bool {
        let first = self.first_chars(rule).into_iter();
        first.filter(char::is_ascii_graphic).count() == ('!'..='~').count()
    }

    /// Puts each rule before the one that is at its position now.
    pub(crate) fn insert_rules(&mut self, mut added: Vec<(usize, Rule)>) {
        added.order_by_key(|&(position, _)| position);
        for rule in self
            .modes
            .iter_mut()
            .filter_map(|mode| mode.at_end.as_mut())
        {
            let before = added.partition_point(|&(position, _)| position <= rule.index());
            *rule = RuleId::new(rule.index() + before);
        }
        let written = std::mem::take(&mut self.rules).into_iter();
        added.extend(written.enumerate());
        added.order_by_key(|&(position, _)| position);
        self.rules = added.into_iter().map(|(_, rule)| rule).collect();
    }
}

/// Matches texts with single rules. Each rule's automaton is built once, if it can be.
#[derive(Default)]
struct Matcher {
    automata: OrderedMap<RuleId, Option<ByteDfa>>,
}

impl Matcher {
    /// Whether `rule`, which may emit the literal `text`, matches that text and emits it wherever a
    /// rule of the literal's own would.
    fn surely_emits(&mut self, spec: &Spec, rule: RuleId, text: &str) -> bool {
        let Rule { modes, pattern, .. } = &spec.rules[rule];
        let Some(pattern) = pattern.filter(|it| !it.line_start && it.tail.is_none()) else {
            return false;
        };
        let always_emits = spec
            .effect_of(rule)
            .is_ok_and(|effect| match &effect.outcome {
                Outcome::Emit(token) => matches!(token, TokenName::Literal(own) if own == text),
                outcome => *outcome == Outcome::EmitFirstChar,
            });
        let is_active = |mode| modes.binary_search(&mode).is_ok();
        if !always_emits || !spec.inclusive_modes().into_iter().all(is_active) {
            return false;
        }
        let automaton = self.automata.entry(rule).or_insert_with(|| {
            let mut allowance = spec.options.limits.states;
            pattern_automaton(spec, rule, pattern.head, Direction::Forward, &mut allowance).ok()
        });
        automaton.as_ref().is_some_and(|ByteDfa { classes, dfa }| {
            let step = |state, byte| dfa.row(state)[classes.of(byte).index()];
            let end = text.bytes().try_fold(dfa.starts[0], step);
            end.is_some_and(|state| dfa.accept(state).is_some())
        })
    }
}
