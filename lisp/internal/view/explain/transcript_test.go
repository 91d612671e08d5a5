package explain_test

import (
	"testing"

	"falisp/scripts/testenv/transcript"
)

func TestTranscripts(t *testing.T) { transcript.Check(t, "testdata/*.md") }
