package automata

// Stride lets tests see that they have met every stride.
func (x *Matcher) Stride() int { return x.stride }
