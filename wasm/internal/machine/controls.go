package machine

import (
	"cmp"
	"math"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

// A control is a field, a slider, a tick box or a button, by which of its functions is set.
type control struct {
	// A field is a text field or a menu. Its id is the key of the link whose syntax it takes.
	value  func(draft *link.Config) string
	enter  func(typed link.Config) edit.Edit // if it is nil, the key is simply set
	read   func(text string) edit.Edit       // in place of enter, if the draft alone cannot read the text
	empty  string                            // what leaving it empty stands for
	isDate bool
	warns  bool // about what was typed, where no answer does

	slide  func(value float64) edit.Edit
	pauses bool   // the animation
	shows  string // the figure that it changes most, for a phone

	tick  func(ticked bool) error
	press func() error
}

// The stops of the sliders that have no natural ones.
const gammaStops, nowStops = 500, 200

var periodStops = edit.Counts(1, core.MaxPeriod)

func menuID(v *view.View) string { return "menu-" + string(v.Name) }

// newControls returns every control by its element's id.
func (m *Machine) newControls() map[string]control {
	type config = link.Config
	edits := func(change edit.Edit) control { return control{press: m.commits(change)} }
	does := func(run func()) control { return control{press: always(run)} }
	all := map[string]control{
		"theme":   {value: func(c *config) string { return c.Theme }},
		"dismiss": does(func() { m.notices.dismissed = m.message() }),
		"reset":   {press: func() error { return m.follow(m.host.home) }},
		"improve": {press: m.improveOrProve},

		"alg": {
			value: func(c *config) string { return string(c.Alg) },
			enter: func(typed config) edit.Edit { return edit.Algorithm(typed.Alg) },
		},
		"k": {
			value: func(c *config) string { return strconv.Itoa(c.K) },
			enter: func(typed config) edit.Edit { return edit.K(typed.K) },
		},
		"k-slider": {slide: func(stop float64) edit.Edit { return edit.K(m.stopsOfK().At(int(stop))) }},
		"alpha": {
			value: func(c *config) string { return givenOrDerived(c.Alpha, m.alpha()) },
			enter: func(typed config) edit.Edit { return edit.Alpha(typed.Alpha) },
			empty: "default",
		},
		"alpha-slider": {slide: edit.Alpha},
		"gamma": {
			value: func(c *config) string { return givenOrDerived(c.Gamma, m.display.schedule().Gamma) },
			enter: func(typed config) edit.Edit { return gammaOrBest(typed.Gamma) },
			empty: "best", warns: true,
		},
		"gamma-slider": {
			slide: func(stop float64) edit.Edit { return edit.GammaAt(stop / gammaStops) },
			shows: "curve",
		},
		"gamma-best": {tick: m.tickBestGamma},
		"pattern": {
			value: func(*config) string { return patternText(m.shownPattern()) },
			enter: func(typed config) edit.Edit { return edit.Pattern(typed.Pattern) },
		},
		"times": {value: m.timesText, read: edit.Times, warns: true},
		"time-slider": {pauses: true, slide: func(notch float64) edit.Edit {
			return edit.TimeAtNotch(view.MomentOf(m.settings.draft).Picked(), notch)
		}},
		"period-slider": {slide: func(stop float64) edit.Edit { return edit.Period(periodStops.At(int(stop))) }},
		"picker-slider": {slide: edit.Seek, pauses: true},
		"removal-slider": {slide: func(position float64) edit.Edit {
			return edit.Removal(max(m.settings.draft.Step, 1), int(position))
		}},

		"play":          {press: m.whenComputed(m.togglePlaying)},
		"back":          {press: func() error { return m.stepBy(-1) }},
		"forward":       {press: func() error { return m.stepBy(1) }},
		"step-slider":   {slide: edit.Seek, pauses: true},
		"rewind-slider": {slide: func(percent float64) edit.Edit { return edit.Rewind(percent / 100) }},
		"zoom-in":       edits(edit.Zoom(1)),
		"zoom-out":      edits(edit.Zoom(-1)),

		"learn":     {press: func() error { return m.follow(view.LessonLink(view.Tour[0])) }},
		"tour-back": {press: func() error { return m.turnLesson(-1) }},
		"tour-next": {press: func() error { return m.turnLesson(1) }},

		"now-slider": {slide: func(stop float64) edit.Edit { return edit.AdvanceBy(stop / nowStops) }},
		"hint":       {press: m.giveHint},
		"undo":       edits(edit.Undo),
		"restart":    edits(edit.Restart),

		"method":       {value: methodOf},
		"bound":        {value: func(c *config) string { return unlessZero(c.Bound) }, empty: "default"},
		"seed":         {value: func(c *config) string { return strconv.Itoa(c.Seed) }, empty: "0"},
		"length":       {value: func(c *config) string { return unlessZero(float64(c.Length)) }, empty: "0"},
		"evaluations":  {value: func(c *config) string { return unlessZero(float64(c.Evaluations)) }, empty: "0"},
		"search-start": {press: m.toggleSearch},

		"highlight": {value: func(c *config) string { return cmp.Or(c.Highlight, "none") }},

		// The worker checks these, since it has the time zones.
		"start":  {value: func(c *config) string { return c.Start }, isDate: true},
		"every":  {value: func(c *config) string { return c.Every }},
		"until":  {value: func(c *config) string { return c.Until }, isDate: true},
		"tz":     {value: func(c *config) string { return c.Zone }},
		"format": {value: func(c *config) string { return c.Format }},

		"share":            {press: m.whenComputed(m.openShare)},
		"share-everything": does(func() { m.share.hidden = nil }),
		"share-picture":    does(func() { m.share.hideAllBut(m.settings.config.View.Figures()[0].Name) }),
		"share-for-page":   does(func() { m.share.forSlide = false }),
		"share-for-slide":  does(func() { m.share.forSlide = true }),
		"share-file":       does(m.saveOneFile),
		"share-loop":       {tick: m.share.tickLoop},
		"export-svg":       {press: m.whenComputed(func() { m.savePicture("svg") })},
		"export-png":       {press: m.whenComputed(func() { m.savePicture("png") })},
		"export-paper-svg": {press: m.whenComputed(func() { m.saveForPaper("svg") })},
		"export-tikz":      {press: m.whenComputed(func() { m.saveForPaper("tex") })},
	}
	for _, v := range view.All {
		all[menuID(v)] = edits(m.goTo(v))
	}
	for i, id := range stepSliders {
		all[id] = control{slide: func(position float64) edit.Edit { return edit.Removal(i+1, int(position)) }}
	}
	for i, id := range giveUpButtons {
		all[id] = edits(edit.GiveUp(i + 1))
	}
	for place, name := range pinNames {
		all["pin-"+name] = edits(edit.Pin(place))
		all["clear-"+name] = edits(edit.Unpin(place))
		all["open-"+name] = edits(edit.OpenPin(place))
	}
	for _, line := range lines {
		all["line-"+line.Name] = control{tick: func(on bool) error { return m.commits(edit.ShowLine(line.Name, on))() }}
	}
	for place, id := range tabIDs {
		all[id] = does(func() { m.tab = place })
	}
	for place := range view.MostFigures {
		all[rowsIDs[place]] = edits(edit.Key("layout", "rows"))
		all[lifelinesIDs[place]] = edits(edit.Key("layout", "lifelines"))
		all[enlargeIDs[place]] = edits(edit.Enlarge(place + 1))
		all[dataButtons[place]] = does(func() { m.data = dataDialog{open: true, figure: place} })
	}
	for _, kind := range fileFormats {
		all["export-"+string(kind)] = control{press: m.whenComputed(func() { m.saveFile(kind) })}
	}
	for _, part := range link.Parts() {
		all["share-hide-"+part.Name] = control{tick: func(on bool) error { return m.share.tickPart(part.Name, on) }}
	}
	return all
}

func (m *Machine) input(id, text string) {
	c := m.controls[id]
	if c.value != nil {
		m.typeInto(id, text)
		return
	}
	value, err := strconv.ParseFloat(text, 64)
	if c.slide == nil || err != nil || math.IsNaN(value) {
		return
	}
	run := id
	if id == "k-slider" {
		run = "k" // so that the field and the slider stretch the same pattern
	}
	m.bringForward(cmp.Or(c.shows, "timeline"))
	m.enqueue(id, func() error {
		m.playback.playing = m.playback.playing && !c.pauses
		m.typing.yieldTo(id)
		return m.apply(run, c.slide(value))
	})
}

func (m *Machine) change(id, value string) {
	switch c := m.controls[id]; {
	case c.value != nil:
		m.enter(id, value)
	case c.tick != nil:
		m.enqueue(id, func() error { return c.tick(value != "") })
	case c.slide != nil:
		m.later(m.address.endGesture)
	}
}

func (m *Machine) press(id string) {
	if press := m.controls[id].press; press != nil {
		m.enqueue(id, press)
	}
}

func gammaOrBest(gamma float64) edit.Edit {
	if gamma == 0 {
		return edit.BestGamma
	}
	return edit.Gamma(gamma)
}

func (m *Machine) tickBestGamma(ticked bool) error {
	if ticked {
		return m.commits(edit.BestGamma)()
	}
	return m.commits(edit.OwnGamma)()
}
