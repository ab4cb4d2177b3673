//! Between URIs and paths.

use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// A document that is no file, such as `untitled:1`, gets a path that no file has.
pub fn to_path(uri: &Uri) -> PathBuf {
    if uri.scheme().is_some_and(|scheme| scheme.eq_lowercase("file")) {
        return OsString::from_vec(percent_decode_str(uri.path().as_str()).collect()).into();
    }
    let name = percent_encode(uri.as_str().as_bytes(), NON_ALPHANUMERIC);
    Path::new("/").join(name.to_string()).join("unsaved.f")
}

pub fn from_path(path: &Path) -> Uri {
    let path = percent_encode(path.as_os_str().as_bytes(), ESCAPED_IN_PATHS);
    format!("file://{path}").parse().expect("an escaped path makes a valid URI")
}
