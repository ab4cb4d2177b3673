// The file system: what is at a path, the entries of folders, and making and removing them.
// A path with a zero byte in it is `InvalidArgument`.

pub import std.io.fs.glob
pub import std.result
pub import std.string
import std.env
import std.internal.os
import std.io.file
import std.list
import std.string_builder

const ALL_PERMISSIONS = 0x1ff
const COPY_CHUNK_SIZE = 65_536

// The runtime's `Status`.
struct Status {
    kind: FileKind
    permissions: u32
    size: u64
    modified_ns: i64
    device: u64
    inode: u64
}

// C's `DIR`, which is only ever behind a reference.
struct Folder {}

#foreign fn mkdir(path: &u8, permissions: u32) i32
#foreign fn mkdtemp(template: &u8) &u8?
#foreign fn rmdir(path: &u8) i32
#foreign fn unlink(path: &u8) i32
#foreign fn rename(from: &u8, to: &u8) i32
#foreign fn closedir(folder: &Folder) i32
#foreign fn flang_open(path: &u8, mode: FileMode, permissions: u32) i32
#foreign fn flang_status(path: &u8, follow_link: bool, status: &Status) i32
#foreign fn flang_open_folder(parent: &Folder?, name: &u8, follow_link: bool) &Folder?
#foreign fn flang_next_entry(folder: &Folder, kind: &FileKind) &u8?
#foreign fn flang_remove_entry(folder: &Folder, name: &u8, kind: FileKind) i32

/// Why an operation on the file system failed.
pub enum FsError {
    NotFound
    PermissionDenied
    NotADirectory
    NameTooLong
    NotSupported
    InvalidArgument
    IOError
    AlreadyExists
    NotEmpty
}

/// What an entry is. `Other` covers devices, pipes and sockets.
pub enum FileKind {
    File
    Dir
    Symlink
    Other
}

/// What `stat` finds: the size in bytes, and the last change in nanoseconds since 1970.
pub struct FileInfo {
    kind: FileKind
    size: u64
    modified_ns: i64
}

/// An entry of a folder. `name` is a view, valid until the iterator moves on.
pub struct DirEntry {
    name: String
    kind: FileKind
}

/// An entry below a root, whose own entries have depth 0. `path` starts with the root, and is a
/// view, valid until the iterator moves on.
pub struct WalkEntry {
    path: String
    kind: FileKind
    depth: usize
}

/// What went wrong, in a few words.
pub fn message(e: FsError) String {
    return e match {
        NotFound => "no such file or folder",
        PermissionDenied => "permission denied",
        NotADirectory => "not a folder",
        NameTooLong => "the name is too long",
        NotSupported => "the operation is not supported",
        InvalidArgument => "invalid argument",
        IOError => "input/output error",
        AlreadyExists => "it already exists",
        NotEmpty => "the folder is not empty"
    }
}

/// What is at `path`, after following links.
pub fn stat(path: String) Result(FileInfo, FsError) {
    return target_status(path).map(file_info)
}

/// What is at `path`; of a link, the link itself.
pub fn link_stat(path: String) Result(FileInfo, FsError) {
    return status_of(path, false).map(file_info)
}

/// Whether `stat` finds anything at `path`.
pub fn exists(path: String) bool {
    return stat(path).is_ok()
}

/// Whether `path` leads to a folder.
pub fn is_dir(path: String) bool {
    return stat(path).ok()?.kind == FileKind.Dir
}

/// Whether `path` leads to a regular file.
pub fn is_file(path: String) bool {
    return stat(path).ok()?.kind == FileKind.File
}

/// Makes one folder, in a folder that exists.
pub fn create_dir(path: String) Result((), FsError) {
    return call_with_path(path, make_folder).map_err(fs_error)
}

/// Makes a folder and those above it. One that is already there is no error.
pub fn create_dir_all(path: String) Result((), FsError) {
    if (path.len == 0 or path.contains(b'\0')) return create_dir(path)
    for end in 1..path.len + 1 {
        if (end < path.len and path[end] != b'/') continue
        const made = create_dir(path[..end])
        if (made.is_ok() or is_dir(path[..end])) continue
        const is_in_the_way = end < path.len and made.unwrap_err() == FsError.AlreadyExists
        return if is_in_the_way { Err(FsError.NotADirectory) } else { made }
    }
    return Ok(())
}

