package snapshots

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"checkpointlab/core/internal/sample"
)

func inUTF16(text string, order binary.AppendByteOrder) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func TestListsAsToolsWriteThem(t *testing.T) {
	const windows = "my é 1\r\n\r\nC:\\b\\2 \r\n"
	for _, data := range [][]byte{
		[]byte("my é 1\n \nC:\\b\\2 "), []byte("\ufeff" + windows), []byte("my é 1\x00C:\\b\\2 \x00"),
		inUTF16("\ufeff"+windows, binary.LittleEndian), inUTF16("\ufeff"+windows, binary.BigEndian),
	} {
		if got, err := Read(bytes.NewReader(data)); err != nil || !slices.Equal(got, []string{"my é 1", `C:\b\2 `}) {
			t.Errorf("%q: got %q, %v", data, got, err)
		}
	}
}

func TestAListThatIsNotUnderstoodWholeIsRefused(t *testing.T) {
	for _, in := range []io.Reader{
		strings.NewReader("\xff\xfea\x00b"), io.MultiReader(strings.NewReader("a\n"),
			iotest.ErrReader(io.ErrClosedPipe)),
		bytes.NewReader(inUTF16("12\r\n34\r\n", binary.LittleEndian)),
		bytes.NewReader(inUTF16("12\n", binary.BigEndian)),
	} {
		if names, err := Read(in); err == nil {
			t.Errorf("got the names %q, want a refusal", names)
		}
	}
}

// endless gives line breaks for ever.
type endless struct{}

func (endless) Read(data []byte) (int, error) {
	for i := range data {
		data[i] = '\n'
	}
	return len(data), nil
}

func TestAListHasALimit(t *testing.T) {
	sample.SkipIfShort(t, "it reads 256 MiB")
	if _, err := Read(endless{}); !errors.Is(err, errTooLong) {
		t.Errorf("endless input gave %v", err)
	}
	full := strings.Repeat("a\n", maxNames)
	if names, err := Read(strings.NewReader(full)); err != nil || len(names) != maxNames {
		t.Errorf("a full list gave %d names and %v", len(names), err)
	}
	if _, err := Read(strings.NewReader(full + "a")); !errors.Is(err, errTooLong) {
		t.Errorf("one name more gave %v", err)
	}
}
