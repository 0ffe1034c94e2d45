package exercise

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"checkpointlab/core/exercise/judge"
	"checkpointlab/wasm/internal/shell"
)

// This file reports an exercise to a course platform, in the terms of SCORM 1.2.

// A Platform is what a SCORM package has found around it. Its zero value is for a page that is no package.
type Platform struct {
	IsPackage, IsConnected bool
	// Status and Data are cmi.core.lesson_status and cmi.suspend_data, as the last visit left them.
	Status, Data string
}

type (
	// Record is the effect that sets some of a platform's values and commits them. It need not know the Extras.
	Record struct{ Values, Extras [][2]string }
	// Recorded is the action that says whether the platform has taken a Record.
	Recorded struct{ IsTaken bool }
)

// commitDelay lets a platform hear once of several presses of a key in a row.
const commitDelay = 800 * time.Millisecond

// A recording says what a course platform has of an exercise in a SCORM package.
type recording struct {
	IsPackage, IsConnected bool
	// Status is the last that it took: incomplete, failed, passed or completed.
	Status                string
	IsRefused, IsTooLarge bool
}

// A course is what the platform has been told.
type course struct {
	Platform
	opened time.Time
	timer  *shell.Timer
	// task is the seal of the package's exercise, which is the first that the page has opened.
	task string
	// best is the seal of the best answer so far, and draft that of the last work. Either may be "".
	best, draft string
	discrepancy float64
	// awaited is the seal that the timer is running for, or that was last reported.
	awaited   string
	recording recording
}

// Only the best answer is written in capitals, so that marking a cell with this text finds one answer and not two.
const dataFormat = "best=%s discrepancy=%s draft=%s"

func (c *course) connect(platform Platform, now time.Time) {
	c.Platform, c.opened = platform, now
	for _, word := range strings.Fields(platform.Data) {
		switch key, value, _ := strings.Cut(word, "="); key {
		case "best":
			c.best = value
		case "discrepancy":
			c.discrepancy, _ = strconv.ParseFloat(value, 64) // 0 lets any answer take its place
		case "draft":
			c.draft = value
		}
	}
	if c.draft == "" {
		c.draft = c.best
	}
	if c.Status != "passed" && c.Status != "failed" && c.Status != "completed" {
		c.Status = "incomplete"
	}
	c.recording = recording{IsPackage: platform.IsPackage, IsConnected: platform.IsConnected, Status: c.Status}
}

// isRecording reports whether the work on show is for the platform. That on a pasted link to another exercise is not.
func (m *model) isRecording() bool {
	c, task := &m.course, m.task
	if !c.IsConnected || task == nil {
		return false
	}
	if c.task == "" {
		c.task = task.Seal()
		// The lecturer may have replaced the package, and an answer to the old one would be marked as unreadable.
		if _, isForIt := m.withSeal(c.best); !isForIt {
			c.best = ""
		}
	}
	return c.task == task.Seal()
}

// awaitCommit reports the work once it has been at rest for a moment, and so not at each move.
func (m *model) awaitCommit() {
	c := &m.course
	c.recording.IsConnected = m.isRecording()
	if !c.recording.IsConnected {
		c.awaited = ""
		return
	}
	// A student who has been told "Met" has passed, even if the work changes again before it is reported.
	j := m.judgement()
	if j.Verdict == judge.Met && c.Status != "passed" && m.sh.IsCurrent() && !m.sh.IsDragging() {
		c.consider(m.sh.Config().Seal(), j)
		c.awaited = ""
	}
	switch {
	case !m.sh.IsWorkAtRest() || m.sh.Busy():
		if c.timer.IsRunning() {
			c.timer.Stop()
			c.awaited = ""
		}
	case c.awaited != m.sh.Config().Seal():
		c.awaited = m.sh.Config().Seal()
		c.timer.Restart()
	}
}

// commit tells the platform of the best answer and the work on show. A later answer never lowers the result.
func (m *model) commit() {
	if !m.isRecording() {
		return
	}
	c, j := &m.course, m.judgeNow()
	c.draft = m.sh.Config().Seal()
	// The start is no attempt. An unfinished game has a note, and is none yet.
	if j.Verdict == judge.Met || j.Note == "" && c.draft != m.start.Seal() {
		c.consider(c.draft, j)
	}
	data, isWhole := c.data()
	c.recording.IsTooLarge = !isWhole
	record := Record{Values: [][2]string{
		{"cmi.core.lesson_status", c.Status},
		{"cmi.suspend_data", data},
		{"cmi.core.exit", "suspend"}, // without it, a platform may start the next visit afresh
	}}
	if score, isScored := map[string]string{"passed": "100", "failed": "0"}[c.Status]; isScored {
		record.Values = append(record.Values,
			[2]string{"cmi.core.score.min", "0"}, [2]string{"cmi.core.score.max", "100"},
			[2]string{"cmi.core.score.raw", score})
	}
	spent := int(m.sh.Now().Sub(c.opened).Seconds())
	timespan := fmt.Sprintf("%04d:%02d:%02d", spent/3600, spent/60%60, spent%60)
	record.Extras = [][2]string{{"cmi.core.session_time", timespan}}
	// A platform's report of interactions is a sheet, which can be marked again.
	const longestResponse = 255
	if c.best != "" && len(c.best) <= longestResponse {
		record.Extras = append(record.Extras,
			[2]string{"cmi.interactions.0.id", "answer"}, [2]string{"cmi.interactions.0.type", "fill-in"},
			[2]string{"cmi.interactions.0.student_response", c.best})
	}
	m.sh.Emit(record)
}

// judgeNow applies what has been typed and judges it, since a page that is closing waits for no timer or worker.
func (m *model) judgeNow() judge.Judgement {
	m.sh.Flush()
	switch {
	case m.sh.IsCurrent():
		return m.judgement()
	case m.sh.Failure().Text != "":
		return judge.Judgement{Verdict: judge.Invalid, Note: m.sh.Failure().Text}
	}
	return m.rules.Judge(*m.sh.Config(), nil)
}

// consider takes an answer for the best, unless an earlier one is better. With no goal, the last counts.
func (c *course) consider(seal string, j judge.Judgement) {
	status := map[judge.Verdict]string{judge.Met: "passed", judge.NotMet: "failed", "": "completed"}[j.Verdict]
	isBetter := c.best == "" || c.discrepancy == 0 || j.Discrepancy < c.discrepancy || status == "completed"
	if status == "passed" && c.Status != "passed" || isBetter && (status == "passed" || c.Status != "passed") {
		c.Status, c.best, c.discrepancy = status, seal, j.Discrepancy
	}
}

// data returns cmi.suspend_data. Where not all fits, the draft goes first and then the best answer.
func (c *course) data() (data string, isWhole bool) {
	const longest = 4096
	draft := strings.ToLower(c.draft)
	if c.draft == c.best {
		draft = ""
	}
	discrepancy := strconv.FormatFloat(c.discrepancy, 'g', -1, 64)
	for i, seals := range [][2]string{{c.best, draft}, {c.best, ""}, {"", ""}} {
		if data = fmt.Sprintf(dataFormat, seals[0], discrepancy, seals[1]); len(data) <= longest {
			return data, i == 0
		}
	}
	return data, false
}

func (c *course) hear(isRecorded bool) {
	c.recording.IsRefused = !isRecorded
	if isRecorded {
		c.recording.Status = c.Status
	}
}
