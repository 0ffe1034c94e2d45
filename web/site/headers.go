package main

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
)

// A headerRule is a [[headers]] table of netlify.toml. The local server and the
// archive's header files follow those very rules, so the tests run under the
// headers of the published site.
type headerRule struct {
	For    string
	Values map[string]string
}

func readHeaderRules() ([]headerRule, error) {
	var config struct{ Headers []headerRule }
	_, err := toml.DecodeFile("netlify.toml", &config)
	return config.Headers, err
}

func (rule headerRule) matches(urlPath string) bool {
	prefix, suffix, wild := strings.Cut(rule.For, "*")
	return urlPath == rule.For || wild && strings.HasPrefix(urlPath, prefix) && strings.HasSuffix(urlPath, suffix)
}

const madeFrom = "# Made from netlify.toml, which gives the reasons.\n"

// netlifyHeaders returns the _headers file, which Netlify and Cloudflare Pages read.
func netlifyHeaders(rules []headerRule) []byte {
	out := bytes.NewBufferString(madeFrom)
	for _, rule := range rules {
		fmt.Fprintln(out, rule.For)
		for _, name := range slices.Sorted(maps.Keys(rule.Values)) {
			fmt.Fprintf(out, "  %s: %s\n", name, rule.Values[name])
		}
	}
	return out.Bytes()
}

// apacheHeaders returns the .htaccess file. Its patterns match the end of a path, so
// that the site can stand in any folder.
func apacheHeaders(rules []headerRule) []byte {
	out := bytes.NewBufferString(madeFrom + "<IfModule mod_headers.c>\n")
	for _, rule := range rules {
		pattern := strings.ReplaceAll(regexp.QuoteMeta(rule.For), `\*`, "[^/]*")
		for _, name := range slices.Sorted(maps.Keys(rule.Values)) {
			const line = "  Header set %s %q \"expr=%%{REQUEST_URI} =~ m#%s$#\"\n"
			fmt.Fprintf(out, line, name, rule.Values[name], pattern)
		}
	}
	out.WriteString("</IfModule>\n")
	return out.Bytes()
}
