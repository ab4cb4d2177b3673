//! Follows a manifest's dependencies, to the packages that a program is built from.

use std::path::{Path, PathBuf};

use super::Findings;
use super::document::{Text, fault};
use super::loader::{DiskLoader, Package};
use super::lock::{GitSource, Lock, checkout_folder};
use super::manifest::{Dependency, MANIFEST_FILE, Manifest, Origin, import_name};
use crate::diagnostics::Diagnostic;
use crate::source::{Library, Span, describe_error, or_current, relative_path};

/// Brings a git dependency into the cache and gives its commit, or says why it cannot. It gets
/// the commit that is pinned, if one is, and the folder that a relative URL starts at.
pub type Fetch<'a> = &'a mut dyn FnMut(&GitSource, Option<&str>, &Path) -> Result<String, String>;

#[derive(Debug)]
pub struct Project {
    /// The project's own manifest, and then those of its dependencies at any depth.
    pub manifests: Vec<Manifest>,
    pub loader: DiskLoader,
    /// What `flang.lock` should hold, if it holds something else.
    pub new_lock: Option<String>,
}

impl Project {
    /// Always gives a project: a dependency that is wrong is reported and left out.
    pub fn open(
        manifest: Manifest,
        library: Library,
        fetch: Fetch,
        findings: &mut Findings,
    ) -> Project {
        let pinned = Lock::read(&manifest.folder, findings);
        let mut resolver =
            Resolver { nodes: Vec::new(), pinned, used: Lock::default(), fetch, findings };
        let identity = or_current(&manifest.folder).canonicalize().unwrap_or_default();
        resolver.add(manifest, identity);
        resolver.follow_dependencies();

        let Resolver { nodes, pinned, used, findings, .. } = resolver;
        let (manifests, packages): (Vec<_>, _) =
            nodes.into_iter().map(|node| (node.manifest, node.package)).unzip();
        let mut loader = DiskLoader::new(packages, library);
        if !findings.has_errors() {
            locate_global_imports(&manifests, &mut loader, findings);
        }
        let new_lock = (used != pinned && !findings.has_errors()).then(|| used.to_text());
        Project { manifests, loader, new_lock }
    }
}

fn locate_global_imports(manifests: &[Manifest], loader: &mut DiskLoader, findings: &mut Findings) {
    for (package, manifest) in manifests.iter().enumerate() {
        for Text { value, span } in &manifest.global_imports {
            match loader.locate_from(package, &value.split('.').collect::<Vec<_>>()) {
                Ok(location) => loader.packages[package].global_imports.push(location),
                Err(tried) => findings.diagnostics.push(
                    fault(*span, format!("there is no module `{value}`"))
                        .help(format!("tried {}", tried.join(", "))),
                ),
            }
        }
    }
}

struct Node {
    manifest: Manifest,
    package: Package,
    /// The canonical path of its folder.
    identity: PathBuf,
}

struct Resolver<'a> {
    nodes: Vec<Node>,
    pinned: Lock,
    used: Lock,
    fetch: Fetch<'a>,
    findings: &'a mut Findings,
}

impl Resolver<'_> {
    fn add(&mut self, manifest: Manifest, identity: PathBuf) -> usize {
        let index = self.nodes.len();
        let package = Package {
            folder: manifest.source_folder.clone(),
            prefixes: vec![(import_name(&manifest.name), index)],
            global_imports: Vec::new(),
        };
        self.nodes.push(Node { manifest, package, identity });
        index
    }

    /// Depth first, so that the stack is the chain of dependents, where a cycle shows.
    fn follow_dependencies(&mut self) {
        let mut stack = vec![(0, 0)];
        while let Some((dependent, next)) = stack.pop() {
            let Some(dependency) = self.nodes[dependent].manifest.dependencies.get(next).cloned()
            else {
                continue;
            };
            stack.push((dependent, next + 1));
            let known = self.nodes.len();
            match self.load(dependent, &dependency) {
                Err(error) => self.findings.diagnostics.push(*error),
                Ok(found) => match stack.iter().position(|&(node, _)| node == found) {
                    Some(start) => self.report_cycle(&stack[start..], dependency.name.span),
                    None => {
                        self.connect(dependent, &dependency.name, found);
                        stack.extend((found == known).then_some((found, 0)));
                    }
                },
            }
        }
    }

    fn report_cycle(&mut self, cycle: &[(usize, usize)], span: Span) {
        let nodes = cycle.iter().chain(&cycle[..1]);
        let names: Vec<&str> = nodes.map(|&(node, _)| &*self.nodes[node].manifest.name).collect();
        let message = format!("the dependencies form a cycle: {}", names.join(" -> "));
        self.findings.diagnostics.push(fault(span, message).label("this closes the cycle"));
    }

    /// A dependency answers to its key, which comes first, and to its own name.
    fn connect(&mut self, dependent: usize, key: &Text, dependency: usize) {
        let own_name = (import_name(&self.nodes[dependency].manifest.name), dependency);
        let prefixes = &mut self.nodes[dependent].package.prefixes;
        prefixes.insert(1, (import_name(&key.value), dependency));
        if !prefixes.contains(&own_name) {
            prefixes.push(own_name);
        }
    }

    fn load(
        &mut self,
        dependent: usize,
        dependency: &Dependency,
    ) -> Result<usize, Box<Diagnostic>> {
        let (name, base) = (&dependency.name.value, self.nodes[dependent].manifest.folder.clone());
        let (folder, written) = match &dependency.origin {
            Origin::Path(path) => (base.join(&path.value), path),
            Origin::Git { url, revision } => {
                let revision = revision.as_ref().map_or("HEAD", |it| &it.value).to_owned();
                let source = GitSource { name: name.clone(), url: url.value.clone(), revision };
                let cannot_fetch =
                    |why| fault(url.span, format!("cannot fetch `{name}`")).note(why);
                (self.checkout(source, or_current(&base)).map_err(cannot_fetch)?, url)
            }
        };
        let identity = or_current(&folder).canonicalize().map_err(|error| {
            let why = describe_error(&error);
            fault(written.span, format!("cannot open the folder `{}`: {why}", folder.display()))
        })?;
        if let Some(known) = self.nodes.iter().position(|node| node.identity == identity) {
            return Ok(known);
        }
        if !identity.join(MANIFEST_FILE).is_file() {
            let message = format!("`{}` has no `{MANIFEST_FILE}`", written.value);
            return Err(fault(written.span, message).label("this is not a project").into());
        }
        let known = self.findings.diagnostics.len();
        let manifest = Manifest::read(&relative_path(&identity), self.findings);
        // A dependency's warnings are for its own authors.
        let found = self.findings.diagnostics.split_off(known);
        self.findings.diagnostics.extend(found.into_iter().filter(Diagnostic::is_error));
        Ok(self.add(manifest, identity))
    }

    fn checkout(&mut self, source: GitSource, base: &Path) -> Result<PathBuf, String> {
        let pinned = self.used.commits.get(&source).or(self.pinned.commits.get(&source));
        let commit = match pinned {
            Some(commit) if checkout_folder(commit)?.is_dir() => commit.clone(),
            _ => (self.fetch)(&source, pinned.map(String::as_str), base)?,
        };
        let folder = checkout_folder(&commit)?;
        self.used.commits.insert(source, commit);
        Ok(folder)
    }
}
