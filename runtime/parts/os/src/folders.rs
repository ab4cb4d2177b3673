//! What is at a path, and the entries of folders.

use core::ffi::{CStr, c_char, c_int};
use core::{mem, ptr};

use flang_support::errno;
use libc::DIR;

use crate::set_errno;

const NANOS_PER_SECOND: i64 = 1_000_000_000;

/// The library's `FileKind`.
#[repr(i32)]
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    File,
    Folder,
    Link,
    Other,
}

impl Kind {
    fn of_mode(mode: libc::mode_t) -> Kind {
        match mode & libc::S_IFMT {
            libc::S_IFREG => Kind::File,
            libc::S_IFDIR => Kind::Folder,
            libc::S_IFLNK => Kind::Link,
            _ => Kind::Other,
        }
    }
}

/// `Status` in `std.io.fs`.
#[repr(C)]
struct Status {
    kind: Kind,
    permissions: u32,
    size: u64,
    modified_ns: i64,
    device: u64,
    inode: u64,
}

fn status_at(folder: c_int, path: &CStr, follow_link: bool) -> Option<Status> {
    let flags = if follow_link { 0 } else { libc::AT_SYMLINK_NOFOLLOW };
    // SAFETY: `stat` is plain data.
    let mut found: libc::stat = unsafe { mem::zeroed() };
    // SAFETY: both pointers come from references.
    let result = unsafe { libc::fstatat(folder, path.as_ptr(), &raw mut found, flags) };
    let modified_ns = found.st_mtime.saturating_mul(NANOS_PER_SECOND);
    (result == 0).then(|| Status {
        kind: Kind::of_mode(found.st_mode),
        permissions: found.st_mode & 0o777,
        size: found.st_size.cast_unsigned(),
        modified_ns: modified_ns.saturating_add(found.st_mtime_nsec),
        device: found.st_dev,
        inode: found.st_ino,
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_status(
    path: *const c_char,
    follow_link: bool,
    out: &mut Status,
) -> c_int {
    // SAFETY: the caller passes a C string.
    let path = unsafe { CStr::from_ptr(path) };
    let Some(status) = status_at(libc::AT_FDCWD, path, follow_link) else { return -1 };
    *out = status;
    0
}

/// Opens `name` in `parent`, or with none in the working folder.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_open_folder(
    parent: *mut DIR,
    name: *const c_char,
    follow_link: bool,
) -> *mut DIR {
    let link_flag = if follow_link { 0 } else { libc::O_NOFOLLOW };
    let flags = libc::O_RDONLY | libc::O_DIRECTORY | libc::O_CLOEXEC | link_flag;
    // SAFETY: the caller passes an open folder or null, and a C string.
    unsafe {
        let base = if parent.is_null() { libc::AT_FDCWD } else { libc::dirfd(parent) };
        let fd = libc::openat(base, name, flags);
        if fd < 0 {
            return ptr::null_mut();
        }
        let folder = libc::fdopendir(fd);
        if folder.is_null() {
            let error = errno();
            libc::close(fd);
            set_errno(error);
        }
        folder
    }
}

/// The next name but `.` and `..`, valid until the next call. At the end, null with `errno` 0.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_next_entry(folder: *mut DIR, kind: &mut Kind) -> *const c_char {
    loop {
        set_errno(0);
        // SAFETY: the caller passes an open folder. An entry may be shorter than `dirent`, so no
        // reference to all of it is made.
        let (name, entry_type, fd) = unsafe {
            let entry = libc::readdir(folder);
            if entry.is_null() {
                return ptr::null();
            }
            let name = CStr::from_ptr((&raw const (*entry).d_name).cast());
            (name, (*entry).d_type, libc::dirfd(folder))
        };
        if name == c"." || name == c".." {
            continue;
        }
        *kind = match entry_type {
            libc::DT_REG => Kind::File,
            libc::DT_DIR => Kind::Folder,
            libc::DT_LNK => Kind::Link,
            libc::DT_UNKNOWN => status_at(fd, name, false).map_or(Kind::Other, |found| found.kind),
            _ => Kind::Other,
        };
        return name.as_ptr();
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_remove_entry(
    folder: *mut DIR,
    name: *const c_char,
    kind: Kind,
) -> c_int {
    let flags = if kind == Kind::Folder { libc::AT_REMOVEDIR } else { 0 };
    // SAFETY: the caller passes an open folder and a C string.
    unsafe { libc::unlinkat(libc::dirfd(folder), name, flags) }
}
