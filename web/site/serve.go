package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"mime"
	"net"
	"net/http"
	"os"
	"path"
	"strings"
	"time"

	"github.com/BurntSushi/toml"
)

// A headerRule is a [[headers]] table of netlify.toml. Serving those very rules
// means that the tests run under the headers of the published site.
type headerRule struct {
	For    string
	Values map[string]string
}

func readHeaderRules(file string) ([]headerRule, error) {
	var config struct{ Headers []headerRule }
	_, err := toml.DecodeFile(file, &config)
	return config.Headers, err
}

func (rule headerRule) matches(urlPath string) bool {
	prefix, suffix, wild := strings.Cut(rule.For, "*")
	return urlPath == rule.For || wild && strings.HasPrefix(urlPath, prefix) && strings.HasSuffix(urlPath, suffix)
}

type server struct {
	files fs.FS
	rules []headerRule
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(path.Clean(r.URL.Path), "/")
	if name == "" {
		name = "index.html"
	}
	content, err := fs.ReadFile(s.files, name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	header := w.Header()
	header.Set("Content-Type", mime.TypeByExtension(path.Ext(name)))
	for _, rule := range s.rules {
		for key, value := range rule.Values {
			if rule.matches(r.URL.Path) {
				header.Set(key, value)
			}
		}
	}
	header.Set("Vary", "Accept-Encoding")
	if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") && path.Ext(name) != ".gz" && path.Ext(name) != ".png" {
		header.Set("Content-Encoding", "gzip")
		content = compress(content)
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

func serve(dir, address string) error {
	rules, err := readHeaderRules("netlify.toml")
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", address)
	if host, _, malformed := net.SplitHostPort(address); err != nil && malformed == nil {
		listener, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
	}
	if err != nil {
		return err
	}
	fmt.Printf("Checkpoint Lab is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	return (&http.Server{Handler: &server{files: os.DirFS(dir), rules: rules}, ReadHeaderTimeout: time.Minute}).Serve(listener)
}
