package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/leasenet/leasenet/bounds"
)

const (
	statusInterval = 100 * time.Millisecond
	barWidth       = 30
)

// A statusLine shows the time and the latest text on one line of a terminal.
// On anything else it shows nothing.
type statusLine struct {
	text  atomic.Pointer[string]
	clear func() // ends it, and leaves the line blank
}

func (s *statusLine) set(text string) { s.text.Store(&text) }

func showStatus(w io.Writer, began time.Time) *statusLine {
	s := &statusLine{clear: func() {}}
	s.set("starting")
	terminal, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(terminal.Fd())) {
		return s
	}
	stop, stopped := make(chan struct{}), make(chan struct{})
	s.clear = func() {
		close(stop)
		<-stopped
	}
	go func() {
		defer close(stopped)
		shown := 0 // spaces wipe the last line, since not every console knows escapes
		for {
			select {
			case <-stop:
				fmt.Fprintf(w, "\r%*s\r", shown, "")
				return
			case <-time.After(statusInterval):
				line := fmt.Sprintf("%-*s", shown, fmt.Sprintf("%.1f s  %s", time.Since(began).Seconds(), *s.text.Load()))
				if room, _, _ := term.GetSize(int(terminal.Fd())); room > 0 {
					line = line[:min(len(line), room-1)]
				}
				fmt.Fprint(w, "\r", line)
				shown = len(line)
			}
		}
	}()
	return s
}

func solveStatus(now bounds.Progress) string {
	switch {
	case math.IsInf(now.Upper, 1):
		return "searching"
	case now.Lower <= 0:
		return "charge " + figure(now.Upper)
	}
	return fmt.Sprintf("charge %s  bound %s  gap %s", figure(now.Upper), bound(now.Lower), gap(now.Gap))
}

func sweepStatus(done, total int) string {
	return fmt.Sprintf("[%-*s] %d of %d", barWidth, strings.Repeat("#", barWidth*done/max(total, 1)), done, total)
}
