//! `--watch`: runs a command again whenever a file that it depends on is saved.
//!
//! Each run is a child process, so one that hangs can be stopped and none leaves memory behind.

use std::collections::{BTreeMap, BTreeSet};
use std::convert::Infallible;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{Event, EventKind, RecursiveMode, Watcher};

use super::interrupts::{self, Deferral, TICK};
use super::{Goal, Listener, Result, Session, Stage, WarningPolicy};
use crate::diagnostics::{Code, Diagnostic, InternalFailure};
use crate::project::{self, MANIFEST_FILE};
use crate::sema::Workspace;
use crate::source::{Sources, files_under, is_source, or_current};

/// An editor saves in several steps, which count as one when they come closer than this.
const QUIET: Duration = Duration::from_millis(50);
/// How long a run has to end by itself once it is told to.
const GRACE: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug)]
pub enum Progress {
    Finished(ExitStatus),
    Changed,
}

/// Runs `command` on `file`, or on the nearest project, until a signal ends this process.
pub fn watch(
    file: Option<&Path>,
    command: &mut Command,
    mut tell: impl FnMut(Progress),
) -> Result<Infallible> {
    let cannot = |what: &str, error: &dyn std::fmt::Display| {
        Diagnostic::placeless(Code::FileAccess, format!("cannot {what}: {error}"))
    };
    if file.is_none() {
        super::input::nearest_manifest()?;
    }
    let mut interest = Interest::default();
    loop {
        let (sender, events) = mpsc::channel();
        let mut watcher =
            notify::recommended_watcher(sender).map_err(|error| cannot("watch files", &error))?;
        interest.extend(file);
        for (folder, &mode) in interest.folders.iter().filter(|(folder, _)| folder.is_dir()) {
            let what = format!("watch `{}`", folder.display());
            watcher.watch(folder, mode).map_err(|error| cannot(&what, &error))?;
        }

        let deferral = Deferral::begin();
        let mut child = Some(command.spawn().map_err(|error| cannot("start a run", &error))?);
        while deferral.received().is_none() && !interest.has_changed(&events, TICK) {
            if let Some(status) = child.as_mut().and_then(|child| child.try_wait().ok()?) {
                child = None;
                tell(Progress::Finished(status));
            }
        }
        child.into_iter().for_each(stop);
        drop(deferral);
        while interest.has_changed(&events, QUIET) {}
        tell(Progress::Changed);
    }
}

fn stop(mut child: Child) {
    interrupts::send(libc::SIGTERM, child.id() as i32);
    let deadline = Instant::now() + GRACE;
    while matches!(child.try_wait(), Ok(None)) && Instant::now() < deadline {
        std::thread::sleep(TICK);
    }
    _ = child.kill();
    _ = child.wait();
}

/// What to watch. It only grows, so a half-typed import does not hide a file from the next save.
/// Folders are watched, not files, because an editor may save by renaming a new file.
#[derive(Default)]
struct Interest {
    folders: BTreeMap<PathBuf, RecursiveMode>,
    files: BTreeSet<PathBuf>,
}

impl Interest {
    fn extend(&mut self, file: Option<&Path>) {
        let project = || project::find(Path::new("."));
        let home = file.map_or_else(project, |file| file.parent().map(Path::to_owned));
        self.add_folder(&home.unwrap_or_default(), RecursiveMode::NonRecursive);
        // The run will report whatever is wrong, even a failure of the compiler.
        _ = InternalFailure::catch(|| {
            let mut listener = FileCollector::default();
            let mut session = Session::new(&mut listener, WarningPolicy::default());
            if let Ok(input) = session.open(file) {
                _ = session.analyze(&input, Goal::Check, &mut Workspace::default());
                for manifest in &input.manifests {
                    self.add_folder(&manifest.source_folder, RecursiveMode::Recursive);
                }
            }
            for file in listener.0 {
                self.add_folder(file.parent().unwrap_or(&file), RecursiveMode::NonRecursive);
                self.files.insert(file);
            }
        });
    }

    fn add_folder(&mut self, folder: &Path, mode: RecursiveMode) {
        if let Ok(folder) = or_current(folder).canonicalize() {
            let known = self.folders.entry(folder).or_insert(mode);
            if mode == RecursiveMode::Recursive {
                *known = mode;
            }
        }
    }

    /// Whether a file of interest changes within `patience`.
    fn has_changed(&self, events: &Receiver<notify::Result<Event>>, patience: Duration) -> bool {
        let deadline = Instant::now() + patience;
        let next = || events.recv_timeout(deadline.checked_duration_since(Instant::now())?).ok();
        std::iter::from_fn(next).flatten().any(|event| self.cares_about(&event))
    }

    fn cares_about(&self, event: &Event) -> bool {
        let is_reading = match event.kind {
            EventKind::Access(kind) => kind != AccessKind::Close(AccessMode::Write),
            _ => false,
        };
        let matters = |path: &PathBuf| {
            (is_source(path) && !is_hidden(path))
                || path.ends_with(MANIFEST_FILE)
                || self.files.contains(path)
        };
        if is_reading {
            return false;
        }
        event.need_rescan() || event.paths.iter().any(matters) || self.moves_sources(event)
    }

    /// Whether a folder came or went with sources in it, of which no event tells.
    fn moves_sources(&self, event: &Event) -> bool {
        let holds_a_file = |path: &PathBuf| self.files.iter().any(|file| file.starts_with(path));
        let brings_a_source = |path: &PathBuf| {
            // What is written after this pause has an event of its own.
            std::thread::sleep(QUIET);
            files_under(path).is_ok_and(|files| !files.is_empty())
        };
        match event.kind {
            EventKind::Create(_)
            | EventKind::Remove(_)
            | EventKind::Modify(ModifyKind::Name(_)) => {
                let mut paths = event.paths.iter().filter(|path| !is_hidden(path));
                paths.any(|path| holds_a_file(path) || (path.is_dir() && brings_a_source(path)))
            }
            _ => false,
        }
    }
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// Notes every file that a session has read.
#[derive(Default)]
struct FileCollector(Vec<PathBuf>);

impl Listener for FileCollector {
    fn diagnostics(&mut self, sources: &Sources, _: &[Diagnostic]) {
        let locations = sources.iter().map(|(_, file)| &file.location);
        self.0.extend(locations.filter(|it| !it.in_library).map(|it| it.identity.clone()));
    }

    fn stage_started(&mut self, _: Stage) {}

    fn stage_finished(&mut self, _: Stage, _: Duration) {}
}
