package lagrange

import (
	"fmt"
	"os"
	"strconv"
	"time"
)

func env(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

var (
	tUp         = env("UP", 2)
	tDown       = env("DOWN", 2)
	tProveTol   = env("PROVETOL", 0.002)
	tSlackTol   = env("SLACKTOL", 0.2)
	tStepTol    = env("STEPTOL", 0.05)
	tUseKeep    = env("USEKEEP", 0.01)
	tExtra      = env("EXTRA", 1)
	tPace       = env("PACE", 0.1)
	tMemory     = env("MEMORY", 0.1)
	tNodePace   = env("NPACE", 0.05)
	tNodeMemory = env("NMEMORY", 0.1)
	tPeriod     = env("PERIOD", 20)
	tNodePeriod = env("NPERIOD", 15)
	tProveShare = env("PROVESHARE", 2)
	tStall      = env("STALL", 0.1)
	tShrink     = env("SHRINK", 0.7)
	tGrow       = env("GROW", 1)
	tEndPace    = env("ENDPACE", 0.002)
	tNodeShrink = env("NSHRINK", 0.8)
	tNodeEnd    = env("NEND", 0.1)
	tNodeMin    = env("NMIN", 30)
	tUseMemory  = env("USEMEM", 0.02)
	tNodeUse    = env("NUSE", 0.05)
	tFill       = env("FILL", 2)
	tShareStep  = env("SHARESTEP", 0.3)
	tPrior      = env("PRIOR", 0.5)
	tReach      = env("REACH", 0.5)
	tHopReach   = env("HOPREACH", 0.1)
	tEven       = env("EVEN", 1)
	tSym        = env("SYM", 0)
	tStart      = env("START", 0.7)
	tracing     = env("LTRACE", 0) > 0
	began       = time.Now()
)

func trace(args ...any) {
	if tracing {
		for i, a := range args {
			if f, ok := a.(float64); ok {
				args[i] = fmt.Sprintf("%.6g", f)
			}
		}
		fmt.Fprintln(os.Stderr, append([]any{fmt.Sprintf("%.3f", time.Since(began).Seconds())}, args...)...)
	}
}
