// Package views is the one table of views and layers, and nothing else.
package views

import (
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views/compare"
	"checkpointlab/wasm/internal/views/exercise"
	"checkpointlab/wasm/internal/views/explore"
	"checkpointlab/wasm/internal/views/learn"
	"checkpointlab/wasm/internal/views/lowerbound"
	"checkpointlab/wasm/internal/views/plan"
	"checkpointlab/wasm/internal/views/play"
	"checkpointlab/wasm/internal/views/proof"
	"checkpointlab/wasm/internal/views/search"
)

// All has the views in the order of the menu. The site's menu and its rules for hiding parts follow from it.
var All = shell.NewTable([]*shell.View{
	&explore.View,
	&play.View,
	&search.View,
	&proof.View,
	&compare.View,
	&lowerbound.View,
	&plan.View,
}, []*shell.Layer{
	&exercise.Layer,
	&learn.Layer,
	&schedule.Layer,
})
