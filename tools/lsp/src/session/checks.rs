//! Checking units in the background, so that a newer edit need not wait for an older one.

use std::collections::{BTreeSet, VecDeque};
use std::sync::mpsc::Sender;
use std::thread;

use diagnostics::Diagnostic;
use lsp_types::PublishDiagnosticsParams;
use lsp_types::notification::PublishDiagnostics;

use super::findings::{Finding, place_of};
use super::lifecycle::Phase;
use super::{Event, Session, guarded};
use crate::files::Files;
use crate::service::{Service, Unit, Wanted, Work, are_same};

/// The most checks that run at once, counting cancelled ones that have not noticed yet.
const MAX_THREADS: usize = 4;
/// The most diagnostics that are shown for one file.
const MAX_DIAGNOSTICS: usize = 500;
/// Twice what a main thread has, on which the commands do the same work.
const STACK_BYTES: usize = 16 << 20;

pub(super) struct Checks {
    sender: Sender<Event>,
    /// The name of the service.
    source: String,
    current: Vec<Check>,
    /// The work that waits for a thread.
    backlog: VecDeque<(Ticket, Wanted, Work)>,
    threads: usize,
    last_ticket: Ticket,
    /// The files for which the client shows diagnostics.
    marked: BTreeSet<String>,
}

/// Tells a check from all others of the session.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Ticket(u64);

struct Check {
    unit: Unit,
    ticket: Ticket,
    wanted: Wanted,
    /// What it has found, once it has finished.
    faults: Option<Vec<Diagnostic>>,
}

/// The word from a check's thread.
pub(super) struct Finished {
    ticket: Ticket,
    faults: Option<Vec<Diagnostic>>,
}

impl Check {
    fn holds(&self, name: &str) -> bool {
        self.unit.iter().any(|text| text.name() == name)
    }
}

impl Drop for Check {
    fn drop(&mut self) {
        self.wanted.cancel();
    }
}

impl Checks {
    pub fn new(sender: Sender<Event>) -> Self {
        Self {
            sender,
            source: String::new(),
            current: Vec::new(),
            backlog: VecDeque::new(),
            threads: 0,
            last_ticket: Ticket(0),
            marked: BTreeSet::new(),
        }
    }

    pub fn start_afresh(&mut self, source: String) {
        self.source = source;
        self.current.clear();
    }

    /// Whether a check of this file, or with `None` of any file, has not finished.
    pub fn is_busy(&self, name: Option<&str>) -> bool {
        let mut unfinished = self.current.iter().filter(|it| it.faults.is_none());
        unfinished.any(|check| name.is_none_or(|name| check.holds(name)))
    }

    /// What has been found in a file. Units that share the file may find the same.
    pub fn findings(&self, files: &Files, name: &str) -> Vec<Finding<'_>> {
        let mut findings: Vec<Finding> = Vec::new();
        for Check { unit, faults, .. } in self.current.iter().filter(|it| it.holds(name)) {
            let faults = faults.iter().flatten();
            let here = faults.filter(|fault| place_of(fault, unit).text.name() == name);
            for fault in here.take(MAX_DIAGNOSTICS - findings.len()) {
                let finding = Finding::new(fault, unit, files, &self.source);
                if findings.iter().all(|it| it.shown != finding.shown) {
                    findings.push(finding);
                }
            }
        }
        findings
    }

    /// Starts a check of each unit that is new, and cancels those of units that are gone. Gives the
    /// names of the files of those.
    fn renew(&mut self, units: Vec<Unit>, service: &mut dyn Service) -> BTreeSet<String> {
        let mut old = std::mem::take(&mut self.current);
        for unit in units {
            if let Some(position) = old.iter().position(|it| are_same(&it.unit, &unit)) {
                self.current.push(old.swap_remove(position));
            } else if !self.current.iter().any(|it| are_same(&it.unit, &unit)) {
                let work = guarded(|| service.work(&unit));
                self.add(unit, work.unwrap_or_else(|it| Box::new(|_| failure(it))));
            }
        }
        let names = old.iter().flat_map(|it| &it.unit);
        let names = names.map(|text| text.name().to_owned()).collect();
        drop(old);
        self.spawn();
        names
    }

    fn add(&mut self, unit: Unit, work: Work) {
        self.last_ticket.0 += 1;
        let (ticket, wanted) = (self.last_ticket, Wanted::default());
        self.backlog.push_back((ticket, wanted.clone(), work));
        self.current.push(Check {
            unit,
            ticket,
            wanted,
            faults: None,
        });
    }

    fn spawn(&mut self) {
        (self.backlog).retain(|(_, wanted, _)| wanted.still().is_some());
        while self.threads < MAX_THREADS
            && let Some((ticket, wanted, work)) = self.backlog.pop_front()
        {
            let sender = self.sender.clone();
            let report = move |faults| _ = sender.send(Event::Checked(Finished { ticket, faults }));
            let (builder, on_thread) = (thread::Builder::new(), report.clone());
            let run = move || on_thread(guarded(|| work(&wanted)).unwrap_or_else(failure));
            if let Err(error) = builder.stack_size(STACK_BYTES).spawn(run) {
                report(failure(format!(
                    "cannot start a thread to check this file: {error}"
                )));
            }
            self.threads += 1;
        }
    }
}

fn failure(reason: String) -> Option<Vec<Diagnostic>> {
    Some(vec![Diagnostic::error(reason)])
}

impl Session {
    pub(super) fn start_checks(&mut self, service: &mut dyn Service) {
        if self.phase != Phase::Serving || !std::mem::take(&mut self.is_dirty) {
            return;
        }
        match guarded(|| service.units(&self.files)) {
            Ok(units) => {
                let mut names = self.checks.renew(units, service);
                let is_left = |name: &&String| !self.checks.current.iter().any(|it| it.holds(name));
                names.extend(self.checks.marked.iter().filter(is_left).cloned());
                self.show(names);
            }
            Err(reason) => self.log(reason),
        }
    }

    pub(super) fn publish(&mut self, Finished { ticket, faults }: Finished) {
        self.checks.threads -= 1;
        self.checks.spawn();
        if let Some(check) = self
            .checks
            .current
            .iter_mut()
            .find(|it| it.ticket == ticket)
        {
            check.faults = Some(faults.unwrap_or_default());
            let names = check.unit.iter().map(|it| it.name().to_owned()).collect();
            self.show(names);
        }
    }

    /// Sends the diagnostics of those of these files whose checks have all finished.
    fn show(&mut self, names: BTreeSet<String>) {
        for name in names {
            if self.checks.is_busy(Some(&name)) {
                continue;
            }
            let findings = self.checks.findings(&self.files, &name).into_iter();
            let diagnostics: Vec<_> = findings.map(|it| it.shown).collect();
            let (uri, version) = (self.files.uri(&name), self.files.version(&name));
            let was_marked = self.checks.marked.remove(&name);
            if !diagnostics.is_empty() {
                self.checks.marked.insert(name);
            } else if !was_marked && version.is_none() {
                continue;
            }
            let params = PublishDiagnosticsParams::new(uri, diagnostics, version);
            self.notify::<PublishDiagnostics>(params);
        }
        for request in std::mem::take(&mut self.waiting) {
            self.offer_fixes(request);
        }
    }
}
