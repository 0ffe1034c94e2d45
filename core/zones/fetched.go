//go:build fetchzones

package zones

var database string
