//go:build js

package page

import (
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views/exercise"
	"checkpointlab/wasm/internal/views/learn"
)

// This file binds what the tour and the exercise need of the browser: storage, the clipboard and a course platform.

// bringStored tells them what earlier visits have left. It comes before the first visit, and so has no effects.
func (p *page) bringStored() {
	kept, platform := p.loader.Get("kept"), p.loader.Call("readPlatform")
	p.shell.Do(exercise.Stored{
		Work: kept.Get("work").String(), EarlierWork: kept.Get("earlier").String(),
		Platform: exercise.Platform{
			IsPackage: platform.Get("isPackage").Bool(), IsConnected: platform.Get("isConnected").Bool(),
			Status: platform.Get("status").String(), Data: platform.Get("data").String(),
		},
	})
	p.shell.Do(learn.Kept{Progress: p.loader.Call("readLessons").String()})
}

func (p *page) carryOutForLayer(effect shell.Effect) {
	switch e := effect.(type) {
	case learn.Keep:
		p.loader.Call("keepLessons", e.Progress)
	case exercise.KeepWork:
		p.loader.Call("keepWork", e.Answers)
	case exercise.Record:
		p.do(exercise.Recorded{IsTaken: p.loader.Call("record", pairs(e.Values), pairs(e.Extras)).Bool()})
	case exercise.CopyAnswer:
		p.loader.Call("copyAnswer", e.Address)
	case exercise.MakeOneFile:
		p.loader.Call("saveAsOneFile", e.Link, e.Name, true)
	}
}

func pairs(all [][2]string) (array []any) {
	for _, pair := range all {
		array = append(array, []any{pair[0], pair[1]})
	}
	return array
}
