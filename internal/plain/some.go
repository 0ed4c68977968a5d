package plain

import (
	"fmt"
	"strings"
)

// Some lists the first of items and counts the rest, so that a message stays readable.
func Some(items []string) string {
	const most = 30
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}
