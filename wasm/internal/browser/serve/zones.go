//go:build js

package serve

import (
	"syscall/js"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/zones"
	"checkpointlab/wasm/internal/browser/dom"
)

// hasZones is true once this program has the time zones.
var hasZones bool

// acceptZones lets web/src/program.js hand over the time zones when they have been downloaded.
func acceptZones() {
	dom.Window.Set("useZones", dom.Func(func(args []js.Value) {
		zones.Use(string(dom.Bytes(args[0])))
		hasZones = true
	}))
}

// fetchZones waits for the time zones if a plan names one. UTC needs none.
func fetchZones(c link.Config) error {
	if c.View != link.Plan || c.Zone == "" || hasZones {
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
