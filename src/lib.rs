//! An LR(1) and LL(1) parser generator in one macro.
