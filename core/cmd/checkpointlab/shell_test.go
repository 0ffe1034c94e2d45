//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
)

// TestMain lets the test's own program stand in for the command, when a shell calls it by that name.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "checkpointlab" {
		main()
	}
	m.Run()
}

// bash runs a script in a folder, with the command on the path, and returns all that it prints.
// The test fails if the script does.
func bash(t *testing.T, folder, script string, args ...string) string {
	t.Helper()
	bin := t.TempDir()
	if err := os.Symlink(sample.Must(os.Executable()), filepath.Join(bin, "checkpointlab")); err != nil {
		t.Fatal(err)
	}
	args = append([]string{"-o", "pipefail", "-c", script, "bash"}, args...)
	shell := exec.CommandContext(t.Context(), "bash", args...)
	shell.Dir, shell.Env = folder, append(os.Environ(), "PATH="+bin+":"+os.Getenv("PATH"))
	printed, err := shell.CombinedOutput()
	if err != nil {
		t.Errorf("%s: %v\n%s", script, err, printed)
	}
	return string(printed)
}

func TestEveryExampleInTheHelpRuns(t *testing.T) {
	folder := t.TempDir()
	write := func(name, content string) error {
		return os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600)
	}
	err := write("answers.csv", "Name,Answer,Grade,Comments\nAda,\"k=5&pattern=3,1\",,\n")
	for day := 10; day < 30; day++ {
		err = errors.Join(err, write(fmt.Sprint("checkpoint-", day), "saved"),
			write(fmt.Sprintf("backup-2021-03-%d.tar.gz", day), "saved"))
	}
	if err != nil {
		t.Fatal(err)
	}
	topics := []string{"", "completion"}
	for _, cmd := range new(console).rootCommand().Commands {
		topics = append(topics, cmd.Name)
	}
	for _, topic := range topics {
		_, examples, _ := strings.Cut(output(t, "help", topic), "Examples:\n")
		examples, _, _ = strings.Cut(examples, "\n\n")
		if !strings.Contains(examples, "checkpointlab "+topic) {
			t.Errorf("the help of %q has no example of it, but %q", topic, examples)
		}
		for example := range strings.Lines(examples) {
			if testing.Short() && strings.Contains(example, "-time 1s") {
				continue // it searches for that long
			}
			bash(t, folder, example)
		}
	}
}

func TestBashCompletesAndRunsNothing(t *testing.T) {
	const script = `eval "$(checkpointlab completion bash)"
		COMP_WORDS=(checkpointlab "$@") COMP_CWORD=$#
		_checkpointlab checkpointlab
		echo "${COMPREPLY[*]}"`
	folder := t.TempDir()
	for words, want := range map[string]string{
		"s":                          "solve sweep search",
		"thin -l":                    "-list -last",
		"thin 'k=5' --na":            "--names-only",
		"thin -match x -list":        "-list",
		"completion ":                "bash zsh fish",
		"mark 'k=5' > marks.csv -gr": "-grade",
		"solve $(touch\tran) ":       "",
		"version # ":                 "",
		"version -- ":                "",
		"slove -- -x":                "",
	} {
		if got := bash(t, folder, script, strings.Split(words, " ")...); got != want+"\n" {
			t.Errorf("%q is completed to %q, want %q", words, got, want)
		}
	}
	if files := sample.Must(os.ReadDir(folder)); len(files) > 0 {
		t.Errorf("completing wrote %v", files)
	}
}

// The scripts for zsh and fish pass on the whole line, with this flag at its end.
func TestARequestForCompletionsRunsNoCommand(t *testing.T) {
	for _, end := range []string{"", "--", "-- x", "-- --", "-protect", "-last 2", "-", "-1", "-x", "-keep=x", "-h"} {
		args := strings.Fields("k=2 -match {step} -names-only " + end + " --generate-shell-completion")
		list := strings.NewReader("1\n2\n3\n4\n5\n6\n7\n8\n")
		var printed strings.Builder
		status := run(t.Context(), append([]string{"thin"}, args...), list, &printed, &printed)
		if status != 0 || list.Len() < int(list.Size()) {
			t.Errorf("%q: status %d, %d bytes of stdin left, and the output %q", args, status, list.Len(), &printed)
		}
	}
}
