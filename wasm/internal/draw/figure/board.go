package figure

import (
	"fmt"
	"slices"
	"strconv"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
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
func (b Board) Table() Table {
	table := Table{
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
	const pastFinish, leastSpacing = 1.08 * game.Goal, 18
	_, end := b.Window()
	hasRoom := (to-from)/pastFinish/float64(len(b.Current.Held)) >= leastSpacing
	if hasRoom && b.Saves[len(b.Saves)-1].Now < game.Goal {
		end = pastFinish
	}
	return scene.Scale{Max: max(end, b.Current.Now), From: from, To: to}
}

// Draw draws the visitor's checkpoints above Doubling's, and below them the earlier moves if there is room.
func (b Board) Draw(width, height float64) Drawing {
	const left = 60
	p := scene.New(width, height)
	k, x := len(b.Current.Held), b.scale(min(left, width-valueMargin-leastTrack), width-valueMargin)
	pitch := max(26, min(height/6, 64))
	y := b.drawCaption(p) + 10 + pitch/2
	sizedAt := b.Saves[len(b.Saves)-1].Now
	if x.Max <= 2*game.Goal {
		sizedAt = 1 // the dots keep their size throughout a game
	}
	track := newTrack(p, x, k, x.Max).sized(1.6*pitch, sizedAt)
	own := row{State: b.Current, y: y, label: "You", value: format.Brief(b.Worst), selected: true}
	rival := row{State: b.Rival.Current, y: y + pitch, label: "Doubling", value: format.Brief(b.Rival.Worst)}
	track.pitch = pitch
	track.draw(own)
	track.draw(rival)
	p.Text(scene.Point{X: width - 3, Y: y - pitch/2 - 5}, "worst", mutedRight)
	b.numberCheckpoints(track, y)

	bottom := height - scene.AxisHeight - track.legend(true, false)
	b.drawMoves(track, rival.y+pitch/2+4, bottom)
	p.XAxis(x, bottom, x.Ticks(56), "time")
	if track.shows(game.Goal) {
		p.Vertical(scene.Pen{Ink: scene.Third, Width: 2, Dash: 4}, x.At(game.Goal), y-pitch/2, bottom)
	}
	present := scene.Point{X: x.At(b.Current.Now), Y: bottom}
	p.Vertical(scene.Pen{Ink: scene.Accent, Transparency: 0.4}, present.X, y+track.radius, bottom)
	finish := "finish"
	if x.Max < game.Goal {
		finish = fmt.Sprintf("finish at %d →", game.Goal)
	}
	end := scene.Point{X: x.At(x.Clamp(game.Goal)), Y: bottom}
	p.Label(end, finish, scene.Font{Ink: scene.Third, Bold: true}, scene.AboveLeft, scene.AboveRight)
	p.Label(present, "now", accentBold, scene.AboveRight, scene.AboveLeft)

	return Drawing{Picture: p, Probe: func(at scene.Point) Target {
		if at.Y > y+pitch/2 {
			return Target{Tip: "Drag to set the time", Drag: true, TapReads: true, Intent: Advance{x.Value(at.X)}}
		}
		return b.probeCheckpoints(track, own, at.X)
	}}
}

// drawCaption gives the verdict, or else says how to play. It returns the height that it has reserved.
func (b Board) drawCaption(p *scene.Picture) float64 {
	text, font := "Run the clock. To save, click the checkpoint that you give up.", scene.Font{Ink: scene.Muted}
	if b.Verdict != "" {
		text, font = b.Verdict, bold
	}
	// A verdict takes two lines in a narrow picture, and the rows must not move when it comes.
	lines := 2.0
	font.Size = 11
	if p.Width > 700 {
		lines, font.Size = 1, 14
	}
	if b.Live || b.Verdict != "" {
		paragraph(p, 0, text, font)
	}
	return lines * (float64(font.Size) + 3)
}

func (b Board) numberCheckpoints(track track, y float64) {
	for i, time := range b.Current.Held {
		at, font := track.at(time, y), muted
		if i+1 == b.Hint.Position {
			font = warnBold
			track.Ring(at, track.radius+3, scene.Warn)
			track.Label(scene.Point{X: at.X, Y: y + track.radius - 2}, "hint", font, scene.Below)
		}
		track.Label(scene.Point{X: at.X, Y: y - track.radius + 2}, strconv.Itoa(i+1), font, scene.Above)
	}
}

// drawMoves draws a row for each of the last moves that fits, and always for the one that gives the score.
func (b Board) drawMoves(track track, top, bottom float64) {
	const leastPitch, usualPitch, labelRoom = 14, 24, 14
	room := min(int((bottom-labelRoom-top)/leastPitch), len(b.Saves))
	if room < 1 || len(b.Moves) == 0 {
		return
	}
	moves := make([]int, room)
	for i := range moves {
		moves[i] = len(b.Saves) - room + i
	}
	worst := slices.IndexFunc(b.Saves, func(s game.State) bool { return s.Discrepancy() >= b.Worst-Slack })
	if worst >= 0 {
		moves[0] = min(moves[0], worst)
	}
	pitch := min((bottom-labelRoom-top)/float64(room), usualPitch)
	track = track.sized(pitch, b.Saves[moves[0]].Now)
	track.Rect(scene.Box{Y: top - 2, W: track.Width, H: 1}, scene.Paint{Ink: scene.Faint})
	for i, move := range moves {
		r := row{State: b.Saves[move], y: top + (float64(i)+0.5)*pitch, label: "start", worst: move == worst}
		r.value = format.Brief(r.Discrepancy())
		if move > 0 {
			r.label, r.crossed, r.fresh = "save "+strconv.Itoa(move), true, true
			r.removed = b.Saves[move-1].Held[b.Moves[move-1].Position-1]
		}
		track.draw(r)
	}
}

func (b Board) probeCheckpoints(track track, own row, x float64) Target {
	const fingertip = 22
	found := track.find(own, x, fingertip)
	if found.checkpoint == 0 {
		return Target{}
	}
	return Target{
		Tip: fmt.Sprintf("Give up checkpoint %d and save now\nleaves a gap of %s times an even one",
			found.checkpoint, format.Brief(b.cost(found.checkpoint))),
		Box: found.box, Intent: GiveUp{found.checkpoint},
	}
}
