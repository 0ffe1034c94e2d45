package main

import (
	"bytes"
	"encoding/csv"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
)

func mark(t *testing.T, answers string, args ...string) (stdout, stderr string, status int) {
	var out, problems bytes.Buffer
	status = run(t.Context(), append([]string{"mark"}, args...), strings.NewReader(answers), &out, &problems)
	return out.String(), problems.String(), status
}

func TestEachExerciseOfTheDocsMarksARightAndAWrongAnswer(t *testing.T) {
	docs := string(sample.Must(os.ReadFile("../../../docs/lecturers.md")))
	// The last has no goal, so its wrong answer is one that changes what is fixed.
	wrong := map[string]string{
		"golden": "gamma=1.7", "alpha": "alpha=1.1", "pattern": "pattern=2,1", "times": "times=1.4,1.75",
		"play": "moves=1.5:1,2.2:1,3:1&now=4", "greedy": "alpha=1.3", "bound": "k=32",
	}
	rows := regexp.MustCompile("(?m)^\\| \\[.*\\]\\[(\\w+)\\] \\| (\\S+) \\| `(.*?)` \\|").
		FindAllStringSubmatch(docs, -1)
	if len(rows) != len(wrong) {
		t.Fatalf("the docs have %d exercises", len(rows))
	}
	for _, row := range rows {
		name, goal, right := row[1], row[2], row[3]
		task := regexp.MustCompile(`(?m)^\[` + name + `\]: (.*)$`).FindStringSubmatch(docs)[1]
		answers := ""
		for _, changes := range []string{right, wrong[name]} {
			answer := sample.Must(link.Parse(task))
			answer = answer.WithWork(answer.Work())
			for pair := range strings.SplitSeq(changes, "&") {
				key, value, _ := strings.Cut(pair, "=")
				answer = sample.Must(answer.With(key, value))
			}
			answers += answer.String() + "\n"
		}
		stdout, stderr, _ := mark(t, answers+task, task)
		var verdicts []string
		for _, record := range sample.Must(csv.NewReader(strings.NewReader(stdout)).ReadAll()) {
			verdicts = append(verdicts, record[3])
		}
		want := []string{"verdict", "met", "not met", "missing"}
		if goal == "none" {
			want = []string{"verdict", "", "invalid", "missing"}
		}
		if !slices.Equal(verdicts, want) || stderr != "" ||
			goal != "none" && !strings.Contains(task, "goal="+goal+"&") {
			t.Errorf("%s, with the goal %s:\n%s%s", name, goal, stdout, stderr)
		}
	}
}

func TestMarkTakesItsFlags(t *testing.T) {
	const task = "k=5&pattern=1&free=pattern&goal=1.5"
	const sheet = "Name;Try;Answer;Grade;Why\nAnn;k=5&pattern=2,1;k=5&pattern=3,1;;\n"
	stdout, stderr, _ := mark(t, sheet, "-column", "Answer", task, "-points", "2.5", "-grade", "4", "-feedback", "why")
	if want := "Name;Try;Answer;Grade;Why\nAnn;k=5&pattern=2,1;;2,5;met\n"; stdout != want || stderr != "" {
		t.Errorf("got %q and %q, want %q", stdout, stderr, want)
	}
	for _, flags := range [][]string{{"-points", "-1"}, {"-points", "many"}, {"-grade", "Mark"}, {"-feedback", "3"}} {
		stdout, stderr, status := mark(t, sheet, append(flags, task, "-column", "3")...)
		if status != badInput || stdout != "" || !strings.HasPrefix(stderr, flags[0][1:]+": ") {
			t.Errorf("%q: status %d, %q, %q", flags, status, stdout, stderr)
		}
	}
}

func TestTheOtherCommandsTakeAnAnswerForItsWork(t *testing.T) {
	task := sample.Must(link.Parse("k=5&pattern=1&free=pattern&goal=1.5"))
	answer := task.WithWork(sample.Must(link.Parse("k=5&pattern=3,1")).Work()).Answer()
	if got := decode(t, output(t, "solve", answer)); got.Pattern.String() != "3,1" || got.Link != answer {
		t.Errorf("%s gives %+v", answer, got)
	}
}

func TestMarkRefusesBadInputInOneLine(t *testing.T) {
	for _, c := range []struct{ exercise, answers, cause string }{
		{"k=5", "k=5", "no exercise"},
		{"k=5&goal=low", "k=5", "goal: "},
		{"k=5&goal=1.5", "", "answers: there are none"},
		{"k=5&goal=1.5", "PK\x03\x04\x00", "CSV"},
		{"k=5&goal=1.5", "A\tB\nk=5\tk=6", `columns 1 ("A") and 2 ("B") have answers`},
	} {
		stdout, stderr, status := mark(t, c.answers, c.exercise)
		if status != badInput || stdout != "" || strings.Count(stderr, "\n") != 1 ||
			!strings.Contains(stderr, c.cause) {
			t.Errorf("%+v: status %d, %q, %q", c, status, stdout, stderr)
		}
	}
	stdout, stderr, status := mark(t, "Name,Age\nAnn,20\n", "k=5&goal=1.5")
	if status != 0 || !strings.Contains(stdout, "Ann,20,,,missing") ||
		!strings.Contains(stderr, "no row has an answer") {
		t.Errorf("status %d, %q, %q", status, stdout, stderr)
	}
}
