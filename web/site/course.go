package main

import (
	"fmt"
	"html"
	"log"
	"os"
	"regexp"
	"strings"

	"checkpointlab/wasm/poster"
)

const coursePage = "course.html"

// framesAndPictures finds each figure of the lecture: its frame's link, and the name of its picture for paper.
var framesAndPictures = regexp.MustCompile(`<iframe\s+src="\./#([^"]+)"[^>]*></iframe>\s*<img\s+src="\./([^"/]+)"`)

// addCourse adds the example lecture, and returns its figures' links. Its styles and its script go inside it as they
// were written, so that a lecturer has one file to copy, and can read all of it.
func (b *builder) addCourse() (links []string, err error) {
	source, err := os.ReadFile("web/course/" + coursePage)
	if err != nil {
		return nil, err
	}
	page := string(source)
	for _, part := range []struct{ reference, path, tag string }{
		{`<link rel="stylesheet" href="course.css" />`, "web/course/course.css", "style"},
		{`<script src="course.js"></script>`, "web/src/course.js", "script"},
	} {
		content, err := os.ReadFile(part.path)
		if err != nil {
			return nil, err
		}
		if !strings.Contains(page, part.reference) {
			return nil, fmt.Errorf("%s lacks %s", coursePage, part.reference)
		}
		page = strings.Replace(page, part.reference, fmt.Sprintf("<%s>\n%s    </%[1]s>", part.tag, content), 1)
	}
	b.files[coursePage] = []byte(page)
	figures := framesAndPictures.FindAllStringSubmatch(page, -1)
	if len(figures) != strings.Count(page, "<img") {
		return nil, fmt.Errorf("%s has an img that does not come straight after its iframe", coursePage)
	}
	for _, figure := range figures {
		link, name := html.UnescapeString(figure[1]), figure[2]
		if !poster.HasView(link) {
			log.Printf("%s gets no picture, since the site lacks its view", name)
			continue
		}
		picture, err := poster.OnPaper(link)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		b.files[name] = []byte(picture)
		links = append(links, link)
	}
	return links, nil
}
