package names

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"
	"unicode/utf16"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/plan"
)

var doubling = sample.Must(plan.New(sample.Must(core.Doubling(2))))

func inUTF16(text string, order binary.AppendByteOrder) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func TestListsAsToolsWriteThem(t *testing.T) {
	const windows = "my é 1\r\n\r\nC:\\b\\2 \r\n"
	for _, data := range [][]byte{
		[]byte("my é 1\n \nC:\\b\\2 "), []byte("\ufeff" + windows), []byte("my é 1\x00C:\\b\\2 \x00"),
		inUTF16("\ufeff"+windows, binary.LittleEndian), inUTF16("\ufeff"+windows, binary.BigEndian),
		inUTF16(windows, binary.LittleEndian), inUTF16(windows, binary.BigEndian),
	} {
		if got, err := Lines(data); err != nil || !slices.Equal(got, []string{"my é 1", `C:\b\2 `}) {
			t.Errorf("%q: got %q, %v", data, got, err)
		}
	}
}

func TestTheStepOfAName(t *testing.T) {
	const unreadable = -1
	for name, want := range map[string]int64{
		"checkpoint-500": 500, "./run2/checkpoint-500/": 500, `D:\run 7\step_000500.pt  `: 500, "epoch=3-step=500.ckpt": 500, "500": 500,
		"model-500.h5": 500, "state.500.tar.bz2": 500, "ckpt-500-loss0.25.pt": 500, "ckpt-500-lr1e-5": 500, "2027-03-01-step500": 500, "ckpt.500": 500,
		"model-500.pt.sha256": 500, "12-500": 500,
		"run2/README": unreadable, "last.h5": unreadable, "loss-0.25": unreadable, "x-99999999999999999999": unreadable,
		"backup-2027-03-01": unreadable, "db-20270301-090000.sql": unreadable, "2027-03-01T09:00:00": unreadable, "01-03-2027": unreadable,
	} {
		if got, _, err := stepOf(name); err != nil && want != unreadable || err == nil && got != want {
			t.Errorf("%q: got %d, %v", name, got, err)
		}
	}
}

func TestUnreadableNamesAreKeptAndTiesStayTogether(t *testing.T) {
	list := []string{"README", "two\nlines-3", "c-8.pt"}
	for step := range 9 {
		list = append(list, fmt.Sprintf("c-%d.pt", step), fmt.Sprintf("c-%d.json", step))
	}
	v := sample.Must(Thin(doubling, plan.CalendarText{}, list))
	if got := strings.Join(v.Keep, " "); got != "c-0.json c-0.pt c-2.json c-2.pt c-4.json c-4.pt c-8.json c-8.pt README two\nlines-3" || len(v.Drop) != 10 || len(v.Warnings) != 2 {
		t.Errorf("got %+v", v)
	}
	if v := sample.Must(Thin(doubling, plan.CalendarText{}, []string{"epoch=0-step=5", "epoch=19-step=99"})); len(v.Warnings) != 0 {
		t.Errorf("one series got %q", v.Warnings)
	}
	if v := sample.Must(Thin(doubling, plan.CalendarText{}, []string{"checkpoint-5", "events.out.1700000000"})); len(v.Warnings) != 1 {
		t.Errorf("two series got %q", v.Warnings)
	}
}

func TestDatedNamesInAnyOrderFollowThePlan(t *testing.T) {
	for _, format := range []string{"db1-%F.tar.bz2", "%Y/%m/%d", "%d.%m.%Y %H%M", "@GMT-%Y.%m.%d-%H.%M.%S", "%FT%T%z", "%F %T %Z", "x-%s", "%b %-d %Y", "%F_%T.%L"} {
		// Whole days over a change of the clocks.
		calendar := plan.CalendarText{Start: "2027-03-24", Every: "1 day", Zone: "Europe/Berlin", Format: format}
		name := func(step int64) string { return "/my backups/" + sample.Must(plan.ParseCalendar(calendar)).Name(step) }
		var list []string
		for step := range int64(17) {
			list = append(list, name(step))
		}
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
		withoutStart := calendar
		withoutStart.Start = ""
		for _, c := range []plan.CalendarText{calendar, withoutStart} {
			if v, err := Thin(doubling, c, list); err != nil || len(v.Warnings) > 0 || !slices.Equal(v.Keep, []string{name(0), name(4), name(8), name(16)}) {
				t.Errorf("%+v: got %+v, %v", c, v, err)
			}
		}
	}
}

func TestTheRepeatedHourIsKeptWhileItMayHoldTheNewest(t *testing.T) {
	calendar := plan.CalendarText{Every: "10 min", Zone: "Europe/Berlin", Format: "%F %R"}
	list := []string{"2027-10-30 09:00", "2027-10-30 15:00", "2027-10-30 21:00", "2027-10-31 01:00", "2027-10-31 02:40", "2027-10-31 02:50", "2027-10-31 02:10"}
	if v := sample.Must(Thin(doubling, calendar, list)); !slices.Contains(v.Keep, "2027-10-31 02:10") || !slices.Contains(v.Keep, "2027-10-31 02:40") || len(v.Warnings) != 1 {
		t.Errorf("got %+v", v)
	}
	if v := sample.Must(Thin(doubling, calendar, append(list, "2027-10-31 03:00"))); len(v.Keep) != 4 || len(v.Warnings) != 0 {
		t.Errorf("an hour later: got %+v", v)
	}
}

func TestAFormatThatCannotOrderNamesIsRefused(t *testing.T) {
	for format, want := range map[string]string{"%H%M": "its date", "backup-YYYY": "its date", "%m-%d": "its date", "%F-v2-%H": "not read them", "%F %I": "morning"} {
		if _, err := Thin(doubling, plan.CalendarText{Format: format}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

// FuzzThin checks that every name ends in exactly one list, as it was given.
func FuzzThin(f *testing.F) {
	f.Add([]byte("a-1\r\nb/2.h5\n3.5e-1\n4\n5\n6\n2027-03-01"), "")
	f.Add(inUTF16("\ufeff2027-10-31 02:30\n2027-10-30 01:00\n1999-01-01 00:00", binary.LittleEndian), "%F %R")
	f.Fuzz(func(t *testing.T, data []byte, format string) {
		lines, _ := Lines(data)
		v, err := Thin(doubling, plan.CalendarText{Format: format, Zone: "Europe/Berlin"}, lines)
		if err != nil {
			return
		}
		if got := slices.Sorted(slices.Values(slices.Concat(v.Keep, v.Drop))); !slices.Equal(got, slices.Compact(slices.Sorted(slices.Values(lines)))) {
			t.Fatalf("%q became %+v", lines, v)
		}
	})
}

func BenchmarkThin(b *testing.B) {
	for _, format := range []string{"", "backup-%Y%m%d-%H%M%S"} {
		for _, count := range []int{100_000, 1_000_000} {
			var list []byte
			for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(count) {
				if format == "" {
					list = fmt.Appendf(list, "run/checkpoint-%d\n", 10*i)
				} else {
					list = append(strftime.AppendFormat(list, format, time.Unix(1.8e9+60*int64(i), 0).UTC()), '\n')
				}
			}
			b.Run(fmt.Sprintf("dated=%v/names=%d", format != "", count), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					sample.Must(Thin(doubling, plan.CalendarText{Format: format, Zone: "Europe/Berlin"}, sample.Must(Lines(list))))
				}
			})
		}
	}
}
