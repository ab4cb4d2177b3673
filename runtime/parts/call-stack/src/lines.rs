//! Finds the source lines of addresses, in one pass over `.debug_line`.

use gimli::{
    AttributeValue, DebugLine, DebugLineOffset, DebugLineStr, EndianSlice, LineProgramHeader,
    LineRow, LittleEndian,
};

use crate::executable::Executable;

type Bytes = EndianSlice<'static, LittleEndian>;

#[derive(Clone, Copy)]
pub struct Line {
    /// Empty for the folder in which the compiler ran.
    pub folder: &'static [u8],
    pub file: &'static [u8],
    pub number: u64,
}

pub fn find<const N: usize>(executable: &Executable, addresses: &[u64; N]) -> [Option<Line>; N] {
    let section = executable.section(".debug_line").unwrap_or_default();
    let strings = executable.section(".debug_line_str").unwrap_or_default();
    let strings = DebugLineStr::new(strings, LittleEndian);
    let programs = DebugLine::new(section, LittleEndian);
    let mut lines = [None; N];
    let mut offset = 0;
    while let Ok(program) = programs.program(DebugLineOffset(offset), 8, None, None) {
        let header = program.header();
        offset += header.unit_length() + usize::from(header.format().initial_length_size());
        let mut rows = program.rows();
        let mut previous: Option<LineRow> = None;
        // The linker moves the rows of a function that it dropped to address 0.
        let mut is_dropped = false;
        while let Ok(Some((header, &row))) = rows.next_row() {
            match previous {
                None => is_dropped = row.address() == 0,
                Some(_) if is_dropped => {}
                Some(previous) => {
                    for (address, line) in addresses.iter().zip(&mut lines) {
                        if (previous.address()..row.address()).contains(address) {
                            *line = describe(&previous, header, &strings);
                        }
                    }
                }
            }
            previous = (!row.end_sequence()).then_some(row);
        }
    }
    lines
}

fn describe(
    row: &LineRow,
    header: &LineProgramHeader<Bytes>,
    strings: &DebugLineStr<Bytes>,
) -> Option<Line> {
    let text = |value| match value {
        AttributeValue::<Bytes>::String(text) => Some(text.slice()),
        AttributeValue::DebugLineStrRef(offset) => Some(strings.get_str(offset).ok()?.slice()),
        _ => None,
    };
    let entry = row.file(header)?;
    let folder = entry.directory(header).filter(|_| entry.directory_index() != 0).and_then(text);
    let number = row.line().map_or(0, |line| line.get());
    Some(Line { folder: folder.unwrap_or_default(), file: text(entry.path_name())?, number })
}
