package zones

import (
	"os"
	"strings"
	"testing"
	"time"
)

func TestOffsets(t *testing.T) {
	for _, c := range []struct{ zone, date, want string }{
		// These changed in 2026, after the data that Go 1.26 carries.
		{"America/Vancouver", "2027-01-10", "-07:00"},
		{"America/Edmonton", "2027-01-10", "-06:00"},
		{"Africa/Casablanca", "2027-01-10", "+00:00"},
		// A zic from before 2024 gets these wrong.
		{"America/Ojinaga", "2022-11-02", "-06:00"},
		{"Asia/Gaza", "2073-09-10", "+02:00"},
		// Without the PACKRAT settings this would be the history of Brussels.
		{"Europe/Amsterdam", "1938-01-10", "+00:20"},
		{"Europe/Berlin", "2100-07-01", "+02:00"},
	} {
		day, err := time.Parse(time.DateOnly, c.date)
		if err != nil {
			t.Fatal(err)
		}
		if got := day.In(Load(c.zone)).Format("-07:00"); got != c.want {
			t.Errorf("%s on %s is %s, want %s", c.zone, c.date, got, c.want)
		}
	}
}

func TestEveryZoneLoadsInAnyLetterCase(t *testing.T) {
	entries := strings.Split(database, Separator)[1:]
	if len(entries) < 590 {
		t.Errorf("the database has only %d zones", len(entries))
	}
	for _, entry := range entries {
		name, _, _ := strings.Cut(entry, "\n")
		if zone := Load(strings.ToLower(name)); zone == nil || zone.String() != name {
			t.Errorf("%q in lower case does not load under its own name", name)
		}
	}
}

func TestOtherNamesAreNoZones(t *testing.T) {
	// "Local" would make one link mean different instants in different places.
	for _, name := range []string{"", "Local", "localtime", "posixrules", "Europe", "Berlin", "Europe/Berlin\nTZif2"} {
		if zone := Load(name); zone != nil {
			t.Errorf("%q loads as %s", name, zone)
		}
	}
}

func TestTheDocsNameTheVersion(t *testing.T) {
	docs, err := os.ReadFile("../../docs/hosting.md")
	if err != nil {
		t.Fatal(err)
	}
	if version, _, _ := strings.Cut(database, "\n"); !strings.Contains(string(docs), version) {
		t.Errorf("docs/hosting.md has to say %q", version)
	}
}
