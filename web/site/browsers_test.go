package main

import (
	"os"
	"strings"
	"testing"
)

func TestTheDocsNameTheOldestBrowsers(t *testing.T) {
	for _, page := range []string{"README.md", "docs/hosting.md"} {
		text, err := os.ReadFile("../../" + page)
		if err != nil {
			t.Fatal(err)
		}
		for _, browser := range oldestBrowsers {
			if want := browser.name + " " + browser.version; !strings.Contains(string(text), want) {
				t.Errorf("%s does not name %s", page, want)
			}
		}
	}
}
