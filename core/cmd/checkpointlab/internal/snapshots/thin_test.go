package snapshots

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
	"checkpointlab/core/plan"
	"checkpointlab/core/solve"
)

const (
	five  = "k=5&pattern=3,1"
	two   = "alg=doubling&k=2"
	daily = five + "&every=1 day&format=backup-%Y-%m-%d.tar.gz"
)

var today = time.Date(2028, 1, 2, 12, 0, 0, 0, time.UTC)

func thinnerFor(text string, options Options) (*Thinner, error) {
	config := sample.Must(link.Parse(text))
	options.Schedule = sample.Must(solve.Spec(config.Spec)).Schedule
	options.Calendar = config.Calendar()
	options.Now = today
	return New(options)
}

// thin gives the verdict on names that are not on the disk.
func thin(text string, options Options, names ...[]string) *Verdict {
	options.NamesOnly = true
	return sample.Must(sample.Must(thinnerFor(text, options)).Thin(slices.Concat(names...)))
}

var bySteps = Options{Match: "c-{step}"}

// numbered writes count names for each word of a template. In the i-th, @ is i, # is 500i, and ~ jumps about.
func numbered(template string, first, count int) []string {
	var names []string
	for i := first; i < first+count; i++ {
		numbers := strings.NewReplacer("@", fmt.Sprint(i), "#", fmt.Sprint(500*i), "~", fmt.Sprint(10+i*37%89))
		names = append(names, strings.Fields(numbers.Replace(template))...)
	}
	return names
}

// dated writes a name for each day up to today, with a random tag for ~.
func dated(format string, days int) []string {
	random := rand.New(rand.NewPCG(1, 1))
	var names []string
	for day := 1 - days; day <= 0; day++ {
		name := strftime.Format(format, today.AddDate(0, 0, day).Add(-332*time.Minute))
		names = append(names, strings.ReplaceAll(name, "~", fmt.Sprintf("%07x", random.IntN(1<<28))))
	}
	return names
}

var words = strings.Fields

func (v *Verdict) mustKeep(t *testing.T, names ...string) {
	t.Helper()
	for _, name := range names {
		if !slices.Contains(v.Keep(), name) {
			t.Errorf("%q is not among the kept %q", name, v.Keep())
		}
	}
}

// mustWarn takes "" for no warning at all.
func (v *Verdict) mustWarn(t *testing.T, want string) {
	t.Helper()
	if got := strings.Join(v.Warnings, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
		t.Errorf("want the warning %q, got %q", want, got)
	}
}

func (v *Verdict) mustDrop(t *testing.T, count int) {
	t.Helper()
	if len(v.Drop()) != count {
		t.Errorf("want %d dropped, got %q with %q", count, v.Drop(), v.Warnings)
	}
}

func TestUnreadableNamesAreKeptLastAndTiesStayTogether(t *testing.T) {
	long := strings.Repeat("x", longestName) + "-3"
	v := thin(two, Options{Match: "c-{step}.*"}, numbered("c-@.pt c-@.json", 0, 9),
		[]string{"README", "two\nlines-3", "c-8.pt", long, "README"})
	want := append(words("c-0.json c-0.pt c-2.json c-2.pt c-4.json c-4.pt c-8.json c-8.pt README"), "two\nlines-3",
		long)
	if !slices.Equal(v.Keep(), want) || len(v.Warnings) != 2 {
		t.Errorf("got %q with %q", v.Keep(), v.Warnings)
	}
}

func TestWarningsAreSummedUpByCause(t *testing.T) {
	v := thin(daily, Options{}, numbered("x@", 0, 5000), words("backup-2030-01-01.tar.gz backup-2027-01-01.tar.gz"))
	want := []string{
		`"backup-2030-01-01.tar.gz" is kept, since its time is in the future, so it is no part of the plan`,
		`5000 names are kept ("x0", "x1", "x10" and 4997 more), each since it does not match the format`,
	}
	if !slices.Equal(v.Warnings, want) {
		t.Errorf("got %q", v.Warnings)
	}
}

func TestDatedNamesInAnyOrderFollowThePlan(t *testing.T) {
	for _, format := range []string{
		"db1-%F.tar.bz2", "%Y/%m/%d", "%d.%m.%Y %H%M", "@GMT-%Y.%m.%d-%H.%M.%S", "%FT%T%z", "%F %T %Z", "x-%s",
		"%b %-d %Y", "%F_%T.%L", "%F_%-H", "%Y-%-j", "%e-%b-%Y", `db\%F`,
	} {
		// Whole days over a change of the clocks.
		text := plan.CalendarText{Start: "2027-03-24", Every: "1 day", Zone: "Europe/Berlin", Format: format}
		calendar := sample.Must(plan.ParseCalendar(text))
		var list []string
		for step := range int64(17) {
			list = append(list, "/my backups/"+calendar.Name(step))
		}
		want := []string{list[0], list[4], list[8], list[16]}
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
		for _, start := range []string{"&start=2027-03-24", ""} {
			v := thin(two+start+"&every=1 day&tz=Europe/Berlin&format="+format, Options{}, list)
			if len(v.Warnings) > 0 || !slices.Equal(v.Keep(), want) {
				t.Errorf("%s%s: got %q with %q", format, start, v.Keep(), v.Warnings)
			}
		}
	}
}

func TestAnOffsetMayBeWrittenAsZ(t *testing.T) {
	for _, format := range []string{"%FT%T%z", "%FT%T%:z"} {
		for _, template := range []string{"db-{time}.sql", "*-{time}.*"} {
			v := thin(five+"&every=1 day&format="+format, Options{Match: template}, dated("db-%FT%TZ.sql", 30))
			v.mustDrop(t, 23)
			v.mustWarn(t, "")
		}
	}
}

