package solve_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"hash/crc32"
	"html"
	"image"
	"image/png"
	"reflect"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

const site = "https://example.org/lab/?a=1&b=2"

func exported(format solve.Format, text, page string) string {
	content, _, err := solve.File(format, sample.Must(link.Parse(text)), page)
	return string(sample.Must(content, err))
}

// picture returns a PNG, with a text chunk after its header if text is not empty.
func picture(text string) string {
	const afterHeader = 33
	var out bytes.Buffer
	if err := png.Encode(&out, image.NewGray(image.Rect(0, 0, 2, 2))); err != nil || text == "" {
		return out.String()
	}
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(text))), "tEXt"+text...)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	return string(slices.Insert(out.Bytes(), afterHeader, chunk...))
}

func filesWith(text string) map[string]string {
	address := site + "#" + text
	files := map[string]string{
		"png":  picture("Source\x00" + address),
		"tikz": "% Checkpoint Lab\n% " + address + "\n\\begin{tikzpicture}\n\\node {\\#v=1};\n",
		"svg": `<svg xmlns="http://www.w3.org/2000/svg"><title>A</title><desc>` + html.EscapeString("B. "+address) +
			"</desc><text>#v=1&amp;k=9</text></svg>\n",
		"html": `<!doctype html><html><a href="#v=1&amp;k=9"></a><meta name="checkpointlab-link" content="` +
			html.EscapeString(address) + `">`,
		"html with no address": `<meta name="checkpointlab-link" content="` + html.EscapeString(text) + `">`,
		"the command's JSON":   exported(solve.ScheduleJSON, text, ""),
	}
	for _, format := range []solve.Format{
		solve.ScheduleJSON, solve.ScheduleCSV, solve.CurveJSON, solve.CurveCSV, solve.PlanJSON, solve.PlanCSV,
		solve.ProgramLP,
	} {
		file := exported(format, text, site)
		files[string(format)] = file
		files[string(format)+" from Windows"] = "\ufeff" + strings.ReplaceAll(file, "\n", "\r\n")
	}
	var object any
	_ = json.Unmarshal([]byte(files["schedule.json"]), &object) // a failure leaves no link to find
	files["indented JSON"] = string(sample.Must(json.MarshalIndent(object, "", "  ")))
	files["prove's JSON"] = `{"k":5,"proved":false,"counterexample":` + files["schedule.json"] + "}"
	files["JSON in UTF-16"] = "\xfe\xff\x00" + strings.Join(strings.Split(files["schedule.json"], ""), "\x00")
	files["UTF-16"] = "\xff\xfe" + strings.Join(strings.Split(files["schedule.csv"], ""), "\x00") + "\x00"
	return files
}

func TestEveryExportGivesItsLinkBack(t *testing.T) {
	for _, text := range []string{
		"alg=greedy",
		"k=5&pattern=3,1&times=1.3,1.75&view=plan&format=%25F%25T%23v%3D1%26k%3D9",
		"k=5&until=20 steps&pattern=" + strings.Repeat("3,1,", 150),
	} {
		want := sample.Must(link.Parse(text)).String()
		for name, file := range filesWith(want) {
			if got, err := solve.LinkIn([]byte(file)); got != want || err != nil {
				t.Errorf("%s: got %.80q, %v; want %.80q", name, got, err, want)
			}
		}
	}
}

func TestAScheduleWithNoLinkIsRebuilt(t *testing.T) {
	for _, text := range []string{"k=5&pattern=3,1", "alg=simple&k=2", "alg=binary&k=64"} {
		want := sample.Must(solve.Spec(sample.Must(link.Parse(text)).Spec)).Schedule
		object, _, _ := strings.Cut(exported(solve.ScheduleJSON, text, ""), `,"link"`)
		for _, file := range []string{exported(solve.ScheduleCSV, text, ""), object + "}"} {
			config := sample.Must(link.Parse(sample.Must(solve.LinkIn([]byte(file)))))
			if got := sample.Must(solve.Spec(config.Spec)).Schedule; !reflect.DeepEqual(got, want) {
				t.Errorf("%.60q: got %v, want %v", file, got, want)
			}
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	const none = "no link and no schedule"
	for file, want := range map[string]string{
		"":          none,
		"1 2 3":     none,
		picture(""): "PNG holds no link",

		picture("Source\x00" + site + "#v=1&k=16")[:80]:      "PNG holds no link",
		`<html><a href="#v=1&k=9">`:                          "not saved with a link",
		`{"k":16,"link":"v=1&k=1`:                            "JSON is damaged",
		`{"k":16}`:                                           none,
		`{"pattern":[1.5,1],"times":[1,2,3,4,5]}`:            `"1.5" is not a position`,
		`{"pattern":[1],"times":[1,3,2,4]}`:                  "entry 3",
		exported(solve.PlanCSV, "k=3&until=5 steps", ""):     none,
		exported(solve.ProgramLP, "k=3&pattern=1", ""):       none,
		exported(solve.ScheduleCSV, "k=3&pattern=1", "")[:9]: none,
	} {
		if got, err := solve.LinkIn([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %q, %v; want %q", file, got, err, want)
		}
	}
}

// FuzzLinkIn checks that any file gives one line: a link or a message.
func FuzzLinkIn(f *testing.F) {
	for _, file := range filesWith("v=1&alg=lp&k=3&pattern=1&until=3%20steps") {
		f.Add([]byte(file[:min(len(file), 400)]))
	}
	f.Add([]byte(exported(solve.ScheduleCSV, "k=3&pattern=1", "")))
	f.Fuzz(func(t *testing.T, file []byte) {
		got, err := solve.LinkIn(file)
		if err != nil {
			got = err.Error()
		} else if !strings.HasPrefix(got, "v=") {
			t.Fatalf("%q is not a link", got)
		}
		if strings.ContainsAny(got, "\r\n") {
			t.Fatalf("%q is not one line", got)
		}
	})
}
