package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path"
	"slices"
	"strings"
	"time"
)

const notFoundPage = "404.html"

// A server does what Netlify does, so that the tests meet what visitors will.
type server struct {
	files fs.FS
	rules []headerRule
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// The rules go by the path alone, so a missing asset's 404 is cached as the asset would be.
	for _, rule := range s.rules {
		if rule.matches(r.URL.Path) {
			for key, value := range rule.Values {
				w.Header().Set(key, value)
			}
		}
	}
	if r.URL.Path == "/index.html" {
		r.URL.Path = "/" // the file server would redirect
	}
	if info, err := fs.Stat(s.files, path.Join(".", r.URL.Path)); err != nil || info.IsDir() && r.URL.Path != "/" {
		s.notFound(w)
		return
	}
	w.Header().Set("Vary", "Accept-Encoding")
	isPacked := slices.Contains([]string{".gz", ".br", ".png"}, path.Ext(r.URL.Path))
	if !isPacked && r.Header.Get("Range") == "" && strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
		w.Header().Set("Content-Encoding", "gzip")
		zipper := gzip.NewWriter(w)
		defer func() { _ = zipper.Close() }() // it fails only if the browser has gone, or wants no body
		w = encodedResponse{w, zipper}
	}
	http.FileServerFS(s.files).ServeHTTP(w, r)
}

type encodedResponse struct {
	http.ResponseWriter
	encoder io.Writer
}

func (r encodedResponse) Write(content []byte) (int, error) { return r.encoder.Write(content) }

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
