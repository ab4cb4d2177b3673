// Kept so that `import core.runtime` works. It has nothing for programs: the compiler links
// start-up and the panic report into every executable.
