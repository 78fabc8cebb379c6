//! The drivers, errors and trees behind `parsegen`.
