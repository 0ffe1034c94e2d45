package main

import (
	"encoding/base64"
	"fmt"
	"html"
	"regexp"
	"strings"
)

const oneFileName = "checkpointlab.html"

// The mark outranks whatever character set a server claims.
const byteOrderMark = "\ufeff"

// linkTag tells the script that it runs in the one file. A saved copy has its link there.
const linkTag = `<meta name="checkpointlab-link" content="">`

const licencesDialog = `<dialog id="licences-dialog" aria-labelledby="licences-title">
<div class="dialog-head"><h2 id="licences-title">Licences</h2><button type="button" data-close>Close</button></div>
<pre class="scroller" role="region" aria-label="The notices" tabindex="0">%s</pre>
</dialog>
`

// oneFile returns the site's page with all that it would fetch inside it. web/src/onefile.js reads it.
func (b *builder) oneFile() ([]byte, error) {
	page, err := b.inlinedPage()
	if err != nil {
		return nil, err
	}
	var blocks strings.Builder
	// The painter and the marker come last: a file that has lost its end can do without them.
	for _, block := range []struct {
		name    string
		content []byte
	}{
		{"app", b.content("app")},
		{"zones", b.content("zones")},
		{"page", compress([]byte(page))}, // from which the file saves copies of itself
		{"painter", b.content("painter")},
		{"marker", b.content("marker")},
	} {
		encoded := base64.StdEncoding.EncodeToString(block.content)
		fmt.Fprintf(&blocks, "<script type=\"text/plain\" data-asset=\"%s\">%s</script>\n", block.name, encoded)
	}
	end := strings.LastIndex(page, "</body>")
	return []byte(byteOrderMark + page[:end] + blocks.String() + page[end:]), nil
}

func (b *builder) content(key string) []byte { return b.files[b.assets[key].URL] }

// inlinedPage returns index.html with its script, styles, icon and licences in place of the links to them.
func (b *builder) inlinedPage() (string, error) {
	script, fallback, styles := string(b.content("main")), string(b.files[fallbackScript]), string(b.content("styles"))
	// esbuild escapes the closing tags, but not the comment that would make a browser miss one.
	if strings.Contains(script+fallback, "<!--") {
		return "", fmt.Errorf("%s cannot hold a script with <!-- in it", oneFileName)
	}
	url := func(key string) string { return regexp.QuoteMeta(b.assets[key].URL) }
	licences := fmt.Sprintf(licencesDialog, html.EscapeString(string(b.files["licences.txt"])))
	page := string(b.files["index.html"])
	for _, change := range []struct{ pattern, text string }{
		{`<meta charset="utf-8" />`, `<meta charset="utf-8" />` + linkTag},
		{`\s*<meta (property="og:image|name="twitter:card)[^>]*>`, ""},
		{url("icon"), "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(b.content("icon"))},
		{`<a id="lecture-link".*<a href="licences\.txt">Licences</a>`, `<a id="licences" href="#">Licences</a>`},
		{`(?s)<span id="script-missing">.*?</span>`, `<span id="script-missing">` + scriptForbidden + `</span>`},
		// The one file starts only when it has all arrived, and then at once, so a poster would be dead weight.
		{`(?s)<script id="poster".*?</script>`, ""},
		{`<script async src="` + fallbackScript + `"></script>`, "<script>" + fallback + "</script>"},
		{`</body>`, licences + "</body>"},
		{`<link rel="stylesheet" href="` + url("styles") + `" />`, "<style>" + styles + "</style>"},
		{`<script src="` + url("main") + `"></script>`, "<script>" + script + "</script>"},
	} {
		pattern := regexp.MustCompile(change.pattern)
		if !pattern.MatchString(page) {
			return "", fmt.Errorf("index.html has nothing like %s, which %s replaces", pattern, oneFileName)
		}
		page = pattern.ReplaceAllLiteralString(page, change.text)
	}
	return page, nil
}

const scriptForbidden = "If JavaScript is on, this host or preview forbids the file’s script. " +
	"Download the file, and open it in a browser."
