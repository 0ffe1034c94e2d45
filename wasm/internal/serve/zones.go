//go:build js

package serve

import (
	"syscall/js"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
)

// fetchZones waits for the time zones if a plan names one. UTC needs none.
func fetchZones(c link.Config) error {
	if c.View != link.Plan || c.Zone == "" {
		return nil
	}
	failure := make(chan string, 1)
	done := dom.Func(func(args []js.Value) { failure <- args[0].String() })
	defer done.Release()
	dom.Window.Call("checkpointLabZones").Call("then", done)
	if cause := <-failure; cause != "" {
		return core.KeyErrorf("tz", "the time zones could not be downloaded: %s", cause)
	}
	return nil
}
