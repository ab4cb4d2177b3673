// Locks and other ways for threads to wait for each other, on POSIX threads.
//
// Each type is a handle: it is made by its function, its copies all mean the same lock, and one
// of them is given to `deinit` once no thread uses any. Using a zeroed or freed handle panics.

pub import std.allocator
import std.atomic

#foreign fn flang_mutex_init(mutex: &Native)
#foreign fn pthread_mutex_destroy(mutex: &Native) i32
#foreign fn pthread_mutex_lock(mutex: &Native) i32
#foreign fn pthread_mutex_trylock(mutex: &Native) i32
#foreign fn pthread_mutex_unlock(mutex: &Native) i32
#foreign fn flang_rwlock_init(lock: &Native)
#foreign fn pthread_rwlock_destroy(lock: &Native) i32
#foreign fn pthread_rwlock_rdlock(lock: &Native) i32
#foreign fn pthread_rwlock_wrlock(lock: &Native) i32
#foreign fn pthread_rwlock_tryrdlock(lock: &Native) i32
#foreign fn pthread_rwlock_trywrlock(lock: &Native) i32
#foreign fn pthread_rwlock_unlock(lock: &Native) i32
#foreign fn flang_condvar_init(condvar: &Native)
#foreign fn flang_condvar_wait_millis(condvar: &Native, mutex: &Native, millis: u64) i32
#foreign fn pthread_cond_destroy(condvar: &Native) i32
#foreign fn pthread_cond_wait(condvar: &Native, mutex: &Native) i32
#foreign fn pthread_cond_signal(condvar: &Native) i32
#foreign fn pthread_cond_broadcast(condvar: &Native) i32
#foreign fn sched_yield() i32

// The same on every supported Linux.
const ETIMEDOUT: i32 = 110
const SPINS_BEFORE_YIELD = 100

// A pthread object, which must not move. The runtime checks that it fits on each target.
struct Native {
    storage: [u64; 8]
    allocator: &Allocator?
}

#caller fn live(state: &$S?) &S {
    return state ?? panic("this handle from std.sync is zeroed or freed")
}

fn new_native(allocator: &Allocator?, init: fn(&Native)) &Native {
    const native = or_global(allocator).new(Native)
    native.allocator = allocator
    init(native)
    return native
}

fn delete_native(handle: &(&Native?), destroy: fn(&Native) i32) {
    const native = handle.* ?? { return }
    handle.* = null
    destroy(native)
    or_global(native.allocator).delete(native)
}

#caller fn require_success(status: i32, misuse: String) {
    if status != 0 {
        panic(misuse)
    }
}

/// A lock that one thread holds at a time.
pub struct Mutex {
    native: &Native?
}

/// An unlocked mutex. The caller frees it with `deinit`.
pub fn mutex() Mutex {
    return mutex(null)
}

/// An unlocked mutex. The caller frees it with `deinit`.
pub fn mutex(allocator: &Allocator?) Mutex {
    return .{ native = new_native(allocator, flang_mutex_init) }
}

/// Frees the mutex, which no thread may hold.
pub fn deinit(self: &Mutex) {
    delete_native(&self.native, pthread_mutex_destroy)
}

/// Waits for the lock and takes it. Panics if this thread holds it already.
pub #caller fn lock(self: Mutex) {
    require_success(pthread_mutex_lock(live(self.native)), "this thread already holds the Mutex")
}

/// Takes the lock if it is free, and tells whether it was.
pub #caller fn try_lock(self: Mutex) bool {
    return pthread_mutex_trylock(live(self.native)) == 0
}

/// Gives up the lock. Panics unless this thread holds it.
pub #caller fn unlock(self: Mutex) {
    require_success(pthread_mutex_unlock(live(self.native)), "this thread does not hold the Mutex")
}

/// A lock for many readers or one writer. A waiting writer keeps new readers out, so a thread
/// must not take it twice, even to read.
pub struct RwLock {
    native: &Native?
}

