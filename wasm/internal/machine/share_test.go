package machine

import (
	"strings"
	"testing"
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
			b := open(t, "").do(Visit{Address: page + "#k=5&pattern=3,1"}).settle().press("share")
			why, shown := b.text("share-why"), b.attr("share-private", "hidden") == ""
			if !strings.Contains(why, words) || shown != (words != "") {
				t.Errorf("%s: %q, shown %v; want %q", page, why, shown, words)
			}
			b.expect(b.value("share-part"), "#v=1&alg=lp&k=5&pattern=3,1")
		}
	}
}

func TestTheSavedFileHasWhatIsOnShowAndWhatIsHidden(t *testing.T) {
	b := open(t, "alg=best&k=5&theme=dark&hide=table,footer").press("share")
	b.do(Change{"share-hide-alpha", "true"}).do(Change{"share-hide-footer", ""})
	var saved []SaveOneFile
	for _, effect := range b.machine.Do(Press{"share-file"}) {
		if file, isFile := effect.(SaveOneFile); isFile {
			saved = append(saved, file)
		}
	}
	if len(saved) != 1 {
		t.Fatalf("it saves %v", saved)
	}
	c := parse(t, saved[0].Link)
	b.expect(c.Pattern.String(), "3,1", strings.Join(c.Hide, ","), "alpha")
	b.expectIn(saved[0].Link, "theme=dark")
	b.expectIn(saved[0].Name, "checkpointlab-lp-k5-", ".html")
	if c.Embed {
		t.Error("the file would have no menu")
	}
}
