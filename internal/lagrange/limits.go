package lagrange

// limits are the sizes at which the solver changes its ways. Tests lower them,
// so that problems small enough to enumerate take the paths of large ones.
type limits struct {
	prices     int // sites × demands; beyond it there is only the linear bound
	options    int // over all links; likewise
	weightRows int // further circuit limits share the row of no limit

	// For each site, the offers besides those in use that are kept in the working
	// set, and in the wider set that renews it between proofs.
	working, nearby int

	enumeratedDemands, enumeratedLinks int

	startBytes int // held by open nodes
	openNodes  int
}

func usualLimits() limits {
	return limits{
		prices:  1 << 25, // four tables of 256 MiB
		options: 1 << 23, weightRows: 256,
		working: 3, nearby: 12,
		enumeratedDemands: 12, enumeratedLinks: 1000,
		startBytes: 192 << 20, openNodes: 1 << 19,
	}
}
