package main

import (
	"fmt"
	"log"
	"os"
	"unsafe"
)

// main prints how many tokens a file has, and the sums of their kinds and lengths.
func main() {
	text, err := os.ReadFile(os.Args[1])
	count, kinds, bytes := 0, 0, 0
	for s := NewScanner(unsafe.String(unsafe.SliceData(text), len(text))); err == nil; count++ {
		var token Token
		token, err = s.Next()
		if err == nil && token.Kind == End {
			fmt.Println(count, kinds, bytes)
			return
		}
		kinds, bytes = kinds+int(token.Kind), bytes+len(token.Text)
	}
	log.Fatal(err)
}
