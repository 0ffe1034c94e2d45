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

// figures finds each figure of the lecture: its link, and the name of its picture.
var figures = regexp.MustCompile(`<a\s+href="\./#([^"]+)"\s*><img\s+(src="\./([^"/]+)")`)

// addCourse adds the example lecture, and draws its figures' pictures. Its styles go inside it as they
// were written, so that a lecturer has one file to copy, and can read all of it.
func (b *builder) addCourse() error {
	const styles = `<link rel="stylesheet" href="course.css" />`
	source, err := os.ReadFile("web/course/" + coursePage)
	if err != nil {
		return err
	}
	sheet, err := os.ReadFile("web/course/course.css")
	if err != nil {
		return err
	}
	page := string(source)
	found := figures.FindAllStringSubmatch(page, -1)
	if !strings.Contains(page, styles) || len(found) != strings.Count(page, "<img") {
		return fmt.Errorf("%s lacks %s, or has an img that is not all of a link", coursePage, styles)
	}
	for _, figure := range found {
		link, attribute, name := html.UnescapeString(figure[1]), figure[2], figure[3]
		if !poster.HasView(link) {
			log.Printf("%s gets no picture, since the site lacks its view", name)
			continue
		}
		picture, err := poster.Figure(link)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		b.files[name] = []byte(picture.SVG)
		// With its size known, a picture does not push the text down when it arrives.
		sized := fmt.Sprintf(`%s width="%d" height="%d"`, attribute, picture.Width, picture.Height)
		page = strings.Replace(page, attribute, sized, 1)
	}
	b.files[coursePage] = []byte(strings.Replace(page, styles, fmt.Sprintf("<style>\n%s    </style>", sheet), 1))
	return nil
}
