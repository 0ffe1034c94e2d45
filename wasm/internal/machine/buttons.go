package machine

import (
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// A button is anything that is clicked, such as an entry of the menu.
type button struct {
	press func() error
	// repeats says that quick clicks each count, as they do when stepping. Otherwise a double click is one.
	repeats bool
}

// A tickBox does what its being ticked, or no longer ticked, asks for.
type tickBox func(ticked bool) error

func (m *Machine) newButtons() map[string]button {
	edits := func(change edit.Edit) button { return button{press: m.commits(change)} }
	does := func(do func()) button { return button{press: always(do)} }
	opensLesson := func(number int) button {
		return button{press: func() error { return m.follow(view.LessonLink(number)) }}
	}
	all := map[string]button{
		"dismiss": does(func() { m.notices.dismissed = m.message() }),
		"reset":   {press: func() error { return m.showHostLink(m.host.home) }},
		"return":  does(m.returnToEmbed),
		"improve": {press: m.improveOrProve},

		"play":     {press: m.whenComputed(m.togglePlaying)},
		"back":     {repeats: true, press: func() error { return m.stepBy(-1) }},
		"forward":  {repeats: true, press: func() error { return m.stepBy(1) }},
		"zoom-in":  {repeats: true, press: m.commits(edit.Zoom(1))},
		"zoom-out": {repeats: true, press: m.commits(edit.Zoom(-1))},

		"learn":      {press: m.resumeTour},
		"start-tour": opensLesson(view.Tour[0]),
		"tour-back":  {repeats: true, press: func() error { return m.turnLesson(-1) }},
		"tour-next":  {repeats: true, press: func() error { return m.turnLesson(1) }},

		"clock":   {press: m.pressClock},
		"hint":    {press: m.stoppingClock(m.giveHint)},
		"undo":    {repeats: true, press: m.stoppingClock(m.commits(edit.Undo))},
		"restart": {press: m.stoppingClock(m.commits(edit.Restart))},

		"copy-answer":  {press: m.whenSound(always(m.copyAnswer))},
		"start-again":  {press: m.startAgain},
		"earlier-work": {press: m.takeEarlierWork},
		"open-marks":   does(func() { m.marking.dialog.Open = m.assignment.task != nil }),
		"save-marks":   does(m.saveMarks(job.MarksFile, "marks.csv")),
		"save-grades":  does(m.saveMarks(job.GradesFile, "grades.csv")),

		"search-start": {press: m.toggleSearch},
		"next-word":    {repeats: true, press: m.nextWord},
		"save-proof":   does(m.saveProof),

		"share":            {press: m.whenSound(always(m.openShare))},
		"share-everything": does(func() { m.share.Hidden = nil }),
		"share-picture":    does(m.sharePictureOnly),
		"share-for-page":   does(func() { m.share.ForSlide = false }),
		"share-for-slide":  does(func() { m.share.ForSlide = true }),
		"share-file":       {press: m.whenSound(always(m.saveOneFile(false)))},
		"share-scorm":      {press: m.whenSound(always(m.saveOneFile(true)))},

		"export-svg":       {press: m.savePicture(".svg", render.Slide)},
		"export-png":       {press: m.savePicture(".png", render.Slide)},
		"export-paper-svg": {press: m.savePicture("-paper.svg", render.PaperSVG)},
		"export-table":     {press: m.export(m.saveTable)},
		"export-tikz":      {press: m.savePicture("-paper.tex", render.TikZ)},
	}
	for _, v := range view.All {
		all[ids.Menu(v)] = button{press: m.goTo(v)}
	}
	for i, id := range ids.LessonButtons {
		all[id] = opensLesson(i + 1)
	}
	for i, id := range ids.GiveUpButtons {
		all[id] = edits(edit.GiveUp(i + 1))
	}
	for place, name := range ids.Pins {
		all["pin-"+name] = button{press: m.whenSound(m.commits(edit.Pin(place)))}
		all["clear-"+name] = edits(edit.Unpin(place))
		all["open-"+name] = edits(edit.OpenPin(place))
	}
	for place, id := range ids.Tabs {
		all[id] = does(func() { m.tab, m.isTabChosen = place, true })
	}
	for place := range view.MostFigures {
		all[ids.NowButtons[place]] = edits(edit.Key("layout", "now"))
		all[ids.RowsButtons[place]] = edits(edit.Key("layout", "rows"))
		all[ids.LifelinesButtons[place]] = edits(edit.Key("layout", "lifelines"))
		all[ids.EnlargeButtons[place]] = edits(edit.Enlarge(place + 1))
		all[ids.DataButtons[place]] = does(func() { m.data.Open, m.data.Figure = true, place })
	}
	for _, kind := range ids.FileFormats {
		all["export-"+string(kind)] = button{press: m.saveFile(kind)}
	}
	return all
}

func (m *Machine) newTickBoxes() map[string]tickBox {
	all := map[string]tickBox{
		"gamma-best": func(ticked bool) error {
			if ticked {
				return m.commits(edit.BestGamma)()
			}
			return m.commits(edit.OwnGamma)()
		},
		"marks-sort": m.sortMarks,
		"share-loop": func(ticked bool) error {
			m.share.Loop = ticked
			return nil
		},
	}
	for _, line := range link.Lines() {
		all["line-"+line.Name] = func(ticked bool) error { return m.commits(edit.ShowLine(line.Name, ticked))() }
	}
	for _, part := range link.Parts() {
		all["share-hide-"+part.Name] = func(ticked bool) error {
			m.share.Hidden = withTick(m.share.Hidden, part.Name, ticked)
			return nil
		}
	}
	draft := &m.share.Exercise
	all["share-exercise"] = func(ticked bool) error {
		draft.IsOn = ticked || m.assignment.rules != nil
		return nil
	}
	for _, setting := range state.Settings {
		all["free-"+setting] = func(ticked bool) error {
			draft.Free, draft.IsFreeChosen = withTick(draft.Free, setting, ticked), true
			return nil
		}
	}
	return all
}
