//! Writing a program's class files: all of them, or none.
//!
//! Every file is first written as a draft, in a hidden folder within the package's. Only then does
//! each draft take its name, by a rename, so no reader ever sees half a file. If one of those steps
//! fails, the steps before it are undone.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use diagnostics::Diagnostic;

use crate::jvm::ClassFile;

const DRAFTS_PREFIX: &str = ".woolc-drafts-";

/// Writes `files` into the folder `package`, which is made if need be.
pub(super) fn write_all(package: &Path, files: &[ClassFile]) -> Result<(), Diagnostic> {
    let is_missing = |folder: &&Path| fs::symlink_metadata(folder).is_err();
    let new_folders: Vec<_> = package.ancestors().take_while(is_missing).collect();
    let result = fs::create_dir_all(package)
        .map_err(|error| Diagnostic::io("create", package, &error))
        .and_then(|()| write_into(package, files));
    if result.is_err() {
        new_folders
            .iter()
            .for_each(|folder| drop(fs::remove_dir(folder)));
    }
    result
}

fn write_into(package: &Path, files: &[ClassFile]) -> Result<(), Diagnostic> {
    // Compilers take turns at a package, so drafts that one finds there are from a killed process.
    // Where a folder cannot be locked, drafts are left alone.
    let lock = File::open(package).and_then(|folder| folder.lock().map(|()| folder));
    if lock.is_ok() {
        remove_abandoned_drafts(package);
    }
    let drafts = package.join(format!("{DRAFTS_PREFIX}{}", std::process::id()));
    fs::create_dir(&drafts).map_err(|error| Diagnostic::io("write", package, &error))?;
    let folders = Folders { package, drafts };
    let result = folders
        .write_drafts(files)
        .and_then(|()| folders.publish_all(files));
    drop(fs::remove_dir_all(&folders.drafts));
    result
}

fn remove_abandoned_drafts(package: &Path) {
    for entry in fs::read_dir(package).into_iter().flatten().flatten() {
        if entry
            .file_name()
            .to_string_lossy()
            .starts_with(DRAFTS_PREFIX)
        {
            drop(fs::remove_dir_all(entry.path()));
        }
    }
}

struct Folders<'a> {
    package: &'a Path,
    drafts: PathBuf,
}

impl Folders<'_> {
    fn target(&self, file: &ClassFile) -> PathBuf {
        self.package.join(format!("{}.class", file.name))
    }

    fn draft(&self, file: &ClassFile) -> PathBuf {
        self.drafts.join(format!("{}.new", file.name))
    }

    /// Where the file that is being replaced is kept meanwhile.
    fn backup(&self, file: &ClassFile) -> PathBuf {
        self.drafts.join(format!("{}.old", file.name))
    }

    fn write_drafts(&self, files: &[ClassFile]) -> Result<(), Diagnostic> {
        for (position, file) in files.iter().enumerate() {
            let draft = File::create_new(self.draft(file));
            draft
                .and_then(|mut draft| draft.write_all(&file.bytes))
                .map_err(|error| {
                    let is_taken = error.kind() == ErrorKind::AlreadyExists;
                    let clash = is_taken.then(|| clash(file, &files[..position])).flatten();
                    clash.unwrap_or_else(|| Diagnostic::io("write", &self.target(file), &error))
                })?;
        }
        Ok(())
    }

    fn publish_all(&self, files: &[ClassFile]) -> Result<(), Diagnostic> {
        for (position, file) in files.iter().enumerate() {
            if let Err(error) = self.publish(file) {
                files[..position]
                    .iter()
                    .for_each(|file| self.withdraw(file));
                return Err(Diagnostic::io("write", &self.target(file), &error));
            }
        }
        Ok(())
    }

    fn publish(&self, file: &ClassFile) -> io::Result<()> {
        let (target, backup) = (self.target(file), self.backup(file));
        match fs::symlink_metadata(&target) {
            Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(old) if old.permissions().readonly() => {
                return Err(ErrorKind::PermissionDenied.into());
            }
            Ok(_) => {
                fs::hard_link(&target, &backup).or_else(|_| fs::copy(&target, &backup).map(drop))?
            }
            Err(_) => {}
        }
        fs::rename(self.draft(file), target)
    }

    fn withdraw(&self, file: &ClassFile) {
        let target = self.target(file);
        drop(fs::rename(self.backup(file), &target).or_else(|_| fs::remove_file(&target)));
    }
}

/// The error for a class whose file is that of an `earlier` class, on a file system that ignores case.
fn clash(file: &ClassFile, earlier: &[ClassFile]) -> Option<Diagnostic> {
    let other = earlier
        .iter()
        .find(|other| other.name.eq_ignore_ascii_case(&file.name))?;
    let (place, name, other) = (file.place?, &file.name, &other.name);
    let fault = Diagnostic::error(format!(
        "the classes `{other}` and `{name}` would share one file"
    ));
    let fault = fault.in_file(place.file).at(place.span, "");
    Some(
        fault
            .note("this file system ignores the case of names")
            .help("rename this class"),
    )
}

#[cfg(test)]
mod tests {
    use diagnostics::{FileId, Span};
    use vroom::ir::Location;

    use super::*;

    /// Two files of one name meet on any file system as `Io` and `IO` do on some.
    #[test]
    fn classes_that_would_share_a_file_are_refused() {
        let (file, span) = (FileId::FIRST, Span::new(6, 8));
        let class = |place| ClassFile {
            name: "IO".into(),
            place,
            bytes: vec![1],
        };
        let folder = tempfile::tempdir().unwrap();
        let files = [class(None), class(Some(Location { file, span }))];
        let fault = write_all(&folder.path().join("out/wool"), &files).unwrap_err();
        assert!(fault.message.ends_with("would share one file"));
        assert_eq!(fault.span(), Some(span));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
}
