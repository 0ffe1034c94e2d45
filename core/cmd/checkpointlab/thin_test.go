package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"
)

func thin(t *testing.T, list string, args ...string) (stdout, stderr string, status int) {
	var out, problems bytes.Buffer
	status = run(t.Context(), append([]string{"thin"}, args...), strings.NewReader(list), &out, &problems)
	return out.String(), problems.String(), status
}

func TestThinLosesNothingToMissedRuns(t *testing.T) {
	for name, c := range map[string]struct {
		runs func(step int) bool
		want string
	}{
		"every step":      {func(int) bool { return true }, "0 209 366 486 643 853 1000"},
		"step 853 missed": {func(step int) bool { return step != 853 }, "0 209 366 486 643 854 1000"},
		"from 9 to 17": {
			func(step int) bool { return step == 0 || step%24 >= 9 && step%24 <= 17 },
			"0 209 369 489 657 853 1000",
		},
		"every tenth step": {func(step int) bool { return step%10 == 0 }, "0 210 370 490 650 860 1000"},
	} {
		kept := ""
		for step := range 1001 {
			if c.runs(step) {
				kept, _, _ = thin(t, fmt.Sprintf("%s%d\n", kept, step), "k=5&pattern=3,1&gamma=1.7548776662466927",
					"-keep", "-match", "{step}", "-names-only")
			}
		}
		if got := strings.Join(strings.Fields(kept), " "); got != c.want {
			t.Errorf("%s: got %s", name, got)
		}
		if dropped, _, status := thin(t, kept, "k=6", "-match", "{step}", "-names-only"); dropped != "" || status != 0 {
			t.Errorf("%s: raising k dropped %q", name, dropped)
		}
	}
}

func TestThinPrintsNamesAsGiven(t *testing.T) {
	const list = "./a b/c-4/\r\n./a b/c-3/\r\nnotes\r\n./a b//c-1/\r\n./a b/c-0/\r\n./a b/c-2/\r\n./a b/c-5/\r\n"
	out, warnings, status := thin(t, list, "alg=doubling&k=2", "-match", "c-{step}", "-names-only")
	if out != "./a b//c-1/\n./a b/c-3/\n" || status != 0 || warnings != "" {
		t.Errorf("got %q, %q, %d", out, warnings, status)
	}
}

func TestThinWritesOutTheBestKnownSchedule(t *testing.T) {
	_, problem, _ := thin(t, "", "alg=best&k=6&every=1 day&format=db-%F")
	written := strings.Split(problem, "'")[1]
	got, want := decode(t, output(t, "solve", written)), decode(t, output(t, "solve", "alg=best&k=6"))
	if got.Alg != "lp" || !slices.Equal(got.Times, want.Times) {
		t.Errorf("%s gives %+v, want %+v", written, got, want)
	}
	if kept, problem, _ := thin(t, "db-2027-01-01", written, "-keep", "-names-only"); kept != "db-2027-01-01\n" {
		t.Errorf("%s keeps %q, with %q", written, kept, problem)
	}
}

func TestCommandsTakeOwnTimesAndGreedy(t *testing.T) {
	var list string
	for step := range 101 {
		list += fmt.Sprintln(step)
	}
	for _, link := range []string{"k=5&pattern=3,1&times=1.3,1.75", "times=1.5&pattern=1&k=2", "alg=greedy&k=6"} {
		solved := output(t, "solve", link)
		if again := output(t, "solve", decode(t, solved).Link); again != solved {
			t.Errorf("%s: got %s, and from its link %s", link, solved, again)
		}
		for _, name := range []string{"curve", "lp", "plan"} {
			output(t, name, link)
		}
		var held []int
		if err := json.Unmarshal([]byte(output(t, "keep", link, "100")), &held); err != nil {
			t.Fatal(err)
		}
		kept, warnings, _ := thin(t, list, link, "-keep", "-match", "{step}", "-names-only")
		for _, step := range held {
			if !slices.Contains(strings.Fields(kept), fmt.Sprint(step)) || warnings != "" {
				t.Errorf("%s: the plan holds %v, and thin keeps %q with %q", link, held, kept, warnings)
			}
		}
	}
}

