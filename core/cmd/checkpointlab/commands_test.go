package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestEachCommandHasItsOwnHelp(t *testing.T) {
	overview := output(t, "-h")
	for _, cmd := range new(console).rootCommand().Commands {
		help := output(t, cmd.Name, "-h")
		if !strings.Contains(help, "checkpointlab "+cmd.Name+" - "+cmd.Usage) ||
			!strings.Contains(overview, cmd.Usage) {
			t.Errorf("%q is missing from the command's help or from the overview:\n%s\n%s", cmd.Usage, help, overview)
		}
		for _, args := range [][]string{{"help", cmd.Name}, {cmd.Name, "k=5", "--help"}, {cmd.Name, "-help", "k=5"}} {
			if got := output(t, args...); got != help {
				t.Errorf("%v: got\n%s\nwant\n%s", args, got, help)
			}
		}
	}
	if help := output(t, "prove", "-h"); !strings.Contains(help, "-memory N") || strings.Contains(help, "-seed") {
		t.Errorf("prove's help should have -memory and no -seed:\n%s", help)
	}
	for _, arg := range []string{"help", "--help"} {
		if got := output(t, arg); got != overview {
			t.Errorf("%s: got\n%s\nwant\n%s", arg, got, overview)
		}
	}
}

func TestVersion(t *testing.T) {
	for _, arg := range []string{"version", "-version", "--version"} {
		if got := output(t, arg); !regexp.MustCompile(`^checkpointlab \S.*\n$`).MatchString(got) {
			t.Errorf("%s: got %q", arg, got)
		}
	}
}

func TestFlagsStandAnywhereAndInAnyUsualForm(t *testing.T) {
	const link = "k=3&until=1 week"
	for _, alike := range [][][]string{
		{
			{"plan", "-json", link},
			{"plan", link, "-json"},
			{"plan", link, "--json=true"},
			{"plan", "-json", "--", link},
		},
		{{"plan", link}, {"plan", "-json=false", link}},
		{{"search", "-k", "4", "-evaluations", "50"}, {"search", "--evaluations=50", "--k", "4"}},
	} {
		for _, args := range alike[1:] {
			if got, want := output(t, args...), output(t, alike[0]...); got != want {
				t.Errorf("%v gives %.200q, and %v gives %.200q", args, got, alike[0], want)
			}
		}
	}
}

func TestBadFlagsAreNamed(t *testing.T) {
	for want, args := range map[string][]string{
		"-json; see checkpointlab solve -h":        {"solve", "k=5", "-json"},
		"needs an argument: -k":                    {"prove", "-k"},
		`"please" for flag -json`:                  {"plan", "k=5", "-json=please"},
		"-k is given twice":                        {"prove", "-k", "5", "-k", "6"},
		`"slove" is not a command`:                 {"slove", "-k", "5"},
		"not defined: -k":                          {"-k", "5", "prove"},
		"not defined: -two":                        {"solve", "-two\nlines"},
		"not defined: -x":                          {"help", "-x"},
		"topic for 'slove'":                        {"help", "slove"},
		`"help" has no key`:                        {"solve", "help"},
		`"-" has no key`:                           {"solve", "-"},
		"got 2 arguments":                          {"solve", "k=5", "--", "-h"},
		"no supported shell; use bash, zsh, fish,": {"completion"},
		`"tcsh" is not a supported`:                {"completion", "tcsh"},
		"bash takes no arguments":                  {"completion", "bash", "zsh"},
		"not defined: -y":                          {"completion", "bash", "-y"},
		"takes only flags":                         {"search", "-k", "5", "k=5"},
		"takes no arguments":                       {"version", "k=5"},
		"step: ":                                   {"keep", "k=5", "-1"},
	} {
		stdout, stderr, status := command(t.Context(), args...)
		if status != badInput || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, want) {
			t.Errorf("%v: status %d, stdout %q, stderr %q", args, status, stdout, stderr)
		}
	}
}
