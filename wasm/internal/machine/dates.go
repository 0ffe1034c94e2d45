package machine

import (
	"slices"
	"strings"
	"time"

	"checkpointlab/core/plan"
	"checkpointlab/wasm/internal/edit"
)

// nowInPlansZone returns the present on the clocks of the plan's zone, or on the visitor's if that zone is bad.
func (m *Machine) nowInPlansZone() (time.Time, error) {
	now := m.options.Now()
	calendar, err := plan.ParseCalendar(plan.CalendarText{Zone: m.settings.draft.Zone})
	switch {
	case err == nil:
		return now.In(calendar.Time(0).Location()), nil
	case m.Busy():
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
