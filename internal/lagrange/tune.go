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
	tFirstTol   = env("FIRSTTOL", 10)
	tSlackTol   = env("SLACKTOL", 0.2)
	tStepTol    = env("STEPTOL", 0.6)
	tStepSlack  = env("STEPSLACK", 0.5)
	tUseKeep    = env("USEKEEP", 0.005)
	tExtra      = env("EXTRA", 2.5)
	tNearby     = env("NEARBY", 12)
	tDistPow    = env("DISTPOW", 1)
	tPace       = env("PACE", 2.4)
	tPaceMax    = env("PACEMAX", 1.5)
	tMemory     = env("MEMORY", 0.035)
	tKappa      = env("KAPPA", 0.06)
	tNodePace   = env("NODEPACE", 0.5)
	tNodeMemory = env("NODEMEMORY", 0.1)
	tNodeKappa  = env("NODEKAPPA", 0.1)
	tPeriod     = env("PERIOD", 24)
	tNodePeriod = env("NODEPERIOD", 15)
	tProveShare = env("PROVESHARE", 2)
	tStall      = env("STALL", 0.03)
	tShrink     = env("SHRINK", 0.62)
	tGrow       = env("GROW", 1.1)
	tEndPace    = env("ENDPACE", 0.05)
	tNodeShrink = env("NODESHRINK", 0.8)
	tNodeEnd    = env("NODEEND", 0.1)
	tNodeMin    = env("NODEMIN", 30)
	tUseMemory  = env("USEMEMORY", 0.02)
	tNodeUse    = env("NODEUSE", 0.05)
	tShareStep  = env("SHARESTEP", 0.1)
	tPrior      = env("PRIOR", 0.1)
	tReach      = env("REACH", 0.5)
	tRootReach  = env("ROOTREACH", 1)
	tHopReach   = env("HOPREACH", 0.1)
	tEven       = env("EVEN", 1)
	tVar        = env("VAR", 1)
	tStart      = env("START", 0.07)
	tLazy       = env("LAZY", 6)
	tLazyUse    = env("LAZYUSE", 0.02)
	tOver       = env("OVER", 0.001)
	tRunaway    = env("RUNAWAY", 6)
	tRecover    = env("RECOVER", 0.6)
	tNormKeep   = env("NORMKEEP", 0.9)
	tRho        = env("RHO", 0.66)
	tSpine      = env("SPINE", 0)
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

var tTolCap = env("TOLCAP", 0.05)
var tGapCap = env("GAPCAP", 0.2)
