// Package still runs the page natively, to make pictures of it when the site is built.
package still

import (
	"errors"
	"time"

	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/machine"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// Picture returns the first picture that a link shows, as SVG for paper.
func Picture(link string) (string, error) {
	s, err := settled("./#" + link)
	if err != nil {
		return "", err
	}
	places := s.Places()
	if len(places) == 0 || places[0] == state.ListPlace {
		return "", errors.New("the link shows no picture")
	}
	return render.PaperSVG(s, s.Content.Figures[places[0]]), nil
}

// settled runs the page's own state machine on an address, until all that it asks for has been computed.
func settled(address string) (*state.State, error) {
	m := machine.New(machine.Options{Cores: 1, Now: time.Now})
	runner := job.Runner{Compute: view.Compute, Slice: time.Hour}
	effects := m.Do(machine.Visit{Address: address})
	for ; len(effects) > 0; effects = effects[1:] {
		if ask, isAsk := effects[0].(machine.Ask); isAsk && ask.Request.Kind == job.View {
			for reply := range runner.Replies(ask.Request) {
				effects = append(effects, m.Do(machine.Reply{Reply: reply})...)
			}
		}
	}
	s := m.State()
	if s.Message != "" {
		return nil, errors.New(s.Message)
	}
	return s, nil
}
