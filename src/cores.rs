//! Spreads independent jobs over the machine's cores.

use rayon::prelude::*;

/// Every stage recurses as deep as source may nest.
const WORKER_STACK: usize = 32 << 20;

pub fn count() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// `work` of each index. One job starts no thread, and neither does a system that has none left.
pub fn map<T: Send>(jobs: usize, work: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    let threads = if jobs > 1 { jobs.min(count()) } else { 1 };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(WORKER_STACK);
    match (threads > 1).then(|| pool.build()) {
        Some(Ok(pool)) => {
            pool.install(|| (0..jobs).into_par_iter().with_max_len(1).map(work).collect())
        }
        None | Some(Err(_)) => (0..jobs).map(work).collect(),
    }
}
