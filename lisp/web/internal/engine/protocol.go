package engine

// The page's side of these messages is in page/protocol.d.ts.

// A Request is a message from the page.
type Request struct {
	Kind string
	// Name is that of a file or a lecture.
	Name string
	Text string
	// Before is the text up to the cursor, and Text is then the rest.
	Before  string
	Step    int
	Columns int
	Data    []byte
}

// An Event is a message to the page.
type Event struct {
	Kind string `json:"kind"`
	Text string `json:"text"`
	// HTML, if it is not empty, shows what Text says. It is the only field that the page treats as markup.
	HTML       string   `json:"html"`
	Name       string   `json:"name"`
	Number     int      `json:"number"`
	Candidates []string `json:"candidates"`
	Data       []byte   `json:"-"`
}
