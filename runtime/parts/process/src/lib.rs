//! Starts child processes and waits for them, for `std.process`.

#![no_std]

use core::ffi::{c_char, c_int};
use core::{mem, ptr};

use flang_support::errno;

flang_support::panic_handler!();

/// The tags of the library's `Stdio`, but for `Inherit`, which needs nothing done.
const NULL: i32 = 1;
const PIPE: i32 = 2;

const NO_DESCRIPTOR: c_int = -1;

/// `SpawnRequest` in `std.process`.
#[repr(C)]
struct Request {
    program: *const c_char,
    arguments: *const *mut c_char,
    environment: *const *mut c_char,
    folder: *const c_char,
    modes: [i32; 3],
}

/// Closes its descriptor when it is dropped.
struct Owned(c_int);

impl Drop for Owned {
    fn drop(&mut self) {
        if self.0 != NO_DESCRIPTOR {
            // SAFETY: nothing else holds the descriptor.
            unsafe { libc::close(self.0) };
        }
    }
}

impl Owned {
    const NONE: Owned = Owned(NO_DESCRIPTOR);

    fn release(&mut self) -> c_int {
        mem::replace(&mut self.0, NO_DESCRIPTOR)
    }

    /// A program whose standard streams are closed gets their numbers for new descriptors, where
    /// setting up one of the child's streams would overwrite another's.
    fn above_standard_streams(self) -> Result<Owned, c_int> {
        if self.0 > libc::STDERR_FILENO {
            return Ok(self);
        }
        // SAFETY: the call takes no pointers.
        match unsafe { libc::fcntl(self.0, libc::F_DUPFD_CLOEXEC, libc::STDERR_FILENO + 1) } {
            NO_DESCRIPTOR => Err(errno()),
            fd => Ok(Owned(fd)),
        }
    }
}

/// Returns 0 or an `errno`. `pipes` gets our end for each stream that is a pipe, and else -1.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_spawn(
    request: &Request,
    pid: &mut libc::pid_t,
    pipes: &mut [c_int; 3],
) -> c_int {
    // SAFETY: the actions are initialized before they are used, and the request is the caller's.
    unsafe {
        let mut actions = mem::zeroed();
        libc::posix_spawn_file_actions_init(&raw mut actions);
        let spawned = spawn(request, &mut actions, pid);
        libc::posix_spawn_file_actions_destroy(&raw mut actions);
        spawned.map(|ours| *pipes = ours).err().unwrap_or(0)
    }
}

/// # Safety
/// The request must hold C strings and arrays of them that end in null, and `actions` be initialized.
unsafe fn spawn(
    request: &Request,
    actions: &mut libc::posix_spawn_file_actions_t,
    pid: &mut libc::pid_t,
) -> Result<[c_int; 3], c_int> {
    let check = |error| if error == 0 { Ok(()) } else { Err(error) };
    let (mut ours, mut theirs) = ([Owned::NONE; 3], [Owned::NONE; 3]);
    let streams = (0..).zip(request.modes).zip(ours.iter_mut().zip(&mut theirs));
    // SAFETY: the caller's promise.
    unsafe {
        for ((stream, mode), (our_end, their_end)) in streams {
            let is_input = stream == libc::STDIN_FILENO;
            if mode == NULL {
                let flags = if is_input { libc::O_RDONLY } else { libc::O_WRONLY };
                let path = c"/dev/null".as_ptr();
                check(libc::posix_spawn_file_actions_addopen(actions, stream, path, flags, 0))?;
            } else if mode == PIPE {
                let (reading, writing) = pipe()?;
                (*our_end, *their_end) =
                    if is_input { (writing, reading) } else { (reading, writing) };
                check(libc::posix_spawn_file_actions_adddup2(actions, their_end.0, stream))?;
            }
        }
        if !request.folder.is_null() {
            check(libc::posix_spawn_file_actions_addchdir_np(actions, request.folder))?;
        }
        let Request { program, arguments, environment, .. } = *request;
        check(libc::posix_spawn(pid, program, actions, ptr::null(), arguments, environment))?;
    }
    Ok(ours.each_mut().map(Owned::release))
}

/// The reading end and the writing end, which no other child inherits.
fn pipe() -> Result<(Owned, Owned), c_int> {
    let mut ends = [NO_DESCRIPTOR; 2];
    // SAFETY: the array holds the two descriptors that are written.
    if unsafe { libc::pipe2(ends.as_mut_ptr(), libc::O_CLOEXEC) } != 0 {
        return Err(errno());
    }
    let [reading, writing] = ends.map(Owned);
    Ok((reading.above_standard_streams()?, writing.above_standard_streams()?))
}

/// The exit status, or 128 plus the signal. -1 if there is none to be had, or none yet.
#[unsafe(no_mangle)]
extern "C" fn flang_wait(pid: libc::pid_t, may_block: bool) -> c_int {
    let options = if may_block { 0 } else { libc::WNOHANG };
    let mut status = 0;
    // Below 1, an id would mean any child of a group.
    if pid < 1 {
        return -1;
    }
    loop {
        // SAFETY: the pointer comes from a reference.
        match unsafe { libc::waitpid(pid, &raw mut status, options) } {
            -1 if errno() == libc::EINTR => {}
            ..=0 => return -1,
            _ if libc::WIFSIGNALED(status) => return 128 + libc::WTERMSIG(status),
            _ => return libc::WEXITSTATUS(status),
        }
    }
}
