//go:build ruleguard

// Package lint has the linter's checks for plain code, which gocritic runs.
package lint

import "github.com/quasilyte/go-ruleguard/dsl"

func assignmentInIf(m dsl.Matcher) {
	m.Match(
		`if $*_ = $*_; $_ { $*_ }`, `if $*_ = $*_; $_ { $*_ } else { $*_ }`,
		`if $*_ = $*_; $_ { $*_ } else if $_ { $*_ }`,
		`if $_ += $_; $_ { $*_ }`, `if $_ -= $_; $_ { $*_ }`, `if $_ *= $_; $_ { $*_ }`,
		`if $_++; $_ { $*_ }`, `if $_--; $_ { $*_ }`,
	).Report("put the assignment on a line of its own, before the if")
}

func mapAsConditional(m dsl.Matcher) {
	m.Match(`map[bool]$_{$*_}`).Report("write an if")
}
