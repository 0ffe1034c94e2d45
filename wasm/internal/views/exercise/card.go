package exercise

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/game"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
)

// This file is the exercise's card, which the student sees.

var settingsInProse = map[string]string{
	"alg": "the algorithm", "k": "k", "alpha": "α", "gamma": "γ",
	"pattern": "the pattern", "times": "the times", "moves": "the moves",
}

func (m *model) cardControls() []*shell.Control {
	inExercise := func(task func() error) func() error {
		return func() error {
			if m.task == nil {
				return nil
			}
			return task()
		}
	}
	return []*shell.Control{
		shell.Output(m.writeCard),
		shell.Button("copy-answer", m.sh.UnlessRefused(inExercise(shell.Does(func() {
			m.sh.Pause()
			m.sh.Emit(CopyAnswer{m.answer()})
		})))),
		shell.Button("start-again", inExercise(func() error { return m.showWork(m.start.Work()) })),
		shell.Button("earlier-work", inExercise(m.takeEarlierWork)),
		shell.Button("open-marks", inExercise(shell.Does(func() { m.sh.SetDialog(marksDialogID, true) }))),
	}
}

func (m *model) writeCard(f *form.Form) {
	c := m.sh.Config()
	author := m.marking.author(c)
	f.At(form.Root).Flag("data-exercise", m.rules != nil)
	f.At(form.Root).Flag("data-package", m.course.recording.IsPackage)
	if m.rules == nil {
		return
	}
	f.At("question").Text(c.Ask).Show(c.Ask != "")
	f.At("freedom").Text(m.freedomInWords()).Show(author == "")
	f.At("author").Text(author)
	f.At("goal").Text(goalInWords(c)).Show(c.Goal != 0)
	judgement := m.judgement()
	words := map[judge.Verdict]string{
		judge.Met: "✓ Met", judge.NotMet: "Not met yet", judge.Invalid: "✗ Invalid: " + judgement.Note,
	}[judgement.Verdict]
	// A game's score never falls, so playing on cannot help.
	if c.View == link.Play && judgement.Verdict == judge.NotMet && judgement.Discrepancy >= c.Goal {
		words = "Missed: undo"
	}
	f.At("verdict").Text(words).Show(words != "").Attr("data-verdict", string(judgement.Verdict))
	f.At("recording").Text(recordingInWords(m.course.recording)).Flag("data-warning", m.course.recording.IsRefused)
	f.At("earlier").Show(m.storage.offer != nil)
	// An embed is the students', and cannot save a file.
	marksLabel := "Mark a class…"
	if m.marking.dialog.HasTable() {
		marksLabel = "Back to the marks"
	}
	f.At("open-marks").Text(marksLabel).Show(m.marking.dialog.HasTable() || !c.Embed && !m.course.recording.IsPackage)
}

func goalInWords(c *link.Config) string {
	switch {
	case c.Goal == 0:
		return ""
	case c.View == link.Play:
		return "Goal: reach time " + strconv.Itoa(game.Goal) + " with a score below " + form.Digits(c.Goal)
	}
	return "Goal: a discrepancy below " + form.Digits(c.Goal)
}

// caption gives an exercise's picture the question and the goal, and the room that the card takes in the embed.
func (m *model) caption(picture *shell.Captioning) {
	// These follow exercise.css at the picture's width, and err on the high side: a figure keeps its
	// picture's height if that is enough, and would push the page down if it were not.
	const textWidth, questionLine, noteLine, padding, leastHeight = 350, 20, 17, 14, 84
	c := m.sh.Config()
	picture.Title, picture.Goal = strings.TrimSpace("Exercise. "+c.Ask), goalInWords(c)
	picture.Note = m.freedomInWords()
	question := len(scene.Wrap(c.Ask, scene.Font{Size: 15}, textWidth))
	note := len(scene.Wrap(picture.Note+" Here a reload loses your work.", scene.Font{Size: 12}, textWidth))
	picture.Room = float64(padding + max(question*questionLine+note*noteLine, leastHeight))
}

// freedomInWords says what the student may change, and names what is fixed, since that has no control.
func (m *model) freedomInWords() string {
	var free, fixed []string
	for _, setting := range Settings {
		if m.rules.Frees(setting) {
			free = append(free, settingsInProse[setting])
		}
	}
	c, isGame := m.task, m.task.View == link.Play
	name := func(setting string, applies bool, words string) {
		if applies && !m.rules.Frees(setting) && (!isGame || setting == "k") {
			fixed = append(fixed, words)
		}
	}
	name("alg", !c.Alg.Info().TakesPattern, c.Alg.Info().Title)
	name("k", true, "k = "+strconv.Itoa(c.K))
	name("alpha", c.Alpha != 0 && !m.rules.Frees("gamma"), "α = "+format.Number(c.Alpha, 5))
	name("pattern", c.Pattern != nil, "the pattern ("+format.Shorten(c.Pattern.String(), 24)+")")
	name("pattern", c.Removal != "", "the removals "+c.Removal)
	name("gamma", c.Gamma != 0, "γ = "+format.Gamma(c.Gamma))
	words := "Nothing can be changed here."
	if len(free) > 0 {
		words = "You may change " + inProse(free) + "."
	}
	if len(fixed) > 0 {
		words += " Fixed: " + strings.Join(fixed, ", ") + "."
	}
	if m.sh.Config().Alg == link.LP && !isGame {
		words += " The LP picks the best times."
	}
	return words
}

func inProse(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

func recordingInWords(r recording) string {
	const handIn = " Hand in with “Copy my answer”."
	switch {
	case !r.IsPackage:
		return ""
	case !r.IsConnected:
		return "No course platform was found, so nothing is recorded." + handIn
	case r.IsRefused:
		return "The course platform did not record your last change. It is asked again at your next." + handIn
	}
	words := map[string]string{
		"incomplete": "Your best answer is recorded by itself.", "failed": "Recorded: not passed yet.",
		"passed": "Recorded: passed.", "completed": "Recorded: completed.",
	}[r.Status]
	if r.IsTooLarge {
		words += " Your work is too large for the platform to keep, so copy your answer too."
	}
	return words
}

func asSentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:] + "."
}
