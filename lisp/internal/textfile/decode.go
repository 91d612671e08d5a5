package textfile

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	utf16 "golang.org/x/text/encoding/unicode"

	"falisp/lisp/internal/plaintext"
)

// An encoding is told by the surest sign that a file has: a byte-order mark, the
// zero bytes of UTF-16, being valid UTF-8, or an XML declaration. Failing those,
// the text is decoded both as Shift-JIS and as Windows-1252, and is accepted only
// if exactly one of the results looks like writing.

// An Encoding is a way to store text. The zero Encoding has it detected.
type Encoding string

// The encodings.
const (
	UTF8        Encoding = "utf-8"
	UTF16       Encoding = "utf-16"
	ShiftJIS    Encoding = "shift-jis"
	Windows1252 Encoding = "windows-1252"
	Raw         Encoding = "raw" // the bytes as they are, line ends included
)

// Encodings lists the names that users may give.
var Encodings = []string{string(UTF8), string(UTF16), string(ShiftJIS), string(Windows1252), string(Raw)}

const byteOrderMark, howToChoose = "\uFEFF", "name the encoding with :encoding or --encoding"

// Decode returns the bytes of the named file as UTF-8, with \n for each line end.
func Decode(name, data string, chosen Encoding) (text string, err error) {
	if chosen == Raw {
		return data, nil
	}
	if chosen == "" {
		chosen, err = detect(name, data)
		if err != nil {
			return "", err
		}
	}
	fault := -1
	if chosen == UTF8 {
		text = data
		fault = firstInvalid(data)
	} else {
		text = decodeAs(chosen, data)
		fault = strings.IndexRune(text, utf8.RuneError)
	}
	if fault >= 0 {
		return "", fmt.Errorf("%s: the text is not valid %s here; %s", place(name, text, fault), chosen, howToChoose)
	}
	if i := strings.IndexByte(text, 0); i >= 0 {
		return "", fmt.Errorf("%s: this is not a text file: it has a NUL character", place(name, text, i))
	}
	const dosEndOfFile = "\x1A"
	text = strings.TrimSuffix(strings.TrimLeft(text, byteOrderMark), dosEndOfFile)
	if !strings.Contains(text, "\r") {
		return text, nil
	}
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text), nil
}

func place(name, text string, offset int) string {
	line, column := plaintext.Place(text, offset)
	return fmt.Sprintf("%s:%d:%d", name, line, column)
}

func firstInvalid(data string) int {
	if utf8.ValidString(data) {
		return -1
	}
	for i, r := range data {
		if r == utf8.RuneError && !strings.HasPrefix(data[i:], string(utf8.RuneError)) {
			return i
		}
	}
	return -1
}

// decodeAs puts U+FFFD for what the encoding cannot hold.
func decodeAs(chosen Encoding, data string) string {
	var codec encoding.Encoding = charmap.Windows1252
	switch chosen {
	case ShiftJIS:
		codec = japanese.ShiftJIS
	case UTF16:
		order := utf16.LittleEndian
		if even, odd := countNULs(data); even > odd {
			order = utf16.BigEndian
		}
		codec = utf16.UTF16(order, utf16.UseBOM)
	}
	text, err := codec.NewDecoder().String(data)
	if err != nil {
		return string(utf8.RuneError)
	}
	return text
}

// countNULs counts the zero bytes at even and at odd offsets near the start.
func countNULs(data string) (even, odd int) {
	var counts [2]int
	for i := range min(len(data), 4096) {
		if data[i] == 0 {
			counts[i%2]++
		}
	}
	return counts[0], counts[1]
}

func detect(name, data string) (Encoding, error) {
	even, odd := countNULs(data)
	switch {
	case strings.HasPrefix(data, "\xFF\xFE\x00\x00") || strings.HasPrefix(data, "\x00\x00\xFE\xFF"):
		return "", fmt.Errorf("%s: UTF-32 is not supported; save the file as UTF-8", name)
	case strings.HasPrefix(data, "\xFF\xFE") || strings.HasPrefix(data, "\xFE\xFF"),
		len(data)%2 == 0 && max(even, odd) > 4*min(even, odd) && 20*max(even, odd) > min(len(data), 4096):
		return UTF16, nil
	case strings.HasPrefix(data, byteOrderMark) || utf8.ValidString(data) || even+odd > 0 || mostlyUTF8(data):
		return UTF8, nil
	}
	if declared := declaredInXML(data); declared != "" {
		return declared, nil
	}
	asJapanese, asWestern := decodeAs(ShiftJIS, data), decodeAs(Windows1252, data)
	isJapanese := !strings.ContainsRune(asJapanese, utf8.RuneError)
	isWestern := !strings.ContainsRune(asWestern, utf8.RuneError)
	if isJapanese && isWestern {
		isJapanese, isWestern = looksJapanese(asJapanese), looksWestern(asWestern)
	}
	switch {
	case isJapanese && !isWestern:
		return ShiftJIS, nil
	case isWestern && !isJapanese:
		return Windows1252, nil
	}
	return "", fmt.Errorf("%s: the text is not UTF-8, and it is unclear whether it is shift-jis or windows-1252; %s",
		place(name, data, firstInvalid(data)), howToChoose)
}

// mostlyUTF8 tells a damaged UTF-8 file from one in another encoding.
func mostlyUTF8(data string) bool {
	balance := 0
	for _, r := range data {
		if r == utf8.RuneError {
			balance -= 2
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

// declaredInXML returns the legacy encoding that an XML declaration names.
func declaredInXML(data string) Encoding {
	declaration, _, _ := strings.Cut(strings.ToLower(data[:min(len(data), 100)]), "?>")
	has := func(part string) bool { return strings.Contains(declaration, part) }
	switch {
	case !strings.HasPrefix(declaration, "<?xml"):
	case has("jis") || has("932") || has("31j"):
		return ShiftJIS
	case has("1252") || has(`8859-1"`):
		return Windows1252
	}
	return ""
}

// looksJapanese reports whether text has kana, Japanese punctuation or arrows,
// or two kanji together. Western text read as Shift-JIS has only stray kanji.
func looksJapanese(text string) bool {
	afterKanji := false
	for _, r := range text {
		isKanji, isHalfWidth := unicode.Is(unicode.Han, r), '｡' <= r && r <= 'ﾟ'
		if isKanji && afterKanji || r >= utf8.RuneSelf && !isKanji && !isHalfWidth {
			return true
		}
		afterKanji = isKanji
	}
	return false
}

// looksWestern reports whether all that is not ASCII in text is common in
// Western writing, and stands near ASCII letters or digits.
func looksWestern(text string) bool {
	run, nearASCII := 0, false
	for _, r := range text {
		if r < utf8.RuneSelf {
			run, nearASCII = 0, nearASCII || unicode.IsLetter(r) || unicode.IsDigit(r)
			continue
		}
		run++
		isLetter := 'À' <= r && r <= 'ÿ'
		if run > 2 || !isLetter && !strings.ContainsRune("\u00A0¡£§©«®°±µ·º»¿ª‘’“”–—…€œŒ•", r) {
			return false
		}
	}
	return nearASCII
}
