package stage

import (
	"fmt"
	"testing"
	"time"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/machine"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/view"
)

// BenchmarkMove is Go's share of a move of α, from the input to the frame's bytes. It is for
// profiling: web/bench/dragging.js has the figures that count. It runs under GOOS=js too.
func BenchmarkMove(b *testing.B) {
	layout := Layout{Width: 942, Zoom: 1, Ratio: 1, Oversampling: 1}
	layout.Plots = [...]scene.Box{{W: 942, H: 255}, {Y: 300, W: 605, H: 319}, {X: 630, Y: 300, W: 303, H: 319}}
	for _, k := range []int{8, 100, 1024} {
		b.Run(fmt.Sprint("k=", k), func(b *testing.B) {
			m, runner := machine.New(
				machine.Options{Now: time.Now},
			), job.Runner{
				Compute: view.Compute,
				Slice:   time.Hour,
			}
			do := func(action machine.Action) {
				for _, effect := range m.Do(action) {
					if ask, isAsk := effect.(machine.Ask); isAsk {
						for reply := range runner.Replies(ask.Request) {
							m.Do(machine.Reply{Reply: reply})
						}
					}
				}
			}
			do(machine.Visit{Address: fmt.Sprint("index.html#k=", k)})
			var s Stage
			var bytes []byte
			written := form.Written{}
			for i := 0; b.Loop(); i++ {
				do(machine.Input{ID: "alpha-slider", Value: fmt.Sprint(1 + float64(i%14)/20)})
				screen := render.Page(m.State())
				written.Changes(screen.Form)
				s.Show(screen, layout)
				frame, _ := s.Frame(8192)
				bytes = frame.Append(bytes[:0])
			}
		})
	}
}
