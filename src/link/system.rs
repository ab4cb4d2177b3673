//! Finds a target's C library, on this machine or in a sysroot.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Linked, errors, inputs};
use crate::target::Target;

pub(super) struct System {
    target: Target,
    sysroot: Option<PathBuf>,
    /// The library folders that exist, in the order of the search.
    folders: Vec<PathBuf>,
}

/// The files of a static C library that go before the program, and those that go after it.
pub(super) struct StaticLibc {
    pub first: Vec<PathBuf>,
    pub last: Vec<PathBuf>,
}

impl System {
    pub fn new(target: Target, sysroot: Option<&Path>) -> System {
        let arch = target.multiarch();
        let mut folders = vec![
            format!("usr/local/lib/{arch}"),
            format!("lib/{arch}"),
            format!("usr/lib/{arch}"),
            format!("usr/{arch}/lib"),
            format!("usr/{arch}/lib64"),
        ];
        if sysroot.is_some() || Target::host() == Some(target) {
            let plain =
                ["usr/local/lib64", "lib64", "usr/lib64", "usr/local/lib", "lib", "usr/lib"];
            folders.extend(plain.map(String::from));
        }
        let root = sysroot.unwrap_or(Path::new("/"));
        let folders = folders.iter().map(|it| root.join(it)).filter(|it| it.is_dir()).collect();
        System { target, sysroot: sysroot.map(Path::to_owned), folders }
    }

    /// A machine with no library for the target.
    #[cfg(test)]
    pub fn bare(target: Target) -> System {
        System { target, sysroot: None, folders: Vec::new() }
    }

    pub fn folders(&self) -> &[PathBuf] {
        &self.folders
    }

    /// What the absolute paths in the sysroot's linker scripts start from. Those of a cross
    /// compiler's folder, which has no `usr`, start from this machine's root.
    pub fn root_for_scripts(&self) -> Option<&Path> {
        self.sysroot.as_deref().filter(|root| root.join("usr").is_dir())
    }

    /// Where a file really is. An absolute link in a sysroot points into that sysroot.
    pub fn resolve(&self, path: PathBuf) -> PathBuf {
        let Some(root) = self.root_for_scripts().filter(|root| path.starts_with(root)) else {
            return path;
        };
        let inside =
            fs::read_link(&path).ok().and_then(|to| Some(root.join(to.strip_prefix("/").ok()?)));
        inside.filter(|it| it.is_file()).unwrap_or(path)
    }

    fn find(&self, name: &str) -> Option<PathBuf> {
        let mut paths = self.folders.iter().map(|folder| self.resolve(folder.join(name)));
        paths.find(|path| inputs::is_for(path, self.target))
    }

    /// `None` if this machine has none, which only a sysroot may not lack.
    pub fn shared_libc(&self) -> Linked<Option<PathBuf>> {
        match (self.find("libc.so.6"), &self.sysroot) {
            (None, Some(root)) => Err(errors::bad_sysroot(root, self.target).into()),
            (found, _) => Ok(found),
        }
    }

    pub fn library_root(&self) -> Option<PathBuf> {
        let cross = Path::new("/usr").join(self.target.multiarch());
        let roots = self.sysroot.clone().map_or(vec!["/".into(), cross], |root| vec![root]);
        roots.into_iter().find(|root| root.join(&self.target.loader()[1..]).exists())
    }

    pub fn static_libc(&self) -> Linked<StaticLibc> {
        let missing = |name| errors::no_static_libc(name, self.target, self.sysroot.as_deref());
        let of_libc = |name| self.find(name).ok_or_else(|| missing(name));
        let of_gcc = |name| self.find_of_gcc(name).ok_or_else(|| missing(name));
        let last = vec![
            of_libc("libc.a")?,
            of_gcc("libgcc.a")?,
            of_gcc("libgcc_eh.a")?,
            of_libc("crtn.o")?,
        ];
        // Its `_start` goes unused, but the library needs the rest of `crt1.o`.
        Ok(StaticLibc { first: vec![of_libc("crt1.o")?, of_libc("crti.o")?], last })
    }

    /// What a C compiler links unasked, and so what its objects may need.
    pub fn c_compiler_support(&self) -> Vec<PathBuf> {
        let loader = self.target.loader().rsplit('/').next().and_then(|name| self.find(name));
        let unwinder = self.find("libgcc_s.so.1");
        [self.find("libc_nonshared.a"), self.find_of_gcc("libgcc.a"), loader, unwinder]
            .into_iter()
            .flatten()
            .collect()
    }

    /// A file of the newest GCC for the target: `usr/lib/gcc/TRIPLE/VERSION/NAME`.
    pub fn find_of_gcc(&self, name: impl AsRef<Path>) -> Option<PathBuf> {
        let entries = |folder: PathBuf| fs::read_dir(folder).into_iter().flatten().flatten();
        let in_root = |root: &Path| {
            let folders =
                ["usr/lib/gcc", "usr/lib/gcc-cross", "usr/lib64/gcc"].map(|it| root.join(it));
            let triples = folders.into_iter().flat_map(entries).filter(|triple| {
                let triple = triple.file_name().to_string_lossy().into_owned();
                triple.starts_with(self.target.architecture()) && triple.contains("linux")
            });
            let versions = triples.flat_map(|triple| entries(triple.path())).map(|version| {
                let number =
                    version.file_name().to_string_lossy().split('.').next()?.parse::<u32>().ok()?;
                Some((number, version.path().join(&name))).filter(|(_, path)| path.is_file())
            });
            versions.flatten().max().map(|(_, path)| path)
        };
        self.sysroot.as_deref().and_then(in_root).or_else(|| in_root(Path::new("/")))
    }
}
