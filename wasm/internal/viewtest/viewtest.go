// Package viewtest computes and draws one view, with no page around it.
package viewtest

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
)

// Replies reads up to some replies to a link. A runner with no Slice takes every chance to send one.
func Replies(v *shell.View, r *job.Runner, link string, wanted int) (all []job.Reply) {
	r.Compute, r.Task = v.Compute, v.Task
	for reply := range r.Replies(job.Request{ID: 7, Link: link}) {
		all = append(all, reply)
		if len(all) == wanted {
			break
		}
	}
	return all
}

// Final returns the last reply to a link.
func Final(v *shell.View, link string) job.Reply {
	all := Replies(v, &job.Runner{Slice: time.Hour}, link, math.MaxInt)
	return all[len(all)-1]
}

// runner is shared, so that a view's samples are computed once for all tests.
var runner = job.Runner{Slice: time.Hour}

// SourceOf returns a link with its whole result.
func SourceOf(t *testing.T, v *shell.View, text string) shell.Source {
	t.Helper()
	c, err := link.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	src := shell.Source{View: v, Config: &c}
	replies := Replies(v, &runner, src.Request().String(), math.MaxInt)
	last := replies[len(replies)-1]
	if last.Problem.Text != "" {
		t.Fatalf("%s: %s", text, last.Problem.Text)
	}
	src.Result = shell.NewResult(v, last)
	return src
}

// models has a model of each view, in a page that has only that view.
var models = map[*shell.View]shell.Model{}

// Clicked returns the configuration that a click on a target leads to. A click that is refused changes nothing.
func Clicked(src shell.Source, target figure.Target) link.Config {
	if _, isMade := models[src.View]; !isMade {
		alone := *src.View
		alone.Name, alone.Takes = link.Default().View, nil
		models[src.View] = alone.New(shell.New(shell.NewTable([]*shell.View{&alone}, nil), shell.Options{}))
	}
	c, origin := *src.Config, edit.Origin{Spec: src.Config.Spec, Facts: src.Content().Facts}
	_ = models[src.View].Point(target.Intent, func(change edit.Edit) error {
		next, err := change(c, edit.Context{Facts: origin.Facts, Origin: origin})
		if err == nil {
			c = next
		}
		return err
	})
	return c
}

// CheckFigure draws a figure, and tries every part of it with the pointer.
func CheckFigure(t *testing.T, src shell.Source, figure shell.Figure, width, height float64) {
	t.Helper()
	c := src.Config
	drawing := figure.Draw(width, height)
	for _, shape := range drawing.Shapes {
		for _, p := range append([]scene.Point{{X: shape.X, Y: shape.Y}}, shape.Points...) {
			inside := p.X >= -3 && p.X <= width+3 && p.Y >= -3 && p.Y <= height+3
			if !(inside && shape.W < 2*width && shape.H < 2*height) ||
				strings.Contains(shape.Text, "NaN") {
				t.Fatalf(
					"%.90v, %s at %v×%v: %.200s is outside",
					c,
					figure.Title,
					width,
					height,
					fmt.Sprintf("%+v", shape),
				)
			}
		}
	}
	for x := -10.0; drawing.Probe != nil && x < width+20; x += width / 9 {
		for y := 0.0; y < height; y += height / 7 {
			target := drawing.TargetAt(scene.Point{X: x, Y: y}, 10)
			if strings.Contains(target.Tip, "NaN") {
				t.Fatalf("%.90v: the tip is %q", c, target.Tip)
			}
			if target.Ring != nil {
				target.Intent = target.Ring.Follow(x - width/2)
			}
			if target.Intent == nil {
				continue
			}
			edited := Clicked(src, target)
			if _, err := link.Parse(edited.String()); err != nil && !strings.Contains(err.Error(), "needs a 1") {
				t.Fatalf("%.90v: a click in %s gives %v", c, figure.Title, err)
			}
		}
	}
}
