package link_test

import (
	"reflect"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/internal/seal"
	"checkpointlab/core/link"
)

const homework = "v=1&alg=lp&k=5&pattern=1&goal=1.5&free=pattern&ask=Why%3F"

func answer(task, work string) link.Config {
	return sample.Must(link.Parse(task)).WithWork(sample.Must(link.Parse(work)).Work())
}

// Students have handed in answers like this one, so it must open in every release.
func TestAnAnswerIsTheLecturersLinkWithOneMoreKey(t *testing.T) {
	const stored = homework + "&work=CKPT0003899BF7961233B8A3DPATTERNZE3J1X"
	c := answer(homework, "k=5&pattern=3,1")
	if c.String() != stored {
		t.Errorf("got %s, want %s", c, stored)
	}
	work := stored[len(homework):]
	for _, text := range []string{stored, strings.ToLower(work), "&embed=1" + work} {
		read := sample.Must(link.Parse(homework + strings.TrimPrefix(text, homework)))
		if !reflect.DeepEqual(read.Work(), c.Work()) || read.Task().Pattern.String() != "1" {
			t.Errorf("%s is read as %+v", text, read)
		}
	}
	unchanged := answer(homework, homework)
	if unchanged.String() != homework || !strings.HasPrefix(unchanged.Answer(), homework+"&work=CKPT") {
		t.Errorf("with no change the link is %s, and the answer %s", unchanged, unchanged.Answer())
	}
}

func TestAnyWorkIsReadBackFromItsSeal(t *testing.T) {
	works := []string{
		"k=5&pattern=1", "alg=binary&k=16&alpha=2.5", "k=3&pattern=1-3&times=1.1,1.2000000000000002,1e300",
		"k=8&removal=1%2Bmod(i-1,k)/1&period=ceil(k/2)&gamma=1.5", "alg=simple&k=3&moves=1.5:1,2.25:3&now=4",
	}
	for _, start := range works {
		for _, work := range works {
			c := answer("view=play&goal=1.5&"+start, work)
			read, err := link.Parse(c.Answer())
			if err != nil || !reflect.DeepEqual(read, c) {
				t.Errorf("%s from %s is read back as %+v, %v", work, start, read, err)
			}
		}
	}
}

func TestWorkThatDoesNotFitItsLinkIsRefused(t *testing.T) {
	c := answer(homework, "k=5&pattern=3,1")
	own, _ := seal.Read(c.Seal())
	for text, want := range map[string]string{
		c.String()[:len(c.String())-1]:                                                          "cut short",
		strings.Replace(c.String(), "goal=1.5", "goal=2", 1):                                    "another exercise",
		strings.Replace(c.String(), "pattern=1", "pattern=2,1", 1):                              "another exercise",
		"k=5&work=" + c.Seal():                                                                  "another exercise",
		c.String() + "&work=" + c.Task().Seal():                                                 "given twice",
		homework + "&work=" + seal.Seal{Exercise: own.Exercise, Values: "goal=9"}.String():      "more than a schedule",
		homework + "&work=" + seal.Seal{Exercise: own.Exercise, Values: "pattern=9,1"}.String(): "pattern: ",
	} {
		if _, err := link.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	if _, err := link.Parse("https://example.org/?work=42&k=5"); err != nil {
		t.Errorf("another site's key gives %v", err)
	}
}

func TestWorkDiffersByEachOfItsFields(t *testing.T) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[link.Work]()) {
		if field.Anonymous {
			continue
		}
		var work link.Work
		switch value := reflect.ValueOf(&work).Elem().FieldByIndex(field.Index); value.Kind() {
		case reflect.Slice:
			value.Set(reflect.MakeSlice(field.Type, 1, 1))
		default:
			value.Set(reflect.ValueOf(1).Convert(field.Type))
		}
		if same := work; work.Equal(link.Work{}) || !work.Equal(same) {
			t.Errorf("Equal does not tell %+v from empty work, or not from that alone", work)
		}
	}
}
