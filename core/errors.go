package core

import (
	"errors"
	"fmt"
	"strings"
)

// An error about a schedule matches one of these under [errors.Is]. Their text is
// the name of the parameter at fault.
var (
	ErrK       = errors.New("k")
	ErrPattern = errors.New("pattern")
	ErrGamma   = errors.New("gamma")
	ErrAlpha   = errors.New("alpha")
	ErrTimes   = errors.New("times")
)

var sentinels = map[string]error{
	"k": ErrK, "pattern": ErrPattern, "gamma": ErrGamma, "alpha": ErrAlpha, "times": ErrTimes,
}

// A KeyError says which input is wrong, and why. Every error about input in this
// module is one, so a form can find the field to mark with [errors.As].
type KeyError struct {
	// Key names the input as a link does: "k", "a.gamma", "until".
	Key string
	// Err gives the cause and the remedy, without the key.
	Err error
}

// KeyErrorf returns a [*KeyError] whose cause is formatted as by [fmt.Errorf].
func KeyErrorf(key, format string, args ...any) error {
	return &KeyError{key, fmt.Errorf(format, args...)}
}

// Error returns the key, a colon and the cause.
func (e *KeyError) Error() string { return e.Key + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *KeyError) Unwrap() error { return e.Err }

// Is matches the error of the key's parameter: [ErrK] for "k", and for a pin's "a.k".
func (e *KeyError) Is(target error) bool {
	return target == sentinels[e.Key[strings.LastIndexByte(e.Key, '.')+1:]]
}
