package stage

import (
	"fmt"
	"testing"
	"time"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
)

// BenchmarkMove is Go's share of a move of α, from the input to the frame's bytes. It is for
// profiling: web/bench/dragging.js has the figures that count. It runs under GOOS=js too.
func BenchmarkMove(b *testing.B) {
	layout := Layout{Width: 942, Zoom: 1, Ratio: 1, Oversampling: 1}
	layout.Plots = [...]scene.Box{{W: 942, H: 255}, {Y: 300, W: 605, H: 319}, {X: 630, Y: 300, W: 303, H: 319}}
	for _, k := range []int{8, 100, 1024} {
		b.Run(fmt.Sprint("k=", k), func(b *testing.B) {
			m, runner := shell.New(views.All, shell.Options{Now: time.Now}), views.All.Runner(time.Hour)
			do := func(action shell.Action) {
				for _, effect := range m.Do(action) {
					if ask, isAsk := effect.(shell.Ask); isAsk {
						for reply := range runner.Replies(ask.Request) {
							m.Do(shell.Reply{Reply: reply})
						}
					}
				}
			}
			do(shell.Visit{Address: fmt.Sprint("index.html#k=", k)})
			var s Stage
			var bytes []byte
			written := form.Written{}
			for i := 0; b.Loop(); i++ {
				do(shell.Input{ID: "alpha-slider", Value: fmt.Sprint(1 + float64(i%14)/20)})
				screen := m.Screen()
				written.Changes(screen.Form)
				s.Show(screen, layout)
				frame, _ := s.Frame(8192)
				bytes = frame.Append(bytes[:0])
			}
		})
	}
}
