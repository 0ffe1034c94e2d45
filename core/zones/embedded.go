//go:build !fetchzones

package zones

import _ "embed" // for the database

//go:embed zones.dat
var database string
