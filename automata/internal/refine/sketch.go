package refine

import (
	"math"
	"math/bits"
)

// estimateDistinct counts the different hashes, to within a few per cent, from the
// bits that they set in a sketch. If k different hashes fall on a row of b bits, about
// b·e^(-k/b) stay unset, which gives k. Each row sees half as many hashes as the one
// before, so that some rows are not full, and those are a sample of known size.
func estimateDistinct(hashes []uint64) int {
	const rows, rowBits, rowWords = 32, 4096, 4096 / 64
	var sketch [rows][rowWords]uint64
	for _, hash := range hashes {
		row := bits.TrailingZeros32(uint32(hash>>32) | 1<<(rows-1))
		sketch[row][hash/64%rowWords] |= 1 << (hash % 64)
	}
	estimate := 0.0
	for row := rows - 1; row >= 0; row-- {
		unset := rowBits
		for _, word := range sketch[row] {
			unset -= bits.OnesCount64(word)
		}
		if unset < rowBits/8 { // too full to tell, so scale up the rows after it
			return int(estimate) << (row + 1)
		}
		estimate += rowBits * math.Log(rowBits/float64(unset))
	}
	return int(estimate + 0.5)
}
