// Package core describes online checkpointing schedules and measures them.
//
// A computation keeps k checkpoints and may only move an old one to the
// present. At time T they cut [0, T] into k+1 intervals, and the discrepancy
// q(T) = (k+1)·longest/T says how far that is from an even spread. The notation
// follows Bringmann, Doerr, Neumann and Sliacan, "Online Checkpointing with
// Improved Worst-Case Guarantees" (ICALP 2013), called "the paper" throughout.
//
// [Linear], [Binary], [Greedy] and their siblings build a [Schedule]. Package lp finds
// the best times for a [Pattern], package search the best patterns, and package
// plan runs a schedule on whole steps.
//
// Throughout the module, a function does not keep or change the slices that it is given,
// returns slices that are the caller's own, and does not panic, unless its comment says so.
package core
