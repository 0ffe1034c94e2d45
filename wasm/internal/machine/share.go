package machine

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/view"
)

// tickPart hides a part of the embed, or shows it again.
func (m *Machine) tickPart(part string, isHidden bool) {
	hidden := slices.DeleteFunc(slices.Clone(m.share.Hidden), func(other string) bool { return other == part })
	if isHidden {
		hidden = append(hidden, part)
	}
	m.share.Hidden = hidden
}

func (m *Machine) sharePictureOnly() {
	shown := m.settings.config.View.Figures()[0].Name
	m.share.Hidden = nil
	for _, part := range link.Parts() {
		if part.Name != shown {
			m.share.Hidden = append(m.share.Hidden, part.Name)
		}
	}
}

// openShare keeps the ticks from the last time, unless those were for another view or another link's choices.
func (m *Machine) openShare() {
	m.playback.playing, m.isClockRunning = false, false
	c, last := m.settings.config, m.sharedLast
	if last == nil || last.View != c.View || last.Loop != c.Loop || !slices.Equal(last.Hide, c.Hide) {
		m.share.Loop, m.share.Hidden = c.Loop, c.Hide
	}
	m.share.Open = true
	m.sharedLast = c
}

// saveOneFile keeps what is hidden in other views too, since the file has them all.
func (m *Machine) saveOneFile() {
	if !m.share.Open {
		return
	}
	c := m.State().Shared()
	c.Loop, c.Hide = m.share.Loop, nil
	for _, part := range link.Parts() {
		wasOffered := view.Of(c.View).Has(part.Name)
		wasHidden := slices.Contains(m.settings.config.Hide, part.Name)
		if slices.Contains(m.share.Hidden, part.Name) && (wasOffered || wasHidden) {
			c.Hide = append(c.Hide, part.Name)
		}
	}
	m.out.emit(SaveOneFile{Name: render.FileName(c, string(c.View)+".html", m.options.Now()), Link: c.String()})
}
