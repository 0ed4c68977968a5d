package input

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ByteOrderMark may begin a Unicode file.
const ByteOrderMark = "\uFEFF"

// Unicode returns data as UTF-8 without a byte-order mark, and whether it is
// UTF-8, UTF-16 or UTF-32 at all.
func Unicode(data []byte) (text []byte, ok bool) {
	if wide := wideEncoding(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil || bytes.ContainsRune(data, utf8.RuneError) {
			return nil, false
		}
	}
	return bytes.TrimLeft(data, ByteOrderMark), utf8.Valid(data)
}

// wideEncoding knows UTF-16 and UTF-32 by their marks, and unmarked UTF-16 by
// the zero bytes of its digits and separators. Otherwise it returns nil.
func wideEncoding(data []byte) encoding.Encoding {
	const sample = 1024
	var zeros [2]int
	for i, b := range data[:min(len(data), sample)] {
		if b == 0 {
			zeros[i%2]++
		}
	}
	many := min(len(data), sample) / 16
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM)
	case starts("\xFF\xFE"), starts("\xFE\xFF"), zeros[0] > many+2*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case zeros[1] > many+2*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}

// FirstBadLine returns the number of the first line of text that is not UTF-8.
func FirstBadLine(text []byte) int {
	number := 1
	for line := range bytes.Lines(text) {
		if !utf8.Valid(line) {
			break
		}
		number++
	}
	return number
}