func TestThinRefusesBadInputInOneLine(t *testing.T) {
	for _, c := range []struct {
		want string
		args []string
	}{
		{"-match 'checkpoint-{step}'", []string{"k=5&pattern=3,1"}},
		{"-match 'checkpoint-{step}'", []string{"k=5&pattern=3,1", "-list"}},
		{"k: the link has none", []string{"", "-match", "{step}"}},
		{"k: the link has none", []string{"pattern=3,1", "-match", "{step}"}},
		{"k: the link has none", []string{"https://example.org/#v=1&view=plan&a.k=5&format=%F"}},
		{`"keep" is not a key`, []string{"alg=linear&keep=50", "-match", "{step}"}},
		{`"utm_source" is not a key`, []string{"k=5&utm_source=x", "-match", "{step}"}},
		{"written out: 'v=1&alg=lp&k=5&pattern=", []string{"alg=best&k=5", "-match", "{step}"}},
		{"give -names-only", []string{"k=5", "-match", "{step}"}},
		{"give -names-only", []string{"k=5", "-match", "{step}", "-keep"}},
		{"matches none", []string{"k=5", "-match", "{step}", "-names-only", "-protect", "33"}},
		{"format: ", []string{"k=5&format=%H"}},
		{"k", []string{"k="}},
		{"takes one link", nil},
		{"match: it is empty", []string{"k=5", "-match", ""}},
		{"given twice", []string{"k=5", "-match", "a{step}", "-match", "b{step}"}},
		{"needs an argument: -match", []string{"k=5", "-match"}},
		{"takes one link", []string{"k=5", "-protect", "c-1", "c-2"}},
		{"last: ", []string{"k=5", "-last", "-1"}},
		{"last: ", []string{"k=5", "-last", ""}},
		{`"each" for flag -apart`, []string{"k=5", "-apart=each"}},
		{"-names-only takes no value", []string{"k=5", "-match", "{step}", "-names-only="}},
		{"-last is given twice", []string{"k=5", "-match", "{step}", "-names-only", "-last", "9", "--last=1"}},
		{"-keep is given twice", []string{"k=5", "-match", "{step}", "-names-only", "-keep", "-keep=false"}},
		{"protect: ", []string{"k=5", "-match", "{step}", "-names-only", "-protect", ""}},
		{"takes no -keep", []string{"-keep", "k=5", "-list"}},
	} {
		out, problem, status := thin(t, strings.Join(strings.Split("0123456789", ""), "\n"), c.args...)
		if out != "" || status != badInput || strings.Count(problem, "\n") != 1 || !strings.Contains(problem, c.want) {
			t.Errorf("%q: got %q, %q, %d", c.args, out, problem, status)
		}
	}
}

func TestThinTakesItsFlagsAndLooksAtRealFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	var list string
	for i, step := range []int{0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 1} {
		name := fmt.Sprint("c-", step)
		written := time.Date(2026, 1, 1, i, 0, 0, 0, time.UTC)
		if err := errors.Join(os.Mkdir(name, 0o700), os.Chtimes(name, written, written)); err != nil {
			t.Fatal(err)
		}
		list += name + "/\n"
	}
	args := []string{"-match", "c-{step}", "-protect=c-5", "alg=doubling&k=2", "--last", "2", "-protect", "*7"}
	out, warnings, _ := thin(t, list, append(args, "-keep")...)
	if want := "c-0/ c-1/ c-4/ c-5/ c-7/ c-8/ c-15/ c-16/"; strings.Join(strings.Fields(out), " ") != want {
		t.Errorf("got %q", out)
	}
	if !strings.HasPrefix(warnings, `warning: "c-1/" was written after`) {
		t.Errorf("got %q", warnings)
	}
	if table, _, _ := thin(t, list, append(args, "-list")...); !strings.Contains(table, "17 before, 8 after") {
		t.Errorf("got\n%s", table)
	}
}

func TestThinTakesApart(t *testing.T) {
	var list string
	for step := range 17 {
		list += fmt.Sprintf("a-%d\nb-%d\n", step, step+3)
	}
	together, _, _ := thin(t, list, "alg=doubling&k=2", "-match", "{series}-{step}", "-names-only", "-keep")
	apart, _, _ := thin(t, list, "alg=doubling&k=2", "-match", "{series}-{step}", "-names-only", "-keep", "-apart")
	if strings.Count(apart, "\n") != 8 || strings.Count(together, "\n") <= 8 {
		t.Errorf("apart it keeps %q, and together %q", apart, together)
	}
}

func TestAFlagsValueIsTakenAsItStands(t *testing.T) {
	for _, prefix := range []string{"a,b-", "a b ", "-h", "--", "-list=", "a=b"} {
		var list string
		for step := range 17 {
			list += fmt.Sprintln(prefix + fmt.Sprint(step))
		}
		kept, problem, _ := thin(t, list, "-protect", prefix+"3", "-match", prefix+"{step}", "--protect="+prefix+"5",
			"-names-only", "-keep", "--", "alg=doubling&k=2")
		if got, want := strings.ReplaceAll(kept, prefix, ""), "0\n3\n4\n5\n8\n16\n"; got != want {
			t.Errorf("with the prefix %q it keeps %q, want %q; stderr has %q", prefix, got, want, problem)
		}
	}
}
