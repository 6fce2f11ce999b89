//! The service for `.l` and `.y` files.
//!
//! | Module | Job |
//! |---|---|
//! | `catalogue`, `project` | Find which files belong together, and load them |
//! | `check` | The diagnostics, by the pipeline of the commands |
//! | `names`, `scan` | Every mention in a project, in spite of its faults |
//! | `navigation`, `completion`, `hover`, `samples`, `colours` | The answers that come from those |

mod catalogue;
mod check;
mod colours;
mod completion;
mod hover;
mod names;
mod navigation;
mod project;
mod samples;
mod scan;

use std::sync::Arc;

use diagnostics::{FileId, Span};
use groo_lsp::internals::files::Files;
use groo_lsp::internals::service::{
    Caret, Colour, Completion, Feature, Fold, Place, Profile, Service, Symbol, Unit, Work, are_same,
};
use groo_lsp::internals::text::Text;

use catalogue::Catalogue;
use project::Project;

/// The service for lexer specs and grammars.
#[derive(Default)]
pub struct Specs {
    catalogue: Catalogue,
    /// Those that hold a buffer.
    projects: Vec<Arc<Project>>,
}

impl Specs {
    /// The first project that holds `text`, and what it calls that file.
    fn home(&self, text: &Text) -> Option<(&Project, FileId)> {
        let mut projects = self.projects.iter();
        projects.find_map(|project| Some((&**project, project.id_of(text.name())?)))
    }

    /// Every project that shares a file with that of `text`, be it open or not.
    fn related(&mut self, files: &Files, text: &Text) -> Vec<Arc<Project>> {
        let held = self
            .projects
            .iter()
            .filter(|it| it.id_of(text.name()).is_some());
        let names: Vec<_> = held.flat_map(|it| &it.texts).map(|it| it.name()).collect();
        let roots = self.catalogue.roots_of(files, &names).into_iter();
        roots
            .filter_map(|it| Project::load(files, it, &self.projects))
            .collect()
    }
}

impl Service for Specs {
    fn profile(&self) -> Profile {
        Profile {
            name: "lalrgen".to_owned(),
            features: &[
                Feature::Definitions,
                Feature::References,
                Feature::Renaming,
                Feature::Hover,
                Feature::Outline,
            ],
            triggers: &["{", "<"],
            wants_line_feeds: false,
        }
    }

    fn configure(&mut self, files: &Files, options: &serde_json::Value) -> Result<(), String> {
        self.catalogue.configure(files, &options["lexers"])
    }

    fn units(&mut self, files: &Files) -> Vec<Unit> {
        let names: Vec<_> = files.buffers().map(|text| text.name()).collect();
        let roots = self.catalogue.roots_of(files, &names).into_iter();
        self.projects = roots
            .filter_map(|it| Project::load(files, it, &self.projects))
            .collect();
        self.projects.iter().map(|it| it.texts.clone()).collect()
    }

    fn work(&mut self, unit: &Unit) -> Work {
        let project = self
            .projects
            .iter()
            .find(|it| are_same(&it.texts, unit))
            .cloned();
        Box::new(move |wanted| check::faults(&*project?, wanted))
    }

    fn definitions(&mut self, at: Caret) -> Vec<Place> {
        let home = self.home(at.text);
        home.map_or(Vec::new(), |(project, file)| {
            navigation::definitions(project, file, at.offset)
        })
    }

    fn references(&mut self, at: Caret, with_declarations: bool) -> Vec<Place> {
        navigation::references(&self.related(at.files, at.text), at, with_declarations)
    }

    fn renaming(&mut self, at: Caret, name: Option<&str>) -> Result<Vec<Place>, String> {
        navigation::renaming(&self.related(at.files, at.text), at, name)
    }

    fn hover(&mut self, at: Caret) -> Option<(Span, String)> {
        let (project, file) = self.home(at.text)?;
        hover::describe(project, file, at.offset)
    }

    fn completions(&mut self, at: Caret) -> Vec<Completion> {
        let home = self.home(at.text);
        home.map_or(Vec::new(), |(project, file)| {
            completion::names(project, file, at)
        })
    }

    fn outline(&mut self, _: &Files, text: &Arc<Text>) -> Vec<Symbol> {
        let home = self.home(text);
        home.map_or(Vec::new(), |(project, file)| {
            navigation::outline(project, file)
        })
    }

    fn colours(&mut self, _: &Files, text: &Arc<Text>) -> Vec<(Span, Colour)> {
        let home = self.home(text);
        home.map_or(Vec::new(), |(project, file)| colours::of(project, file))
    }

    fn folds(&mut self, files: &Files, text: &Arc<Text>) -> Vec<Fold> {
        let fold = |symbol: Symbol| Fold {
            span: symbol.whole,
            is_comment: false,
        };
        self.outline(files, text).into_iter().map(fold).collect()
    }
}
