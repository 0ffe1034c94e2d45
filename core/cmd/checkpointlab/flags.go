package main

import (
	"flag"
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
)

// parseFlags reads the flags wherever they stand, and returns the other arguments.
func parseFlags(flags *flag.FlagSet, args []string) ([]string, error) {
	if len(args) > 0 && isHelp(args[len(args)-1]) {
		return nil, flag.ErrHelp
	}
	var others []string
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		name, value, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		f := flags.Lookup(name)
		switch {
		case arg == "--":
			return slices.Concat(others, args), nil
		case isHelp(arg):
			return nil, flag.ErrHelp
		case !strings.HasPrefix(arg, "-") || typed.Digits(name) > 0:
			others = append(others, arg)
			continue
		case f == nil:
			return nil, fmt.Errorf("%s is not a flag of %s; see %[2]s -h", typed.Quote(arg), flags.Name())
		case hasValue:
		case isSwitch(f):
			value = "true"
		case len(args) == 0:
			return nil, core.KeyErrorf(name, "-%s needs a value; see %s -h", name, flags.Name())
		default:
			value, args = args[0], args[1:]
		}
		// flags.Parse would stop at the link, and bury an error's key in words of its own.
		if err := f.Value.Set(value); err != nil {
			if isSwitch(f) {
				return nil, core.KeyErrorf(name, "-%s takes no value, and got %s", name, typed.Quote(value))
			}
			return nil, err
		}
	}
	return others, nil
}

func isSwitch(f *flag.Flag) bool {
	value, ok := f.Value.(interface{ IsBoolFlag() bool })
	return ok && value.IsBoolFlag()
}

// readWhole reads a whole number as people type it.
func readWhole(key, text string, least, most int64) (int64, error) {
	n, err := typed.Whole(strings.ToLower(typed.Plain(text)), least, most)
	if err != nil {
		return 0, &core.KeyError{Key: key, Err: err}
	}
	return n, nil
}

// wholeFlag declares a flag that sets value to a whole number from least to most.
func wholeFlag(flags *flag.FlagSet, value *int, name string, least, most int64, usage string) {
	flags.Func(name, usage, func(text string) error {
		n, err := readWhole(name, text, least, most)
		*value = int(n)
		return err
	})
}
