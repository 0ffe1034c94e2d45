package stage

import (
	"fmt"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
)

// Tip returns the words and the outline for what is under the pointer. They are
// HTML, so pointing needs no new frame.
func (s *Stage) Tip() (f form.Form) {
	handle := s.drawings[0].Handle
	f.At("handle").Show(handle.W > 0)
	if handle.W > 0 {
		f.At("handle").Set(form.Style, s.outline(0, handle))
	}
	var target figure.Target
	if s.hover != nil {
		target = s.targetOf(s.drawings[s.hover.Plot], *s.hover)
		f.At(shell.Plots[s.hover.Plot]).Attr("data-cursor", s.cursorOn(target))
	}
	holdsRing := s.holdsRing()
	describes := target.Tip != "" && !s.IsDragging()
	f.At("tip").Show(describes || holdsRing)
	f.At("marker").Show(describes)
	switch {
	case holdsRing:
		// At the top of the plot, the words hide neither the ring nor the gaps around it.
		plot := s.drawn.Plots[s.press.down.Plot]
		s.writeTip(&f, s.press.advice()+whenStuck, plot.X+plot.W/2, fmt.Sprintf("calc(%.0fpx - 25%%)", plot.Y))
	case describes:
		f.At("marker").Set(form.Style, s.outline(s.hover.Plot, target.Box))
		s.writeTip(&f, target.Tip, s.drawn.Plots[s.hover.Plot].X+s.hover.At.X, s.besideBox(s.hover.Plot, target.Box))
	}
	return f
}

func (s *Stage) holdsRing() bool {
	return s.IsDragging() && s.press.target.Ring != nil && !s.isDragEnded
}

// advice says how to move the ring finely.
func (p *press) advice() string {
	switch {
	case p.isFine:
		return "Fine moves."
	case !p.down.Touch:
		return "Hold Shift for fine moves. Escape undoes the drag."
	case p.target.Ring.Downwards:
		return "For fine moves, now slide your finger aside."
	}
	return "For fine moves, now slide your finger down."
}

// whenStuck is needed since the discrepancy is the largest of several gaps. Often no ring can lower it alone.
const whenStuck = "\nStuck? Go a little too far, then move another ring."

// writeTip centres the tip on x as far as the area allows. In its place, a percentage stands for
// the tip's own size, which only the browser knows.
func (s *Stage) writeTip(f *form.Form, words string, x float64, y string) {
	left := fmt.Sprintf("clamp(0px,%.0fpx - 50%%,%.0fpx - 100%%)", x, s.drawn.Width)
	f.At("tip").Text(words).Set(form.Style, "translate:"+left+" "+y)
}

// besideBox returns the height of a tip above a box, or below the box if there is no room above.
func (s *Stage) besideBox(plot int, box scene.Box) string {
	const roomAbove, gap = 80, 8
	box = s.inPage(plot, box)
	if box.Y < roomAbove*s.drawn.Zoom {
		return fmt.Sprintf("%.0fpx", box.Y+box.H+gap)
	}
	return fmt.Sprintf("calc(%.0fpx - 100%%)", box.Y-gap)
}

func (s *Stage) cursorOn(target figure.Target) string {
	switch {
	case s.holdsRing():
		return "grabbing"
	case target.Ring != nil:
		return "grab"
	case target.Drag:
		return "drag"
	case target.Intent != nil:
		return "click"
	}
	return ""
}

// inPage turns a box in a plot's picture into CSS pixels.
func (s *Stage) inPage(plot int, box scene.Box) scene.Box {
	corner, zoom := s.drawn.Plots[plot], s.drawn.Zoom
	return scene.Box{X: corner.X + zoom*box.X, Y: corner.Y + zoom*box.Y, W: zoom * box.W, H: zoom * box.H}
}

// outline returns the style that puts an element over a box in a plot's picture.
func (s *Stage) outline(plot int, box scene.Box) string {
	box = s.inPage(plot, box)
	return fmt.Sprintf("left:%.1fpx;top:%.1fpx;width:%.1fpx;height:%.1fpx", box.X, box.Y, box.W, box.H)
}
