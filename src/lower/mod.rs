//! Checked instances to MIR.