/// Removes a file or a link.
pub fn remove_file(path: String) Result((), FsError) {
    return call_with_path(path, unlink).map_err(fs_error)
}

/// Removes an empty folder.
pub fn remove_dir(path: String) Result((), FsError) {
    return call_with_path(path, rmdir).map_err(fs_error)
}

/// Removes a folder and all that is in it. A link, at `path` too, is removed and never followed.
/// `/`, and a path that ends in `.` or `..`, are `InvalidArgument`.
pub fn remove_dir_all(path: String) Result((), FsError) {
    if (path.len == 0) return Err(FsError.NotFound)
    // With a slash at its end, the system would follow a link.
    loop {
        if (!path.ends_with("/")) break
        path = path[..path.len - 1]
    }
    const name = path.rfind(b'/') match {
        Some(slash) => path[slash + 1..],
        None => path
    }
    if (name == "" or name == "." or name == "..") return Err(FsError.InvalidArgument)
    if (link_stat(path).ok()?.kind == FileKind.Symlink) return remove_file(path)

    const folder = open_folder(path, false) match {
        Ok(folder) => folder,
        Err(e) => return Err(e)
    }
    const emptied = empty_and_close(folder)
    return if emptied.is_ok() { remove_dir(path) } else { emptied.map_err(fs_error) }
}

/// Moves a file or folder within one file system, in one step, replacing a file at `to`.
pub fn rename(from: String, to: String) Result((), FsError) {
    if (from.contains(b'\0') or to.contains(b'\0')) return Err(FsError.InvalidArgument)
    let c_from = from_view(from)
    defer c_from.deinit()
    let c_to = from_view(to)
    defer c_to.deinit()
    return outcome(rename(c_from.ptr, c_to.ptr)).map_err(fs_error)
}

/// Makes the file at `to` a copy of the one at `from`; a new one also gets its permissions.
/// Copying a folder, or a file onto itself, is `InvalidArgument`.
pub fn copy_file(from: String, to: String) Result((), FsError) {
    const original = target_status(from) match {
        Ok(status) => status,
        Err(e) => return Err(e)
    }
    const existing = target_status(to).ok()
    const is_same = existing?.device == original.device and existing?.inode == original.inode
    if (is_same or original.kind == FileKind.Dir) return Err(FsError.InvalidArgument)

    const source = open_descriptor(from, FileMode.Read, 0) match {
        Ok(fd) => fd,
        Err(e) => return Err(e)
    }
    defer close_descriptor(source)
    const target = open_descriptor(to, FileMode.Write, original.permissions) match {
        Ok(fd) => fd,
        Err(e) => return Err(e)
    }
    const copied = copy_descriptor(source, target)
    const closed = close_descriptor(target)
    return (if copied.is_err() { copied } else { closed }).map_err(fs_error)
}

/// The folder for temporary files: a view of `TMPDIR`, or `/tmp`.
pub fn temp_dir() String {
    const chosen = env("TMPDIR") ?? ""
    return if chosen.len > 0 { chosen } else { "/tmp" }
}

/// Makes a new folder in `temp_dir` that only this user can enter. The caller owns its path.
pub fn create_temp_dir() Result(OwnedString, FsError) {
    return create_temp_dir("flang-")
}

/// Makes a new private folder in `temp_dir` whose name starts with `prefix`.
/// The caller owns its path.
pub fn create_temp_dir(prefix: String) Result(OwnedString, FsError) {
    if (prefix.contains(b'\0') or prefix.contains(b'/')) return Err(FsError.InvalidArgument)
    let template: StringBuilder
    template.append(temp_dir())
    append_name(&template, prefix)
    template.append("XXXXXX")
    let path = template.to_string()
    if (mkdtemp(path.ptr) != null) return Ok(path)
    defer path.deinit()
    return Err(fs_error(last_errno()))
}

