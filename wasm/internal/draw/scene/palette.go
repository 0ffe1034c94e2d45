package scene

// An Ink is a colour by its role.
type Ink uint8

// The inks. The page's styles use them too.
const (
	Strong Ink = iota
	Muted
	Faint
	Accent
	Warn
	Paper
	Second // with the next three, for charts with many lines
	Third
	Fourth
	Fifth
	Ground // behind the cards
	Edge   // of a control
	InkCount
)

// Inks gives each ink its name as a CSS property, and its colour in the two themes.
var Inks = [InkCount]struct {
	Name        string
	Light, Dark Colour
}{
	Strong: {"strong", 0x1b2430, 0xe6eaf0},
	Muted:  {"muted", 0x586372, 0x9ca8b7},
	Faint:  {"faint", 0xdde2e8, 0x323b47},
	Accent: {"accent", 0x0b63c5, 0x6cb2ff},
	Warn:   {"warn", 0xb93f0a, 0xffa066},
	Paper:  {"paper", 0xffffff, 0x171c24},
	Second: {"second", 0x9c3a9c, 0xe39be3},
	Third:  {"third", 0x00785a, 0x4fd1a5},
	Fourth: {"fourth", 0x8a6a00, 0xe3c545},
	Fifth:  {"fifth", 0xc0264f, 0xff8fa8},
	Ground: {"ground", 0xf3f5f8, 0x0e1217},
	Edge:   {"edge", 0x8993a1, 0x667283},
}

// A Colour is 0xRRGGBB.
type Colour uint32

// RGB returns the three channels.
func (c Colour) RGB() (red, green, blue uint8) { return uint8(c >> 16), uint8(c >> 8), uint8(c) }

// String writes the colour as CSS does.
func (c Colour) String() string {
	text := []byte("#rrggbb")
	for i := range 6 {
		text[6-i] = "0123456789abcdef"[c>>(4*i)&15]
	}
	return string(text)
}

// A Palette gives each ink its colour in one theme.
type Palette [InkCount]Colour

// The two themes.
var (
	Light = palette(false)
	Dark  = palette(true)
)

func palette(dark bool) (p Palette) {
	for ink, colours := range Inks {
		p[ink] = colours.Light
		if dark {
			p[ink] = colours.Dark
		}
	}
	return p
}
