package guess

import (
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// A meaning is what a word in a name says about the number after it, or about the name.
type meaning int

const (
	unknownWord meaning = iota
	counterWord         // counts time
	saveWord            // names a save, whose number is likely its step
	contentWord         // names what is saved, so its number may be a step or may count the pieces
	partWord            // counts the pieces of one save
	archiveWord         // may be followed by the number of a volume
	seriesWord          // tells runs apart
	machineWord         // may tell machines apart, or only name what is saved
	versionWord
	scoreWord
	typeWord     // makes one word with its digits, as in fp16
	rotationWord // counts backwards: 1 is the newest
	asideWord    // marks a copy that someone has set aside
	sideFileWord // is the extension of a file that holds no snapshot
)

var meanings = func() map[string]meaning {
	all := map[string]meaning{}
	for m, words := range map[meaning]string{
		counterWord: "step steps globalstep gs it iter iters iteration epoch epochs ep batch update updates " +
			"episode round cycle generation timestep",
		saveWord:    "checkpoint ckpt chk chkpt snapshot snap",
		contentWord: "model weights state save restart dump backup",
		partWord: "rank ranks shard processor proc process part piece chunk split slice stripe vol volume " +
			"tp pp dp mp layer expert stage partition replica rngstate",
		archiveWord: "tar gz tgz xz zst zip rar z dar",
		seriesWord:  "seed fold trial",
		machineWord: "host node server srv web vm machine worker client gpu cuda cpu core task thread device disk",
		versionWord: "v ver version",
		scoreWord: "acc accuracy loss valloss valacc score metric auc auroc map ap iou miou dice bleu rouge wer cer " +
			"psnr ssim fid ppl perplexity reward return mse mae rmse error precision recall",
		typeWord:     "fp bf int uint float bfloat top sha utf bs",
		rotationWord: "hourly daily weekly monthly yearly alpha beta gamma delta syslog messages",
		asideWord:    "keep kept best final bak old orig copy pinned",
		sideFileWord: "log out err txt md json jsonl yaml yml csv tsv png jpg jpeg gif svg pdf html wav py sh sig asc",
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = m
		}
	}
	return all
}()

// labelOf returns the last word of a text, in lower case, if only marks follow it. The word is
// glued if nothing follows it, so that it touches the number after the text.
func labelOf(text string) (word string, glued bool) {
	end := len(strings.TrimRight(text, "-_=.: @"))
	start := end
	for start > 0 && match.IsLetter(text[start-1]) {
		start--
	}
	word = strings.ToLower(text[start:end])
	// PyTorch writes a random state for each rank.
	if word == "state" && strings.HasSuffix(text[:start], "rng_") {
		return "rngstate", false
	}
	// In valAcc, the last capital starts the word.
	capital := strings.LastIndexFunc(text[start:end], func(r rune) bool { return r <= 'Z' })
	if meanings[word] == unknownWord && capital > 0 && text[start+capital-1] >= 'a' {
		word = word[capital:]
	}
	return word, word != "" && end == len(text)
}

func meaningAtEnd(text string) meaning {
	word, _ := labelOf(text)
	return meanings[word]
}

// namesStep reports whether a text ends in a word such as "step" or "checkpoint".
func namesStep(text string) bool {
	m := meaningAtEnd(text)
	return m == counterWord || m == saveWord
}

// isMarked reports whether a shape says that its name is unfinished, or is set aside.
func isMarked(shape string) bool {
	for word := range match.Words(shape) {
		if meanings[word] == asideWord {
			return true
		}
	}
	return match.IsUnfinished(shape)
}

// isSideFile reports whether a shape is that of a log, a picture, a checksum or the like.
func isSideFile(shape string) bool {
	dot := strings.LastIndexByte(shape, '.')
	extension := strings.ToLower(strings.TrimSuffix(shape[dot+1:], match.Blank))
	return dot >= 0 && (meanings[extension] == sideFileWord || extension == "sha") ||
		strings.Contains(shape, "tfevents")
}

// NamesMachine reports whether the number after a text is that of a machine, a rank or a seed.
// Folders that differ in such a number are never one series.
func NamesMachine(text string) bool {
	m := meaningAtEnd(text)
	return m == machineWord || m == partWord || m == seriesWord
}
