//! The manual page: one page, with each command's options in it.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use super::arguments::Arguments;

pub fn write(out: &mut dyn Write) -> io::Result<()> {
    let command = Arguments::command();
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    for subcommand in command.get_subcommands() {
        write_command(out, subcommand)?;
    }
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    for (heading, lines) in examples.split("\n\n").filter_map(|section| section.split_once(":\n")) {
        writeln!(out, ".SH \"{}\"\n.nf\n{}\n.fi", heading.to_uppercase(), lines.replace('-', "\\-"))?;
    }
    page.render_version_section(out)
}

/// clap_mangen would refer to a page for each command, and only this one is installed.
fn write_command(out: &mut dyn Write, command: &clap::Command) -> io::Result<()> {
    let about = command.get_about().map(ToString::to_string).unwrap_or_default();
    writeln!(out, ".SH \"FOLDSTEP {}\"\n{about}.", command.get_name().to_uppercase())?;
    let mut options = Vec::new();
    Man::new(command.clone().disable_help_flag(true)).render_options_section(&mut options)?;
    out.write_all(String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "").as_bytes())
}