/// An iterator over the entries of a folder. Its copies share one position and one `deinit`.
pub struct DirIter {
    state: &Listing?
}

struct Listing {
    folder: &Folder
    error: FsError?
}

/// The entries of a folder but `.` and `..`, in no promised order. The caller owns the iterator.
pub fn read_dir(path: String) Result(DirIter, FsError) {
    return open_folder(path, true) match {
        Ok(folder) => Ok(DirIter {
            state = global_allocator.box(Listing { folder, error = null }),
        }),
        Err(e) => Err(e)
    }
}

/// A copy of the iterator, for `for`.
pub fn iter(it: &DirIter) DirIter {
    return it.*
}

/// The next entry, or null at the end or after an error.
pub fn next(it: &DirIter) DirEntry? {
    if (it.state == null or it.err() != null) return null
    return next_entry(it.state.value.folder) match {
        Ok(entry) => entry,
        Err(errno) => {
            it.state.value.error = fs_error(errno)
            null
        }
    }
}

/// The error that ended the listing early.
pub fn err(it: &DirIter) FsError? {
    return it.state?.error
}

/// Closes the folder and frees the iterator.
pub fn deinit(it: &DirIter) {
    if (it.state == null) return
    closedir(it.state.value.folder)
    global_allocator.delete(it.state.value)
    it.state = null
}

/// An iterator over a tree of folders. Its copies share one position and one `deinit`.
pub struct WalkIter {
    state: &Walk?
}

struct Walk {
    // The open folders, from the root down.
    levels: List(WalkLevel)
    path: StringBuilder
    error: FsError?
    error_path: OwnedString
}

struct WalkLevel {
    folder: &Folder
    path_len: usize
}

/// Everything below `root`, each folder just before its entries. It never follows a link, and goes
/// on past a folder that it cannot read: see `err`. The caller owns the iterator.
pub fn walk_dir(root: String) Result(WalkIter, FsError) {
    const folder = open_folder(root, false) match {
        Ok(folder) => folder,
        Err(e) => return Err(e)
    }
    const walk = global_allocator.new(Walk)
    walk.path.append(root)
    walk.levels.push(WalkLevel { folder, path_len = root.len })
    return Ok(WalkIter { state = walk })
}

/// A copy of the iterator, for `for`.
pub fn iter(it: &WalkIter) WalkIter {
    return it.*
}

/// The next entry, or null after the last.
pub fn next(it: &WalkIter) WalkEntry? {
    if (it.state == null) return null
    const walk = it.state.value
    loop {
        if (walk.levels.len == 0) return null
        const level = walk.levels[walk.levels.len - 1]
        walk.path.truncate(level.path_len)
        next_entry(level.folder) match {
            Ok(Some(entry)) => return walk.visit(level.folder, entry),
            Ok(None) => {},
            Err(errno) => walk.note_failure(errno)
        }
        closedir(level.folder)
        walk.levels.pop()
    }
}

/// Why the first folder that could not be read was left out.
pub fn err(it: &WalkIter) FsError? {
    return it.state?.error
}

/// The folder that `err` speaks of: a view, valid until `deinit`.
pub fn err_path(it: &WalkIter) String? {
    if (it.err() == null) return null
    return it.state.value.error_path.as_view()
}

/// Closes the open folders and frees the iterator.
pub fn deinit(it: &WalkIter) {
    if (it.state == null) return
    const walk = it.state.value
    for level in walk.levels {
        closedir(level.folder)
    }
    walk.levels.deinit()
    walk.path.deinit()
    walk.error_path.deinit()
    global_allocator.delete(walk)
    it.state = null
}

fn visit(walk: &Walk, parent: &Folder, entry: DirEntry) WalkEntry {
    const depth = walk.levels.len - 1
    append_name(&walk.path, entry.name)
    if entry.kind == FileKind.Dir {
        flang_open_folder(parent, entry.name.ptr, false) match {
            Some(folder) => walk.levels.push(WalkLevel { folder, path_len = walk.path.len }),
            None => walk.note_failure(last_errno())
        }
    }
    return .{ path = walk.path.as_view(), kind = entry.kind, depth }
}

