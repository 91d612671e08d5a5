package refine

import (
	"math"
	"math/bits"
)

const sketchRows, rowBits, rowWords = 32, 4096, 4096 / 64

// A sketch counts different hashes, to within a few per cent, from the bits that they
// set in it. If k different hashes fall on a row of b bits, about b·e^(-k/b) stay unset,
// which gives k. Each row sees half as many hashes as the one before, so that some rows
// are not full, and those are a sample of known size.
type sketch [sketchRows][rowWords]uint64

func (s *sketch) add(hashes []uint64) {
	for _, hash := range hashes {
		row := uint(bits.TrailingZeros32(uint32(hash>>32)|1<<(sketchRows-1))) % sketchRows
		// Most bits are set already, and a load need not wait for the last store as that would.
		if word, bit := &s[row][hash/64%rowWords], uint64(1)<<(hash%64); *word&bit == 0 {
			*word |= bit
		}
	}
}

func (s *sketch) addAll(other *sketch) {
	for row := range other {
		for i, word := range &other[row] {
			s[row][i] |= word
		}
	}
}

func (s *sketch) count() int {
	estimate := 0.0
	for row := sketchRows - 1; row >= 0; row-- {
		unset := rowBits
		for _, word := range &s[row] {
			unset -= bits.OnesCount64(word)
		}
		if unset < rowBits/8 { // too full to tell, so scale up the rows after it
			return int(estimate) << (row + 1)
		}
		estimate += rowBits * math.Log(rowBits/float64(unset))
	}
	return int(estimate + 0.5)
}
