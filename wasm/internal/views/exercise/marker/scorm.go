package marker

import (
	"archive/zip"
	"bytes"
	"cmp"
	_ "embed" // for the manifest
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/format"
)

//go:embed imsmanifest.xml
var manifest string

// scormPackage returns a SCORM 1.2 zip. Its one page is the one file, which already opens on the exercise.
func scormPackage(task link.Config, oneFile []byte) ([]byte, error) {
	// The tag tells the page to look for a course platform. Students have no use for this program.
	const head, tag = `<meta charset="utf-8" />`, `<meta name="checkpointlab-scorm">`
	const markerStart, markerEnd = `<script type="text/plain" data-asset="marker">`, "</script>"
	before, marker, _ := strings.Cut(string(oneFile), markerStart)
	_, after, hasMarker := strings.Cut(marker, markerEnd)
	if !hasMarker || !strings.Contains(before, head) {
		return nil, errors.New("checkpointlab.html is damaged, or is of another release; upload the whole site again")
	}
	page := strings.Replace(before, head, head+tag, 1) + after

	const longestTitle = 100
	question := strings.Join(strings.Fields(task.Ask), " ")
	var title strings.Builder
	text := cmp.Or(shortened(question, longestTitle), "Checkpoint Lab: get below "+format.Number(task.Goal, 7))
	_ = xml.EscapeText(&title, []byte(text)) // a builder cannot fail

	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, entry := range [][2]string{
		{"imsmanifest.xml", strings.NewReplacer("-ID", "-"+task.Seal(), "TITLE", title.String()).Replace(manifest)},
		{"index.html", page},
	} {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: entry[0], Method: zip.Deflate, Modified: time.Now()})
		if err == nil {
			_, err = io.WriteString(w, entry[1])
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return file.Bytes(), err
}
