package shell_test

import (
	"strings"
	"testing"

	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestShareSaysWhenOthersCannotOpenTheAddress(t *testing.T) {
	for words, pages := range map[string][]string{
		"on your disk":    {"file:///media/usb/checkpointlab.html", "file://server/share/lab.html"},
		"in this browser": {"blob:https://example.org/1f", "about:srcdoc", "content://downloads/7"},
		"own computer": {
			"http://127.0.0.1:8080/", "http://127.8.0.3/", "http://localhost/", "https://me:pw@lab.localhost.:3/x",
			"http://0.0.0.0:8080/", "http://[::1]:8080/", "http://[::]/",
		},
		"local network": {
			"http://10.1.2.3/", "http://172.16.0.1/", "http://172.31.0.1:80/", "http://192.168.1.5:8080/",
			"http://169.254.3.4/", "http://100.64.0.1/", "http://[fd12::1]:8080/", "http://[fe80::1]/",
			"http://laptop:8080/", "http://laptop.local/",
		},
		"": {
			"https://example.org/lab/", "https://localhost.example.org/", "https://127.0.0.1.example.org/",
			"https://example.org/a@localhost/", "http://172.32.0.1/", "http://192.0.2.1/", "http://[2001:db8::1]/",
			"http://[fd::1]/",
		},
	} {
		for _, page := range pages {
			b := shelltest.Open(t, "").Do(shell.Visit{Address: page + "#k=5&pattern=3,1"}).Settle().Press("share")
			why, shown := b.Text("share-why"), b.Attr("share-private", "hidden") == ""
			if !strings.Contains(why, words) || shown != (words != "") {
				t.Errorf("%s: %q, shown %v; want %q", page, why, shown, words)
			}
			b.Expect(b.Value("share-part"), "#v=1&alg=lp&k=5&pattern=3,1")
		}
	}
}

func TestTheSavedFileHasWhatIsOnShowAndWhatIsHidden(t *testing.T) {
	b := shelltest.Open(t, "alg=best&k=5&theme=dark&hide=table,footer").Press("share")
	b.Do(shell.Change{"share-hide-alpha", "true"}).Do(shell.Change{"share-hide-footer", ""})
	var saved []shell.SaveOneFile
	for _, effect := range b.Shell.Do(shell.Press{"share-file"}) {
		if file, isFile := effect.(shell.SaveOneFile); isFile {
			saved = append(saved, file)
		}
	}
	if len(saved) != 1 {
		t.Fatalf("it saves %v", saved)
	}
	c := shelltest.Parse(t, saved[0].Link)
	b.Expect(c.Pattern.String(), "3,1", strings.Join(c.Hide, ","), "alpha")
	b.ExpectIn(saved[0].Link, "theme=dark")
	b.ExpectIn(saved[0].Name, "checkpointlab-lp-k5-", ".html")
	if c.Embed {
		t.Error("the file would have no menu")
	}
}
