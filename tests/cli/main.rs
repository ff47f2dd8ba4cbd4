//! The command line, driven as a user or a script would drive it.

mod boilerplate;
mod commands;
mod fixes;
mod json;
mod limits;
mod mutated_samples;
mod narration;
mod past;
mod process;
mod projects;
mod safety;
mod tables;
