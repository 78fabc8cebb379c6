//! The macro behind `parsegen::grammar!`.
