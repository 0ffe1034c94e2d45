package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestEachCommandHasItsOwnHelp(t *testing.T) {
	overview := output(t, "-h")
	for _, cmd := range commands {
		help := output(t, cmd.name, "-h")
		if !strings.HasPrefix(help, "Usage: checkpointlab "+cmd.name) || !strings.Contains(overview, cmd.summary) {
			t.Errorf("%s: got\n%s", cmd.name, help)
		}
		for _, args := range [][]string{{"help", cmd.name}, {cmd.name, "k=5", "--help"}, {cmd.name, "-help", "k=5"}} {
			if got := output(t, args...); got != help {
				t.Errorf("%v: got\n%s", args, got)
			}
		}
	}
	if help := output(t, "prove", "-h"); !strings.Contains(help, "-memory N") || strings.Contains(help, "-seed") {
		t.Errorf("got\n%s", help)
	}
	if output(t, "help") != overview || output(t, "--help") != overview {
		t.Error("help differs from -h")
	}
}

func TestVersion(t *testing.T) {
	for _, arg := range []string{"version", "-version", "--version"} {
		if got := output(t, arg); !regexp.MustCompile(`^checkpointlab \S+\n$`).MatchString(got) {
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
			if output(t, args...) != output(t, alike[0]...) {
				t.Errorf("%v differs from %v", args, alike[0])
			}
		}
	}
}

func TestBadFlagsAreNamed(t *testing.T) {
	for want, args := range map[string][]string{
		`"-json" is not a flag of solve`: {"solve", "k=5", "-json"},
		"-k needs a value":               {"prove", "-k"},
		"-json takes no value":           {"plan", "k=5", "-json=please"},
		"takes only flags":               {"search", "-k", "5", "k=5"},
		"takes no arguments":             {"version", "k=5"},
		"step: ":                         {"keep", "k=5", "-1"},
	} {
		stdout, stderr, status := command(t.Context(), args...)
		if status != badInput || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, want) {
			t.Errorf("%v: status %d, stdout %q, stderr %q", args, status, stdout, stderr)
		}
	}
}
