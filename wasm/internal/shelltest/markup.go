package shelltest

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"sync"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
	"checkpointlab/wasm/markup"
)

// Root returns the project's folder.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(file, "../../../..")
}

func pageOf(table *shell.Table) string {
	var page strings.Builder
	pages, err := markup.PagesOf(os.DirFS(Root()), table)
	if err == nil {
		err = pages.ExecuteTemplate(&page, "index.html", map[string]any{"Tables": markup.TablesOf(table)})
	}
	if err != nil {
		panic(err)
	}
	return page.String()
}

// BuiltPage returns the page's markup.
var BuiltPage = sync.OnceValue(func() string { return pageOf(views.All) })

var pageIDs = sync.OnceValue(func() map[string]int { return idsIn(BuiltPage()) })

func idsIn(page string) map[string]int {
	counts := map[string]int{form.Root: 1}
	for _, match := range regexp.MustCompile(`\sid="([^"]+)"`).FindAllStringSubmatch(page, -1) {
		counts[match[1]]++
	}
	return counts
}

// MustExist fails unless the page has exactly one element with an id.
func (b *Browser) MustExist(id string) {
	if count := b.ids[id]; count != 1 {
		b.Fatalf("the page has %d elements #%s", count, id)
	}
}
