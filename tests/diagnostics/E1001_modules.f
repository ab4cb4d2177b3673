package main

pub(crate) fn helper() {}