fn note_failure(walk: &Walk, errno: i32) {
    if (walk.error != null) return
    walk.error = fs_error(errno)
    walk.error_path = from_view(walk.path.as_view())
}

fn append_name(path: &StringBuilder, name: String) {
    if !path.as_view().ends_with("/") {
        path.append_byte(b'/')
    }
    path.append(name)
}

fn fs_error(errno: i32) FsError {
    if (errno == ENOENT) return FsError.NotFound
    if (errno == EACCES or errno == EPERM or errno == EROFS) return FsError.PermissionDenied
    if (errno == ENOTDIR) return FsError.NotADirectory
    if (errno == ENAMETOOLONG) return FsError.NameTooLong
    if (errno == ENOTSUP or errno == EXDEV) return FsError.NotSupported
    if (errno == EINVAL or errno == EISDIR) return FsError.InvalidArgument
    if (errno == EEXIST) return FsError.AlreadyExists
    if (errno == ENOTEMPTY) return FsError.NotEmpty
    return FsError.IOError
}

fn file_info(status: Status) FileInfo {
    return .{ kind = status.kind, size = status.size, modified_ns = status.modified_ns }
}

fn target_status(path: String) Result(Status, FsError) {
    return status_of(path, true)
}

fn status_of(path: String, follow_link: bool) Result(Status, FsError) {
    const c_path = c_string(path)
    if (c_path == null) return Err(FsError.InvalidArgument)
    defer c_path.value.deinit()
    let status: Status
    if (flang_status(c_path.value.ptr, follow_link, &status) < 0) return Err(fs_error(last_errno()))
    return Ok(status)
}

fn make_folder(path: &u8) i32 {
    return mkdir(path, ALL_PERMISSIONS)
}

fn open_folder(path: String, follow_link: bool) Result(&Folder, FsError) {
    const c_path = c_string(path)
    if (c_path == null) return Err(FsError.InvalidArgument)
    defer c_path.value.deinit()
    const folder = flang_open_folder(null, c_path.value.ptr, follow_link)
    return if folder == null { Err(fs_error(last_errno())) } else { Ok(folder.value) }
}

// A zero byte follows the entry's name.
fn next_entry(folder: &Folder) Result(DirEntry?, i32) {
    let kind: FileKind
    const name = flang_next_entry(folder, &kind)
    if (name != null) return Ok(DirEntry { name = view_of_c_string(name.value), kind })
    return if last_errno() == 0 { Ok(null) } else { Err(last_errno()) }
}

// Works through open folders, not paths, so a link that appears meanwhile leads nowhere.
fn empty_and_close(folder: &Folder) Result((), i32) {
    defer closedir(folder)
    loop {
        const entry = next_entry(folder) match {
            Ok(Some(entry)) => entry,
            Ok(None) => return Ok(()),
            Err(errno) => return Err(errno)
        }
        if entry.kind == FileKind.Dir {
            const inner = flang_open_folder(folder, entry.name.ptr, false)
            if (inner == null) return Err(last_errno())
            const emptied = empty_and_close(inner.value)
            if (emptied.is_err()) return emptied
        }
        if (flang_remove_entry(folder, entry.name.ptr, entry.kind) < 0) return Err(last_errno())
    }
}

fn open_descriptor(path: String, mode: FileMode, permissions: u32) Result(i32, FsError) {
    const c_path = c_string(path)
    if (c_path == null) return Err(FsError.InvalidArgument)
    defer c_path.value.deinit()
    const fd = flang_open(c_path.value.ptr, mode, permissions)
    return if fd < 0 { Err(fs_error(last_errno())) } else { Ok(fd) }
}

fn copy_descriptor(source: i32, target: i32) Result((), i32) {
    let chunk: [u8; COPY_CHUNK_SIZE]
    loop {
        const count = read_descriptor(source, chunk) match {
            Ok(count) => count,
            Err(errno) => return Err(errno)
        }
        if (count == 0) return Ok(())
        const written = write_descriptor(target, chunk[..count])
        if (written.is_err()) return written
    }
}
