package shell

import (
	"maps"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
)

// settings are what the visitor has chosen. A configuration is replaced, never changed.
type settings struct {
	// config is the last good configuration. draft is what the controls show: the
	// same, or one that was refused and that a further edit may fix.
	config, draft *link.Config
	// editor names the control that last changed the schedule. origin is how things stood before its first change.
	editor string
	origin edit.Origin
	// waiting holds, by a field's key, a text that does not fit the other settings yet.
	waiting map[string]string
	// refusal says why a control shows something that is not in config. It is zero if none does.
	refusal job.Problem
}

// wait keeps a text until it fits. Copies of the settings share the map, so it is replaced and not changed.
func (s *settings) wait(key, text string) { s.waiting = withText(s.waiting, key, text) }

// withText returns a copy of some fields' texts, in which one field has the given text.
func withText(texts map[string]string, key, text string) map[string]string {
	changed := map[string]string{}
	maps.Copy(changed, texts)
	changed[key] = text
	return changed
}

func (s *settings) stopWaiting(keys ...string) {
	if len(s.waiting) == 0 {
		return
	}
	s.waiting = maps.Clone(s.waiting)
	for _, key := range keys {
		delete(s.waiting, key)
	}
}

// takeBackRefused lets every control show the last good configuration again.
func (s *settings) takeBackRefused() {
	s.adopt(*s.config)
	s.waiting = nil
}

// adopt takes a checked configuration.
func (s *settings) adopt(next link.Config) {
	s.config, s.draft = &next, &next
	s.refusal = job.Problem{}
}

// apply makes an edit, or says why it cannot.
func (s *settings) apply(editor string, change edit.Edit, facts edit.Facts) error {
	known := edit.Context{Facts: facts, Origin: edit.Origin{Spec: s.config.Spec, Facts: facts}}
	if editor != "" && editor == s.editor {
		known.Origin = s.origin
	}
	next, err := change(*s.draft, known)
	if err != nil {
		return err
	}
	if refusal := next.Check(); refusal != nil {
		// An edit that does not fix the draft may still suit the last good configuration.
		// But a pattern or a family can take several edits to fix, and none of those may be lost.
		draft := next
		fixing := isFixing(s.draft.Spec, draft.Spec, job.ProblemOf(refusal).Key)
		next, err = change(*s.config, known)
		if !fixing && needsResult(err) {
			return err
		}
		if fixing || err != nil || next.Check() != nil {
			s.draft = &draft
			s.refusal = job.ProblemOf(refusal)
			return refusal
		}
	}
	if next.View != s.config.View || !edit.SameSpec(next.Spec, s.config.Spec) {
		s.editor, s.origin = editor, known.Origin
	}
	s.adopt(next)
	return nil
}

// isFixing reports whether an edit has worked on the very thing that is refused, which a key names.
func isFixing(before, after link.Spec, refused string) bool {
	switch refused {
	case "pattern":
		return !slices.Equal(before.Pattern, after.Pattern)
	case "removal", "period":
		return before.Removal != after.Removal || before.Period != after.Period || before.K != after.K
	}
	return false
}

// move lets time pass. That is no edit, so a refused draft stays refused.
func (s *settings) move(pass func(link.Config) link.Config) {
	config, draft := pass(*s.config), pass(*s.draft)
	if s.draft == s.config {
		s.draft = &config
	} else {
		s.draft = &draft
	}
	s.config = &config
}
