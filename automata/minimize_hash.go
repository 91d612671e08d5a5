package automata

// groupByFuture groups the states of a trimmed DFA by a hash of what they
// accept within some number of symbols. Equivalent states always share a group,
// so a collision or too short a look ahead only leaves work for refine.
func (j *job) groupByFuture(dfa *Machine) (groups []State, count int) {
	hashes, next := make([]uint64, dfa.NumStates()), make([]uint64, dfa.NumStates())
	for s, r := range dfa.ranks {
		hashes[s] = mix(uint64(r) + 1)
	}
	// Rounds go on while they pay: while the number of groups keeps growing by a
	// fixed share, which bounds them by a logarithm. Two rounds may fall short.
	for best, grace := 0, 2; grace > 0; {
		j.hashRound(dfa, hashes, next)
		hashes, next = next, hashes
		if distinct := estimateDistinct(hashes); distinct > best+best/8 {
			best = distinct
		} else {
			grace--
		}
	}
	return j.groupBy(dfa.NumStates(),
		func(s State) uint64 { return hashes[s] },
		func(s, t State) bool { return hashes[s] == hashes[t] && dfa.ranks[s] == dfa.ranks[t] })
}

// hashRound looks one symbol further ahead than hashes does.
func (j *job) hashRound(dfa *Machine, hashes, next []uint64) {
	for s := range dfa.States() {
		hash := hashes[s]
		row := dfa.Edges(s)
		for _, e := range row {
			hash = (hash+uint64(e.Label))*0x9E3779B97F4A7C15 + hashes[e.To]
		}
		next[s] = mix(hash)
		j.spend(len(row))
	}
}

// estimateDistinct counts the different hashes, to within a few per cent, from
// those that fall below a threshold. It halves the threshold as they pile up.
func estimateDistinct(hashes []uint64) int {
	const sampleSize = 1024
	sample, shift := map[uint64]bool{}, 0
	var recent [256]uint64 // spares the map most repeats
	for _, hash := range hashes {
		if hash > ^uint64(0)>>shift || recent[byte(hash)] == hash {
			continue
		}
		recent[byte(hash)], sample[hash] = hash, true
		if len(sample) > sampleSize {
			shift++
			for kept := range sample {
				if kept > ^uint64(0)>>shift {
					delete(sample, kept)
				}
			}
		}
	}
	return len(sample) << shift
}