/// An unlocked lock for readers and writers. The caller frees it with `deinit`.
pub fn rw_lock() RwLock {
    return rw_lock(null)
}

/// An unlocked lock for readers and writers. The caller frees it with `deinit`.
pub fn rw_lock(allocator: &Allocator?) RwLock {
    return .{ native = new_native(allocator, flang_rwlock_init) }
}

/// Frees the lock, which no thread may hold.
pub fn deinit(self: &RwLock) {
    delete_native(&self.native, pthread_rwlock_destroy)
}

/// Waits until there is no writer, and takes the lock to read. Panics if this thread is the writer.
pub #caller fn read_lock(self: RwLock) {
    require_success(pthread_rwlock_rdlock(live(self.native)), "this thread holds the RwLock")
}

/// Waits until nobody holds the lock, and takes it to write. Panics if this thread is the writer.
pub #caller fn write_lock(self: RwLock) {
    require_success(pthread_rwlock_wrlock(live(self.native)), "this thread holds the RwLock")
}

/// Takes the lock to read if that needs no waiting, and tells whether it did.
pub #caller fn try_read_lock(self: RwLock) bool {
    return pthread_rwlock_tryrdlock(live(self.native)) == 0
}

/// Takes the lock to write if that needs no waiting, and tells whether it did.
pub #caller fn try_write_lock(self: RwLock) bool {
    return pthread_rwlock_trywrlock(live(self.native)) == 0
}

/// Gives up the lock, which this thread must hold, to read or to write.
pub #caller fn unlock(self: RwLock) {
    pthread_rwlock_unlock(live(self.native))
}

/// Lets threads sleep until what a mutex guards has changed.
pub struct Condvar {
    native: &Native?
}

/// A condition variable. The caller frees it with `deinit`.
pub fn condvar() Condvar {
    return condvar(null)
}

/// A condition variable. The caller frees it with `deinit`.
pub fn condvar(allocator: &Allocator?) Condvar {
    return .{ native = new_native(allocator, flang_condvar_init) }
}

/// Frees the condition variable, on which no thread may wait.
pub fn deinit(self: &Condvar) {
    delete_native(&self.native, pthread_cond_destroy)
}

/// Gives up `held`, sleeps, and takes it again. It may wake with no notice, so call it in a loop.
/// Panics unless this thread holds the mutex.
pub #caller fn wait(self: Condvar, held: Mutex) {
    const status = pthread_cond_wait(live(self.native), live(held.native))
    require_success(status, "this thread does not hold the Mutex")
}

/// As `wait`, for at most `millis` milliseconds. False if the time ran out.
pub #caller fn wait_timeout(self: Condvar, held: Mutex, millis: u64) bool {
    const status = flang_condvar_wait_millis(live(self.native), live(held.native), millis)
    if (status == ETIMEDOUT) return false
    require_success(status, "this thread does not hold the Mutex")
    return true
}

/// Wakes one waiting thread, if there is any.
pub #caller fn notify_one(self: Condvar) {
    pthread_cond_signal(live(self.native))
}

/// Wakes every waiting thread.
pub #caller fn notify_all(self: Condvar) {
    pthread_cond_broadcast(live(self.native))
}

/// Runs a function a single time, however many threads ask for it.
pub struct Once {
    state: &OnceState?
}

struct OnceState {
    guard: Mutex
    is_done: bool
    allocator: &Allocator?
}

/// A `Once` that has not run. The caller frees it with `deinit`.
pub fn once() Once {
    return once(null)
}

/// A `Once` that has not run. The caller frees it with `deinit`.
pub fn once(allocator: &Allocator?) Once {
    const state = OnceState { guard = mutex(allocator), is_done = false, allocator }
    return .{ state = or_global(allocator).box(state) }
}

/// Frees the `Once`, which no thread may be calling.
pub fn deinit(self: &Once) {
    const state = self.state ?? { return }
    self.state = null
    state.guard.deinit()
    or_global(state.allocator).delete(state)
}

