package plan_test

import (
	"strings"
	"testing"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/shelltest"
)

func TestPlanFromTheMenuStartsTodayWhereTheVisitorIs(t *testing.T) {
	b := shelltest.Open(t, "k=6").Press("menu-plan")
	b.Expect(b.Link(), "v=1&view=plan&alg=best&k=6&start=2027-03-04&tz=Europe/Berlin")
	b.Enter("alg", "linear").Press("menu-explore").Press("menu-plan").Expect(b.Value("alg"), "linear")
	shelltest.Open(t, "view=plan").ExpectIn(shelltest.Open(t, "view=plan").HTML("list"), "2027-01-01 00:00:00 UTC")
}

func TestAPlanKeepsItsListWhenAFieldIsBad(t *testing.T) {
	b := shelltest.Open(t, "view=plan&k=4").Enter("format", "<b>%Y</b>")
	b.Expect(b.Text("format-preview"), "<b>2027</b>")
	b.ExpectNotIn(b.HTML("list"), "<b>")
	b.ExpectIn(b.Text("message"), "Warning: ", "both would be named")
	list := b.HTML("list")
	b.Enter("start", "03/04/2027").ExpectIn(b.Text("message"), "start: ")
	b.Expect(b.HTML("list"), list, b.Value("start"), "03/04/2027", b.Attr("start", "aria-invalid"), "true")
}

func TestTodayAndNowAreWrittenOut(t *testing.T) {
	b := shelltest.Open(t, "view=plan").Enter("start", " Today").Enter("until", "tomorrow 18:00")
	b.Expect(b.Value("start"), "2027-03-04", b.Value("until"), "2027-03-05 18:00", b.Text("message"), "")
	b.Expect(b.Enter("start", "now").Value("start"), "2027-03-04 05:06Z")
}

func TestTodayIsTheDateInThePlansZone(t *testing.T) {
	// It is 05:06 UTC on 4 March.
	for zone, want := range map[string]string{
		"America/Los_Angeles": "2027-03-03", "utc-6": "2027-03-03", "Asia/Tokyo": "2027-03-04",
	} {
		b := shelltest.Open(t, "view=plan").Enter("tz", zone).Enter("start", "today")
		b.Expect(b.Value("start"), want, b.Text("message"), "")
	}
	b := shelltest.Open(t, "view=plan").Enter("tz", "Mars/Base").Enter("start", "today")
	b.Expect(b.Value("start"), "2027-03-04")
}

func TestThePlansCommandHasItsScheduleAndStartWrittenOut(t *testing.T) {
	command := shelltest.Open(t, "view=plan&alg=best&k=5&theme=dark").
		Enter("format", "it's $(x) %F").Value("share-command")
	text := strings.TrimSuffix(strings.TrimPrefix(command, "ls | checkpointlab thin '"), "' -list")
	c := shelltest.Parse(t, text)
	isWrittenOut := c.Alg == link.LP && c.Gamma != 0 && c.Start == "2027-01-01"
	if strings.ContainsAny(text, "'$ ") || c.Format != "it's $(x) %F" || !isWrittenOut {
		t.Errorf("got %s", command)
	}
}

func TestThePlanGivesNoCommandWhileASettingIsRefused(t *testing.T) {
	b := shelltest.Open(t, "view=plan").Enter("every", "1 parsec")
	b.Expect(b.Value("share-command"), "", b.Value("share-cron"), "")
	b.ExpectIn(b.Text("thin-obstacle"), "has to be fixed")
	b.ExpectIn(b.Enter("every", "1 day").Value("share-command"), "every=1%20day")
}
