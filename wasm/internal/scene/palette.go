package scene

// An Ink is a colour by its role.
type Ink uint8

// The inks. The page's styles use them too, under the names in [InkNames].
const (
	Strong Ink = iota
	Muted
	Faint
	Accent
	Warn
	Paper
	Second // with Third, for charts with many lines
	Third
	Ground // behind the cards
	Edge   // of a control
	InkCount
)

// InkNames are the inks as CSS properties, without the leading dashes.
var InkNames = [InkCount]string{"strong", "muted", "faint", "accent", "warn", "paper", "second", "third", "ground", "edge"}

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

// The two themes, for the pictures and the styles alike.
var (
	Light = Palette{0x1b2430, 0x586372, 0xdde2e8, 0x0b63c5, 0xb93f0a, 0xffffff, 0x9c3a9c, 0x00785a, 0xf3f5f8, 0x8993a1}
	Dark  = Palette{0xe6eaf0, 0x9ca8b7, 0x323b47, 0x6cb2ff, 0xffa066, 0x171c24, 0xe39be3, 0x4fd1a5, 0x0e1217, 0x667283}
)
