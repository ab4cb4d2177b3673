//! Reads the sections and symbols of the running program's own file.

use core::ffi::CStr;
use core::{ptr, slice};

use libc::{Elf64_Ehdr, Elf64_Shdr, Elf64_Sym};

unsafe extern "C" {
    /// The linker's name for the ELF header as it is loaded.
    safe static __ehdr_start: Elf64_Ehdr;
}

const FUNCTION_SYMBOL: u8 = 2;

pub struct Executable {
    bytes: &'static [u8],
}

/// ELF's records, for which any bytes are valid.
trait Record: Copy {}
impl Record for Elf64_Ehdr {}
impl Record for Elf64_Shdr {}
impl Record for Elf64_Sym {}

fn records<T: Record>(bytes: &[u8]) -> impl Iterator<Item = T> {
    // SAFETY: each chunk has a record's size, and any bytes make a valid one.
    bytes.chunks_exact(size_of::<T>()).map(|it| unsafe { it.as_ptr().cast::<T>().read_unaligned() })
}

fn string_at(table: &[u8], offset: u32) -> Option<&[u8]> {
    Some(CStr::from_bytes_until_nul(table.get(offset as usize..)?).ok()?.to_bytes())
}

impl Executable {
    pub fn open() -> Option<Executable> {
        // SAFETY: the mapping is read-only, has the file's size, and is never unmapped.
        unsafe {
            let file = libc::open(c"/proc/self/exe".as_ptr(), libc::O_RDONLY);
            let size = usize::try_from(libc::lseek(file, 0, libc::SEEK_END)).ok()?;
            let start =
                libc::mmap(ptr::null_mut(), size, libc::PROT_READ, libc::MAP_PRIVATE, file, 0);
            libc::close(file);
            (start != libc::MAP_FAILED)
                .then(|| Executable { bytes: slice::from_raw_parts(start.cast(), size) })
        }
    }

    /// The address that the file gives to what is loaded at `address`.
    pub fn linked_address(&self, address: usize) -> u64 {
        let is_relocated = __ehdr_start.e_type == libc::ET_DYN;
        let bias = if is_relocated { &raw const __ehdr_start as usize } else { 0 };
        address.wrapping_sub(bias) as u64
    }

    pub fn section(&self, name: &str) -> Option<&'static [u8]> {
        let header: Elf64_Ehdr = records(self.bytes).next()?;
        let table = self.bytes.get(header.e_shoff as usize..)?;
        let sections = || records::<Elf64_Shdr>(table).take(header.e_shnum.into());
        let contents = |section: Elf64_Shdr| {
            self.bytes.get(section.sh_offset as usize..)?.get(..section.sh_size as usize)
        };
        let names = contents(sections().nth(header.e_shstrndx.into())?)?;
        contents(sections().find(|it| string_at(names, it.sh_name) == Some(name.as_bytes()))?)
    }

    /// The symbol of the function that holds this address.
    pub fn function_at(&self, address: u64) -> Option<&'static [u8]> {
        let symbol = records::<Elf64_Sym>(self.section(".symtab")?).find(|symbol| {
            symbol.st_info & 0xf == FUNCTION_SYMBOL
                && address.wrapping_sub(symbol.st_value) < symbol.st_size
        })?;
        string_at(self.section(".strtab")?, symbol.st_name)
    }
}
