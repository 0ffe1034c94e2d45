package shelltest

import (
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/shell"
)

// DefaultLink is the link of the default settings.
const DefaultLink = "v=1&alg=linear&k=8"

// OwnTimes is the link of a schedule whose save times are set by hand.
const OwnTimes = "v=1&alg=custom&k=5&pattern=3,1&times=1.3,1.75"

// Enter puts a text in a field and leaves the field.
func (b *Browser) Enter(id, text string) *Browser {
	return b.Do(shell.Input{ID: id, Value: text}).Do(shell.Change{ID: id, Value: text}).Settle()
}

// TypeSlowly clears a field and types a text with a pause after each key. It does not leave the field.
func (b *Browser) TypeSlowly(id, text string) *Browser {
	keys := []rune(text)
	for typed := range len(keys) + 1 {
		b.Do(shell.Input{ID: id, Value: string(keys[:typed])}).Settle()
	}
	return b
}

// Press presses a button and lets the page settle.
func (b *Browser) Press(id string) *Browser { return b.Do(shell.Press{ID: id}).Settle() }

// Drag moves a slider through some values, and lets go.
func (b *Browser) Drag(id string, values ...string) *Browser {
	for _, value := range values {
		b.Do(shell.Input{ID: id, Value: value}).Settle()
	}
	return b.Do(shell.Change{ID: id}).Settle()
}

// HoldSlider moves a slider, and does not let go.
func (b *Browser) HoldSlider(id string, values ...string) *Browser {
	b.Do(shell.Grab{ID: id})
	for _, value := range values {
		b.Do(shell.Input{ID: id, Value: value}).Settle()
	}
	return b
}

// Hold drags in a picture, and does not let go.
func (b *Browser) Hold(intents ...figure.Intent) *Browser {
	b.Do(shell.Grab{ID: shell.Pictures})
	for _, intent := range intents {
		b.Do(shell.Drag{Intent: intent}).Settle()
	}
	return b
}

// HoldSave drags the save of a step to a time, and does not let go.
func (b *Browser) HoldSave(step int, time float64) *Browser {
	return b.Do(shell.Grab{ID: shell.Pictures}).Do(shell.Drag{Intent: figure.SetTime{Step: step, Time: time}}).Settle()
}

// DragSave drags the save of a step through some times, and lets go.
func (b *Browser) DragSave(step int, times ...float64) *Browser {
	for _, time := range times {
		b.Do(shell.Drag{Intent: figure.SetTime{Step: step, Time: time}}).Settle()
	}
	return b.Do(shell.Release{ID: shell.Pictures}).Settle()
}

// LetGo ends a drag in a picture.
func (b *Browser) LetGo() *Browser { return b.Do(shell.Release{ID: shell.Pictures}).Settle() }

// Paste goes to a link in the same tab.
func (b *Browser) Paste(text string) *Browser {
	b.History, b.Entry = append(b.History[:b.Entry+1], Site+"#"+text), b.Entry+1
	delete(b.saved, b.Entry)
	return b.Do(shell.Visit{Address: b.History[b.Entry]})
}

// Travel is Back or Forward.
func (b *Browser) Travel(steps int) *Browser {
	b.Entry = max(0, min(b.Entry+steps, len(b.History)-1))
	return b.Do(shell.Visit{Address: b.History[b.Entry], Saved: b.saved[b.Entry]})
}

// DropOf returns the dropping of a file that the page has saved.
func DropOf(file shell.Save) shell.Open { return shell.Open{Name: file.Name, Content: file.Content} }
