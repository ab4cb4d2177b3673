#!/usr/bin/env flang
fn main() {}

#[inline]
fn first() {}

#inline fn second() {}

#intrinsic fn third()

#link "m"
