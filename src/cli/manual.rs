//! The manual page, made from the same definitions as `--help`.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use super::arguments::Cli;

/// One page in roff, with a section for each command.
pub fn page() -> Vec<u8> {
    let mut page = Vec::new();
    write_page(&mut page).expect("a vector takes every write");
    page
}

fn write_page(page: &mut Vec<u8>) -> io::Result<()> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    cli.build();
    let man = Man::new(cli.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    man.render_synopsis_section(page)?;
    man.render_options_section(page)?;
    for command in cli.get_subcommands() {
        writeln!(page, ".SH \"FLANG {}\"", command.get_name().to_uppercase())?;
        let (man, mut section) = (Man::new(command.clone()), Vec::new());
        man.render_description_section(&mut section)?;
        man.render_synopsis_section(&mut section)?;
        man.render_options_section(&mut section)?;
        // The sections of a page of its own become parts of this one section.
        let section = String::from_utf8_lossy(&section).replace(".SH DESCRIPTION\n", "");
        page.extend(section.replace("\n.SH ", "\n.SS ").bytes());
    }
    man.render_version_section(page)
}
