// Package seeded makes the property tests that import it draw the same cases on
// every run. The flag -rapid.seed=0 draws new ones.
package seeded

import (
	"flag"

	_ "pgregory.net/rapid" // which declares the flag
)

func init() {
	if err := flag.Set("rapid.seed", "1990"); err != nil {
		panic(err)
	}
}
