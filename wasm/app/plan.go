//go:build js

package main

import (
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
)

// bindPlan connects the calendar's fields. The worker checks them, since it has the time zones.
func bindPlan(a *app) {
	for key, value := range map[string]*string{
		"start": &a.draft.Start, "every": &a.draft.Every, "until": &a.draft.Until, "tz": &a.draft.Zone, "format": &a.draft.Format,
	} {
		a.fields.bind(key, func() string { return *value }, nil)
	}
	a.onRender(func() {
		if a.model.Result != nil && a.model.Config.View == link.Plan {
			snapshots := a.model.Result.Plan.Snapshots
			dom.ByID("format-preview").Text(snapshots[len(snapshots)-1].Text)
		}
	})
}
