//! Links objects and the runtime into an executable, with lld.
