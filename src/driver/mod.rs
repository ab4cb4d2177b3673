//! Runs the stages for a build, a check or a test run.
