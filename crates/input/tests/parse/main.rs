//! The input layer, on files as people type and save them.

mod expressions;
mod quantities;
mod tables;
mod workbooks;
mod yaml;
