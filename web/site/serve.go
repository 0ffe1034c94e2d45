package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"mime"
	"net"
	"net/http"
	"os"
	"path"
	"strings"
	"time"
)

const notFoundPage = "404.html"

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
		s.notFound(w)
		return
	}
	header := w.Header()
	header.Set("Content-Type", cmp.Or(mime.TypeByExtension(path.Ext(name)), "application/octet-stream"))
	for _, rule := range s.rules {
		for key, value := range rule.Values {
			if rule.matches(r.URL.Path) {
				header.Set(key, value)
			}
		}
	}
	header.Set("Vary", "Accept-Encoding")
	packed := path.Ext(name) == ".gz" || path.Ext(name) == ".png"
	if !packed && strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
		header.Set("Content-Encoding", "gzip")
		content = compress(content)
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

func (s *server) notFound(w http.ResponseWriter) {
	page, _ := fs.ReadFile(s.files, notFoundPage) // the status says enough without it
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(http.StatusNotFound)
	_, _ = w.Write(page)
}

func serve(dir, address string) error {
	rules, err := readHeaderRules()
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
	web := http.Server{Handler: &server{files: os.DirFS(dir), rules: rules}, ReadHeaderTimeout: time.Minute}
	return web.Serve(listener)
}
