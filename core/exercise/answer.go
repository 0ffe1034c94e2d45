package exercise

import (
	"errors"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/seal"
	"checkpointlab/core/internal/sheet"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
)

// A presence says how surely a cell has an answer to the exercise.
type presence int

const (
	nothing presence = iota
	// otherLink is the exercise's own link, or an answer to another exercise.
	otherLink
	// possible is an answer that does not show whose exercise it is for.
	possible
	certain
)

// A finding is what one cell has. That is a seal or a plain link, unless a verdict is settled already.
type finding struct {
	presence    presence
	seal, plain string
	// read is what the plain link says.
	read    *plainAnswer
	settled Judgement
}

func settle(p presence, verdict Verdict, note string) finding {
	return finding{presence: p, settled: Judgement{Verdict: verdict, Note: note}}
}

var (
	foundNothing = settle(nothing, Missing, "there is no answer")
	foundOther   = settle(otherLink, Missing, "it answers another exercise")
	foundTwo     = settle(certain, Unreadable, "it has two different answers; keep the one that counts")
)

const damagedNote = "the answer is cut short or changed; ask for it again"

// find returns the answer in a cell. Where there is a seal for this exercise, nothing around it is read.
func (e *Exercise) find(cell string) finding {
	if !strings.ContainsAny(cell, "K=%&") {
		return foundNothing
	}
	text := sheet.WithoutHTML(cell)
	sealed := e.findSeal(text)
	if sealed.presence < certain && text != cell {
		sealed = surer(sealed, e.findSeal(cell)) // a link in angle brackets looks like a tag
	}
	if sealed.presence == certain {
		return sealed
	}
	return surer(sealed, e.findPlain(text))
}

func surer(a, b finding) finding {
	if b.presence > a.presence {
		return b
	}
	return a
}

func (e *Exercise) findSeal(text string) finding {
	all := seal.Find(text)
	at := slices.IndexFunc(all, func(s seal.Found) bool { return s.IsWhole && s.IsFor(e.fingerprint) })
	found := foundNothing
	for _, s := range all {
		switch isOurs := s.IsFor(e.fingerprint); {
		case !isOurs && s.IsWhole:
			found = surer(found, foundOther)
		case !isOurs:
			found = surer(found, settle(possible, Unreadable, damagedNote))
		case at < 0:
			return settle(certain, Unreadable, damagedNote)
		case s.IsWhole && s.Text != all[at].Text, !s.MayBeCopyOf(all[at]):
			return foundTwo
		}
	}
	if at >= 0 {
		return finding{presence: certain, seal: all[at].Text}
	}
	return found
}

// judgeFound returns the mark of a finding, without its cells.
func (e *Exercise) judgeFound(f finding) Mark {
	if f.seal == "" && f.plain == "" {
		return Mark{Judgement: f.settled}
	}
	mark := Mark{Link: f.plain}
	answer, err := e.answerOf(f)
	_, isOutOfRange := errors.AsType[typed.RangeError](err)
	switch {
	case errors.Is(err, errLeftOut) || isOutOfRange && errors.Is(err, core.ErrK):
		mark.Judgement = Judgement{Verdict: Invalid, Note: err.Error()}
	case err != nil:
		mark.Judgement = Judgement{Verdict: Unreadable, Note: err.Error()}
	default:
		if f.seal == "" {
			f.seal = e.task.WithWork(answer.Work()).Seal()
		}
		mark.Link, mark.Judgement = e.ownLink+link.BeforeSeal+f.seal, e.Judge(answer, nil)
	}
	return mark
}

func (e *Exercise) answerOf(f finding) (link.Config, error) {
	if f.seal == "" {
		return f.read.Config, f.read.err
	}
	answer, err := e.task.Unseal(f.seal)
	if err != nil {
		return answer, err
	}
	// The exercise's own keys need no check for each student.
	work := link.Default()
	work.View, work.Spec, work.Moves, work.Now = answer.View, answer.Spec, answer.Moves, answer.Now
	return answer, work.Check()
}
