package play

import (
	"fmt"
	"slices"
	"strconv"

	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

// A Board draws a game.
type Board struct {
	game.Game
	// Rival is Doubling's game, up to the same time.
	Rival game.Game
	// Verdict says how a finished game went. It is "" until then.
	Verdict   string
	Hint      game.Move // zero unless one is on show
	BestKnown float64   // 0 leaves it out
	Live      bool      // says how to play
}

// Table lists the choices for the next move.
func (b Board) Table() figure.Table {
	table := figure.Table{
		Caption: "The checkpoints now, and what giving one up would leave",
		Head:    []string{"Checkpoint", "Set at", "Gap left, times an even one"},
	}
	for i, t := range b.Current.Held {
		table.Add(strconv.Itoa(i+1), format.Exact(t), format.Brief(b.cost(i+1)))
	}
	return table
}

// cost returns the discrepancy of the gap that giving up a checkpoint now would leave.
func (b Board) cost(position int) float64 {
	ends := slices.Concat([]float64{0}, b.Current.Held, []float64{b.Current.Now})
	return float64(len(b.Current.Held)+1) * (ends[position+1] - ends[position-1]) / b.Current.Now
}

// scale returns the axis of time, which stands still while time runs. It shows the whole way to the finish if the
// starting checkpoints then have room. Otherwise it ends with the times worth choosing for the next save.
func (b Board) scale(from, to float64) scene.Scale {
	const pastFinish, fingerRoom = 1.08 * game.Goal, 28
	_, end := b.Window()
	start, closest := b.Saves[0].Held, 1.0
	for i := 1; i < len(start); i++ {
		closest = min(closest, start[i]-start[i-1])
	}
	hasRoom := (to-from)/pastFinish*closest >= fingerRoom
	if hasRoom && b.Saves[len(b.Saves)-1].Now < game.Goal {
		end = pastFinish
	}
	return scene.Scale{Max: max(end, b.Current.Now), From: from, To: to}
}

// Draw draws the visitor's checkpoints above Doubling's, and below them the earlier moves if there is room.
func (b Board) Draw(width, height float64) figure.Drawing {
	p := scene.New(width, height)
	// In a narrow picture the rows' names stand above their numbers, which leaves the dots more room.
	left, isNarrow := 60.0, width < figure.Narrow
	if isNarrow {
		left = 22
	}
	k := len(b.Current.Held)
	x := b.scale(min(left, width-figure.ValueMargin-figure.LeastTrack), width-figure.ValueMargin)
	pitch := max(26, min(height/6, 72))
	y := b.drawCaption(p) + 10 + pitch/2
	sizedAt := b.Saves[len(b.Saves)-1].Now
	if x.Max <= 2*game.Goal {
		sizedAt = 1 // the dots keep their size throughout a game
	}
	track := figure.NewTrack(p, x, k, x.Max).Sized(1.6*pitch, sizedAt)
	own := figure.TrackRow{State: b.Current, Y: y, Label: "You", Value: format.Brief(b.Worst), Selected: true}
	rival := figure.TrackRow{
		State: b.Rival.Current,
		Y:     y + pitch,
		Label: "Doubling",
		Value: format.Brief(b.Rival.Worst),
	}
	track.Pitch = pitch
	for _, row := range []figure.TrackRow{own, rival} {
		name := row.Label
		if isNarrow {
			row.Label = ""
		}
		track.Draw(row)
		if isNarrow {
			p.Text(scene.Point{X: width - 3, Y: row.Y - 12}, name, figure.MutedRightFont)
		}
	}
	if !isNarrow {
		p.Text(scene.Point{X: width - 3, Y: y - pitch/2 - 5}, "worst", figure.MutedRightFont)
	}
	b.numberCheckpoints(track, y)

	bottom := height - scene.AxisHeight - track.Legend(true, false)
	b.drawMoves(track, rival.Y+pitch/2+4, bottom)
	p.XAxis(x, bottom, x.Ticks(56), "time")
	if track.Shows(game.Goal) {
		p.Vertical(scene.Pen{Ink: scene.Third, Width: 2, Dash: 4}, x.At(game.Goal), y-pitch/2, bottom)
	}
	present := scene.Point{X: x.At(b.Current.Now), Y: bottom}
	p.Vertical(scene.Pen{Ink: scene.Accent, Transparency: 0.4}, present.X, y+track.Radius, bottom)
	finish := "finish"
	if x.Max < game.Goal {
		finish = fmt.Sprintf("finish at %d →", game.Goal)
	}
	end := scene.Point{X: x.At(x.Clamp(game.Goal)), Y: bottom}
	p.Label(end, finish, scene.Font{Ink: scene.Third, Bold: true}, scene.AboveLeft, scene.AboveRight)
	p.Label(present, "now", figure.AccentFont, scene.AboveRight, scene.AboveLeft)

	return figure.Drawing{Picture: p, Probe: func(at scene.Point) figure.Target {
		if at.Y > y+pitch/2 {
			return figure.Target{
				Tip:      "Drag to set the time",
				Drag:     true,
				TapReads: true,
				Intent:   Advance{x.Value(at.X)},
			}
		}
		return b.probeCheckpoints(track, own, at.X)
	}}
}

// drawCaption gives the verdict, or else says how to play. It returns the height that it has reserved.
func (b Board) drawCaption(p *scene.Picture) float64 {
	text, font := "Run the clock. To save, pick the checkpoint that you give up.", scene.Font{Ink: scene.Muted}
	if b.Verdict != "" {
		text, font = b.Verdict, figure.BoldFont
	}
	// A verdict takes two lines in a narrow picture, and the rows must not move when it comes.
	lines := 2.0
	font.Size = 11
	if p.Width > 700 {
		lines, font.Size = 1, 14
	}
	if b.Live || b.Verdict != "" {
		figure.Paragraph(p, 0, text, font)
	}
	return lines * (float64(font.Size) + 3)
}

func (b Board) numberCheckpoints(track figure.Track, y float64) {
	number := func(position int, font scene.Font) {
		at := track.At(b.Current.Held[position-1], y-track.Radius+2)
		track.Label(at, strconv.Itoa(position), font, scene.Above)
	}
	// The hint's number comes first, since a crowded row leaves some out.
	if hint := b.Hint.Position; hint > 0 {
		at := track.At(b.Current.Held[hint-1], y)
		track.Ring(at, track.Radius+3, scene.Warn)
		track.Label(scene.Point{X: at.X, Y: y + track.Radius - 2}, "hint", figure.WarnFont, scene.Below)
		number(hint, figure.WarnFont)
	}
	for i := range b.Current.Held {
		if i+1 != b.Hint.Position {
			number(i+1, figure.MutedFont)
		}
	}
}

// drawMoves draws a row for the start and for each move. If they do not all fit,
// it draws the last ones, and always the one that gives the score.
func (b Board) drawMoves(track figure.Track, top, bottom float64) {
	const leastPitch, labelRoom, usualRows = 13, 16, 5
	room := min(int((bottom-labelRoom-top)/leastPitch), len(b.Saves))
	if room < 1 {
		return
	}
	moves := make([]int, room)
	for i := range moves {
		moves[i] = len(b.Saves) - room + i
	}
	worst := slices.IndexFunc(b.Saves, func(s game.State) bool { return s.Discrepancy() >= b.Worst-figure.Slack })
	if worst >= 0 {
		moves[0] = min(moves[0], worst)
	}
	// The rows of a usual game fill the picture, and keep their places while it is played.
	space := bottom - labelRoom - top
	pitch := min(space/float64(room), max(space/usualRows, leastPitch), track.Pitch)
	isNarrow := track.Width < figure.Narrow
	if len(b.Moves) == 0 && b.Live && space >= 2*pitch {
		font := scene.Font{Ink: scene.Muted}
		track.Text(track.At(0, top+1.5*pitch), "Each save adds a row.", font)
	}
	track = track.Sized(pitch, b.Saves[moves[0]].Now)
	track.Rect(scene.Box{Y: top - 2, W: track.Width, H: 1}, scene.Paint{Ink: scene.Faint})
	for i, move := range moves {
		r := figure.TrackRow{
			State: b.Saves[move],
			Y:     top + (float64(i)+0.5)*pitch,
			Label: "start",
			Worst: move == worst,
		}
		r.Value = format.Brief(r.Discrepancy())
		if move > 0 {
			r.Label, r.Crossed, r.Fresh = "save "+strconv.Itoa(move), true, true
			r.Removed = b.Saves[move-1].Held[b.Moves[move-1].Position-1]
		}
		if isNarrow {
			r.Label = strconv.Itoa(move)
		}
		track.Draw(r)
	}
}

func (b Board) probeCheckpoints(track figure.Track, own figure.TrackRow, x float64) figure.Target {
	const fingertip = 22
	found := track.Find(own, x, fingertip)
	if found.Checkpoint == 0 {
		return figure.Target{}
	}
	return figure.Target{
		Tip: fmt.Sprintf("Give up checkpoint %d and save now\nleaves a gap of %s times an even one",
			found.Checkpoint, format.Brief(b.cost(found.Checkpoint))),
		Box: found.Box, Intent: GiveUp{found.Checkpoint}, TapEndsTip: true,
	}
}
