//! Importers and exporters, through the library and through the command.

mod benchmarks;
mod command;
mod common;
mod drawings;
mod exports;
mod limits;
mod mutations;
mod samples;
mod tables;
mod trucks;
