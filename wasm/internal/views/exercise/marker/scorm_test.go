package marker

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"strings"
	"testing"

	"checkpointlab/core/link"
)

const (
	charset     = `<meta charset="utf-8" />`
	markerBlock = `<script type="text/plain" data-asset="marker">AAAA</script>`
)

func TestAPackageHasItsQuestionAsTitleAndNoMarker(t *testing.T) {
	for question, want := range map[string]string{
		"":                        "Checkpoint Lab: get below 1.5",
		"<b> & \"TITLE\"\n -ID":   `<b> & "TITLE" -ID`,
		"a\x01\uffffb":            "a\ufffd\ufffdb", // XML has no way to write these
		strings.Repeat("γ", 1000): strings.Repeat("γ", 100) + "…",
	} {
		task := link.Default()
		task.Ask, task.Goal = question, 1.5
		file, err := scormPackage(task, []byte(charset+markerBlock+"</html>"))
		if err != nil {
			t.Fatal(err)
		}
		var got struct {
			Title string `xml:"organizations>organization>item>title"`
		}
		if err := xml.Unmarshal(unzipped(t, file, "imsmanifest.xml"), &got); err != nil || got.Title != want {
			t.Errorf("%q: got the title %q and the error %v, want %q", question, got.Title, err, want)
		}
		const wantPage = charset + `<meta name="checkpointlab-scorm"></html>`
		if page := unzipped(t, file, "index.html"); string(page) != wantPage {
			t.Errorf("got the page %s, want %s", page, wantPage)
		}
	}
}

func TestADamagedFileIsNotPacked(t *testing.T) {
	for _, file := range []string{"", charset, markerBlock, charset + strings.TrimSuffix(markerBlock, "</script>")} {
		if _, err := scormPackage(link.Default(), []byte(file)); err == nil {
			t.Errorf("%q was packed, want an error", file)
		}
	}
}

func unzipped(t *testing.T, file []byte, name string) []byte {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		t.Fatal(err)
	}
	content, err := fs.ReadFile(archive, name)
	if err != nil {
		t.Fatal(err)
	}
	return content
}
