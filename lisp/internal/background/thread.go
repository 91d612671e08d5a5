//go:build !js

package background

// OneThread tells whether the program shares its only thread with JavaScript.
const OneThread = false

// Yield has nothing to do where there are threads.
func Yield() {}
