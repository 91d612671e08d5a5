// Match prints whether a pattern matches the whole of a file, by falisp's Go API
// or by Go's regexp:
//
//	match falisp|regexp PATTERN FILE
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"regexp"

	"falisp/automata"
	"falisp/automata/regex"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	if len(os.Args) != 4 {
		log.Fatal("usage: match falisp|regexp PATTERN FILE")
	}
	ctx, pattern, text := context.Background(), os.Args[2], must(os.ReadFile(os.Args[3]))
	if os.Args[1] == "regexp" {
		fmt.Println(must(regexp.Compile("^(?:" + pattern + ")$")).Match(text))
		return
	}
	nfa := must(automata.Thompson(ctx, must(regex.Parse(pattern, regex.POSIX)), automata.Options{}))
	fmt.Println(must(automata.NewMatcher(ctx, nfa, automata.Options{})).Match(text))
}
