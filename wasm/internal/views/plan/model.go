package plan

import (
	"slices"
	"strings"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/plan"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
)

type model struct{ sh *shell.Shell }

// notes are what the view writes beside its figures.
type notes struct {
	thinning Thinning
	// exampleName is the name of a snapshot.
	exampleName string
}

func newModel(sh *shell.Shell) shell.Model {
	m := model{sh}
	// The worker checks these fields, since it has the time zones.
	return shell.Model{Enter: m.enter, Controls: []*shell.Control{
		m.dateField("start"), sh.KeyField("every", ""), m.dateField("until"), sh.KeyField("tz", ""),
		sh.KeyField("format", ""), shell.Output(m.writeNotes), sh.Notes("plan-notes"),
	}}
}

// enter starts a new plan today, where the visitor is, unless the link has one already.
// It takes the best known schedule unless the visitor has chosen another.
func (m model) enter(c link.Config) link.Config {
	if c.View != link.Plan && c.Calendar() == (plan.CalendarText{}) {
		if edit.IsUntouched(c.Spec) {
			c = edit.WithSpec(c, link.Spec{Alg: link.Best, K: c.K})
		}
		c.Start, c.Zone = m.sh.Now().Format(time.DateOnly), m.sh.Zone
	}
	return c
}

// dateField declares a field that also takes a word such as "today".
func (m model) dateField(key string) *shell.Control {
	return shell.Field(key, func() string { return m.sh.Draft().Value(key) }, func(text string) (edit.Edit, error) {
		now, err := m.nowInZone()
		return edit.Key(key, withDate(text, now)), err
	})
}

// nowInZone returns the present on the clocks of the plan's zone, or on the visitor's if that zone is bad.
func (m model) nowInZone() (time.Time, error) {
	now := m.sh.Now()
	calendar, err := plan.ParseCalendar(plan.CalendarText{Zone: m.sh.Draft().Zone})
	switch {
	case err == nil:
		return now.In(calendar.Time(0).Location()), nil
	case m.sh.Busy():
		// The time zones may still be downloading. They are here once the plan has its result.
		return now, edit.ErrNeedsResult
	}
	return now, nil
}

// withDate writes out a word such as "today", so that the link means the same tomorrow.
func withDate(text string, now time.Time) string {
	word, rest, _ := strings.Cut(strings.ToLower(strings.TrimSpace(text)), " ")
	if word == "now" && rest == "" {
		// The offset makes it the same instant in whichever zone the plan is.
		return now.Format("2006-01-02 15:04Z07:00")
	}
	if at := slices.Index([]string{"yesterday", "today", "tomorrow"}, word); at >= 0 {
		return now.AddDate(0, 0, at-1).Format(time.DateOnly) + strings.TrimSpace(text)[len(word):]
	}
	return text
}

func (m model) writeNotes(f *form.Form) {
	own := shell.OwnOf[notes](m.sh)
	f.At("format-preview").Text(own.exampleName)
	thinning := own.thinning
	if m.sh.Refusal().Text != "" {
		// The plan on show is an earlier one, whose command would thin by other settings than the fields show.
		thinning = Thinning{Obstacle: "a setting has to be fixed first"}
	}
	f.At("thin-commands").Show(thinning.Obstacle == "")
	f.At("thin-refusal").Show(thinning.Obstacle != "")
	f.At("thin-obstacle").Text(thinning.Obstacle)
	f.At("share-command").Set(form.Value, thinning.Command)
	f.At("share-cron").Set(form.Value, thinning.CronLine)
	f.At("thin-zfs").Show(thinning.IsForZFS)
	f.At("thin-folder").Show(!thinning.IsForZFS)
	f.At("cron-too-long").Show(thinning.IsTooLongForCron())
}
