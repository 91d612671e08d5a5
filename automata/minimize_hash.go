package automata

import (
	"math"
	"math/bits"
	"sync"
)

// groupByFuture groups the states of a trimmed DFA by a hash of what they
// accept within some number of symbols. Equivalent states always share a group,
// so a collision or too short a look ahead only leaves work for refine.
func (j *job) groupByFuture(dfa *Machine) (groups []State, count int) {
	hashes, next := make([]uint64, dfa.NumStates()), make([]uint64, dfa.NumStates())
	for s, r := range dfa.ranks {
		hashes[s] = mix(uint64(r) + 1)
	}
	// Rounds go on while they pay: while the number of groups keeps growing by a
	// fixed share, which bounds them by a logarithm. One round may fall short.
	best := 0
	for grace := 2; grace > 0; {
		j.hashRound(dfa, hashes, next)
		hashes, next = next, hashes
		if distinct := estimateDistinct(hashes); distinct > best+best/8 {
			best = distinct
		} else {
			grace--
		}
		if best > len(hashes)-len(hashes)/8 { // it cannot grow by that share again
			grace = min(grace, 1)
		}
	}
	return j.groupBy(hashes, best, func(s, t State) bool { return hashes[s] == hashes[t] && dfa.ranks[s] == dfa.ranks[t] })
}

// hashRound looks one symbol further ahead than hashes does. It gives half of
// each large stretch of states to a second goroutine.
func (j *job) hashRound(dfa *Machine, hashes, next []uint64) {
	const stretch, worthSharing = 1 << 19, 1 << 15
	hashRange := func(from, to int) {
		first, edges := dfa.first, dfa.edges
		for s := from; s < to; s++ {
			hash := hashes[s]
			for _, e := range edges[first[s]:first[s+1]] {
				hash = (hash+uint64(e.Label))*0x9E3779B97F4A7C15 + hashes[e.To]
			}
			next[s] = mix(hash)
		}
	}
	for from := 0; from < len(hashes); from += stretch {
		to := min(from+stretch, len(hashes))
		var other sync.WaitGroup
		middle := from
		if to-from >= worthSharing {
			middle = (from + to) / 2
			other.Go(func() { hashRange(from, middle) })
		}
		hashRange(middle, to)
		other.Wait()
		j.spend(int(dfa.first[to] - dfa.first[from]))
	}
}

// estimateDistinct counts the different hashes, to within a few per cent, from
// the bits that they set in a sketch. Each row of the sketch sees half as many
// hashes as the one before, so that some row is neither empty nor full.
func estimateDistinct(hashes []uint64) int {
	const rowBits, rowWords = 4096, 4096 / 64
	var sketch [32][rowWords]uint64
	for _, hash := range hashes {
		sketch[bits.TrailingZeros32(uint32(hash>>32)|1<<31)][hash/64%rowWords] |= 1 << (hash % 64)
	}
	estimate := 0.0
	for row := len(sketch) - 1; row >= 0; row-- {
		unset := rowBits
		for _, word := range sketch[row] {
			unset -= bits.OnesCount64(word)
		}
		if unset < rowBits/8 {
			return int(estimate) << (row + 1)
		}
		estimate += rowBits * math.Log(rowBits/float64(unset))
	}
	return int(estimate + 0.5)
}