func TestThePlansOwnFirstNameIsNotOlderThanItsStart(t *testing.T) {
	const text = five + "&start=2026-02-01 23:00&every=1 day&format=db-%F.sql.gz"
	thin(text, Options{}, numbered("db-2026-02-0@.sql.gz", 1, 9)).mustWarn(t, "")
	thin(text, Options{}, words("db-2026-01-31.sql.gz")).mustWarn(t, "older than the link's start")
}

func TestTheRepeatedHourIsKeptWhileItMayHoldTheNewest(t *testing.T) {
	const text = two + "&every=10 min&tz=Europe/Berlin&format=%F_%R"
	list := words("2027-10-30_09:00 2027-10-30_15:00 2027-10-30_21:00 2027-10-31_01:00 " +
		"2027-10-31_02:40 2027-10-31_02:50 2027-10-31_02:10")
	v := thin(text, Options{}, list)
	v.mustKeep(t, "2027-10-31_02:10", "2027-10-31_02:40")
	v.mustWarn(t, "the clocks repeat")
	v = thin(text, Options{}, list, words("2027-10-31_03:00"))
	v.mustDrop(t, 4)
	v.mustWarn(t, "")

	// Here the oldest is in that hour.
	v = thin(text, Options{}, words("2027-10-31_02:10 2027-10-31_02:11"), numbered("2027-11-0@_00:00", 1, 9))
	v.mustKeep(t, "2027-10-31_02:11")
}

func TestAZoneInTheNameTellsTheRepeatedHoursApart(t *testing.T) {
	want := []string{"2027-10-31_02:50_CEST", "2027-10-31_02:10_CET", "2027-10-31_01:00_EST"}
	v := thin(two+"&tz=Europe/Berlin&format=%F_%R_%Z", Options{}, want)
	if !slices.Equal(v.Keep(), want) {
		t.Errorf("got %q", v.Keep())
	}
	v.mustWarn(t, "is not the link's")
}

func TestASpanOfCenturiesIsRefused(t *testing.T) {
	_, err := sample.Must(thinnerFor(two+"&format=%F", Options{NamesOnly: true})).Thin(words("1700-01-01 2027-01-01"))
	if err == nil || !strings.Contains(err.Error(), "250 years") {
		t.Errorf("got %v", err)
	}
}

func TestBadOptionsNameTheKeyAndTheWayOut(t *testing.T) {
	for _, c := range []struct {
		keys    string
		options Options
		want    string
	}{
		{"&format=%H%M", Options{}, "needs at least %Y and %m"},
		{"&format=backup-YYYY", Options{}, "its date"},
		{"&format=%m-%d", Options{}, "its date"},
		{"&format=%F-v2-%H", Options{}, `cannot read "-v2-" between two codes`},
		{"&format=%F %I", Options{}, "morning"},
		{"&format=%Y%m%d-%H%M%S-*", Options{}, "a * in a format is no wildcard"},
		{"&format=*-%F", Options{}, "a * in a format is no wildcard"},
		{"&every=1 day", Options{}, "match: thin has to be told"},
		{"&format=%F", Options{Match: "{step}-{time}"}, "match: it has both"},
		{"", Options{Match: "a-{time}"}, "the link has no format"},
		{"", Options{Protect: []string{"a["}}, "protect: "},
		{"", Options{Protect: []string{" "}}, "protect: it is empty"},
	} {
		if _, err := thinnerFor(five+c.keys, c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestACalendarThatIsNotUsedGetsAWarning(t *testing.T) {
	thin(five+"&every=1 day", bySteps).mustWarn(t, "calendar is not used")
	thin(daily, bySteps).mustWarn(t, "calendar is not used")
}

// FuzzThin checks that every name ends in exactly one list as it was given, and that what is protected stays.
func FuzzThin(f *testing.F) {
	f.Add([]byte(strings.Join(numbered("a/c-@.pt b/c-@.pt c-@-0.~.h5", 0, 14), "\n")), "", "c-{step}*")
	f.Add([]byte(strings.Join(dated("%F/db-%F-~", 14), "\n")), "%F", "db-{time}-*")
	f.Add([]byte("\xff\xfe1\x00\n\x002\x00"), "", "{step:0.1}*")
	f.Add([]byte("a_2027-10-31 02:30\nb/_2027-10-30 01:00\n_1999-01-01 00:00"), "%F %R", "{series}_{time}")
	schedule := sample.Must(thinnerFor(two, bySteps)).Schedule
	f.Fuzz(func(t *testing.T, data []byte, format, pattern string) {
		names, _ := Read(bytes.NewReader(data))
		calendar := plan.CalendarText{Format: format, Zone: "Europe/Berlin"}
		options := Options{Schedule: schedule, Calendar: calendar, Match: pattern, Now: today, Protect: words("*3*")}
		options.Apart, options.NamesOnly = len(data)%2 == 0, true
		thinner, err := New(options)
		if err != nil {
			return
		}
		v, err := thinner.Thin(slices.Clone(names))
		if err != nil {
			return
		}
		got := slices.Sorted(slices.Values(slices.Concat(v.Keep(), v.Drop())))
		if !slices.Equal(got, slices.Compact(slices.Sorted(slices.Values(names)))) {
			t.Fatalf("%q became %q", names, got)
		}
		if slices.ContainsFunc(v.Drop(), func(name string) bool { return strings.ContainsAny(name, "3\r\n") }) {
			t.Fatalf("it drops %q", v.Drop())
		}
		if slices.ContainsFunc(v.Warnings, func(warning string) bool { return strings.Contains(warning, "\n") }) {
			t.Fatalf("a warning has several lines: %q", v.Warnings)
		}
		if err := v.WriteTable(new(bytes.Buffer)); err != nil {
			t.Fatal(err)
		}
	})
}