/// Runs `f()` if this is the first call. Every call returns only once that run has ended.
pub #caller fn call_once(self: Once, f: fn()) {
    const state = live(self.state)
    state.guard.lock()
    defer state.guard.unlock()
    if !state.is_done {
        f()
        state.is_done = true
    }
}

/// Runs `f(ctx)` if this is the first call. Every call returns only once that run has ended.
pub #caller fn call_once(self: Once, ctx: &$C, f: fn(&C)) {
    const state = live(self.state)
    state.guard.lock()
    defer state.guard.unlock()
    if !state.is_done {
        f(ctx)
        state.is_done = true
    }
}

/// Counts unfinished jobs, so that a thread can wait for all of them.
pub struct WaitGroup {
    state: &WaitGroupState?
}

struct WaitGroupState {
    guard: Mutex
    finished: Condvar
    pending: usize
    allocator: &Allocator?
}

/// A group with no jobs. The caller frees it with `deinit`.
pub fn wait_group() WaitGroup {
    return wait_group(null)
}

/// A group with no jobs. The caller frees it with `deinit`.
pub fn wait_group(allocator: &Allocator?) WaitGroup {
    const state = WaitGroupState {
        guard = mutex(allocator),
        finished = condvar(allocator),
        pending = 0,
        allocator,
    }
    return .{ state = or_global(allocator).box(state) }
}

/// Frees the group, on which no thread may wait.
pub fn deinit(self: &WaitGroup) {
    const state = self.state ?? { return }
    self.state = null
    state.finished.deinit()
    state.guard.deinit()
    or_global(state.allocator).delete(state)
}

/// Counts `jobs` more. Call it before they start.
pub #caller fn add(self: WaitGroup, jobs: usize) {
    const state = live(self.state)
    state.guard.lock()
    defer state.guard.unlock()
    state.pending += jobs
}

/// Counts one job as finished. Panics if none is pending.
pub #caller fn done(self: WaitGroup) {
    const state = live(self.state)
    state.guard.lock()
    defer state.guard.unlock()
    if state.pending == 0 {
        panic("this WaitGroup has no pending job")
    }
    state.pending -= 1
    if state.pending == 0 {
        state.finished.notify_all()
    }
}

/// Waits until no job is pending.
pub #caller fn wait(self: WaitGroup) {
    const state = live(self.state)
    state.guard.lock()
    defer state.guard.unlock()
    loop {
        if (state.pending == 0) return
        state.finished.wait(state.guard)
    }
}

/// A lock that waits by trying again instead of sleeping: for a few instructions' work only.
pub struct SpinLock {
    state: &SpinLockState?
}

struct SpinLockState {
    holders: Atomic(u32)
    allocator: &Allocator?
}

/// An unlocked spin lock. The caller frees it with `deinit`.
pub fn spin_lock() SpinLock {
    return spin_lock(null)
}

/// An unlocked spin lock. The caller frees it with `deinit`.
pub fn spin_lock(allocator: &Allocator?) SpinLock {
    return .{ state = or_global(allocator).box(SpinLockState { holders = atomic(0), allocator }) }
}

/// Frees the lock, which no thread may hold.
pub fn deinit(self: &SpinLock) {
    const state = self.state ?? { return }
    self.state = null
    or_global(state.allocator).delete(state)
}

/// Waits for the lock and takes it. A thread that holds it already waits for ever.
pub #caller fn lock(self: SpinLock) {
    loop {
        for _ in 0..SPINS_BEFORE_YIELD {
            if (self.try_lock()) return
        }
        // The holder may be waiting for this very processor.
        sched_yield()
    }
}

/// Takes the lock if it is free, and tells whether it was.
pub #caller fn try_lock(self: SpinLock) bool {
    const state = live(self.state)
    return state.holders.load() == 0 and state.holders.compare_exchange(0, 1)
}

/// Gives up the lock. Panics if nobody holds it.
pub #caller fn unlock(self: SpinLock) {
    if live(self.state).holders.exchange(0) == 0 {
        panic("this SpinLock is not locked")
    }
}
