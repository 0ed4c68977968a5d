package format

import (
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/plain"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/strictjson"
	"github.com/leasenet/leasenet/model/format/internal/table"
)

// trafficKeys are the columns that say how much a demand sends.
var trafficKeys = []string{"rate", "mean", "traffic", "peak", "utilization"}

// sameMean is the relative difference that the rounding of a sheet's figures explains.
const sameMean = 0.01

func (a *assembler) readDemands(t *table.Table) {
	var empty, idle []string
	pairs := map[model.Pair]bool{}
	for row := range t.Rows() {
		if t.Has(trafficKeys...) && !slices.ContainsFunc(trafficKeys, row.Has) {
			empty = append(empty, row.Name())
			continue
		}
		demand := a.readTraffic(row)
		silent := !row.Faulty() && demand.Source.Rate == 0 && demand.Source.Peak*demand.Source.Utilization == 0
		if silent && t.Matrix {
			continue
		}
		ends := a.ends(row)
		if silent && ends.From == ends.To {
			empty = append(empty, row.Name())
			continue
		} else if silent {
			idle = append(idle, row.Name())
		}
		demand.From, demand.To, demand.Protected, demand.MaxHops = ends.From, ends.To, row.Bool("protected", false), readHops(row)
		if add(a, "demands", &a.p.Demands, demand, row, model.MaxDemands) {
			pairs[ends] = true
		}
	}
	if empty != nil {
		a.Note(t.Place, "no traffic is given, so there is no demand: %s", plain.Some(empty))
	}
	if idle != nil {
		a.Note(t.Place, "a listed demand with zero traffic still gets a route; empty its cell if it needs none: %s", plain.Some(idle))
	}
	if count := countMirrored(pairs); count > 0 && a.p.Mode == model.Undirected {
		a.Note(t.Place, "both directions are listed for some pairs (%d), and in undirected mode they add; "+
			"--mode duplex sizes a line for its busier direction, and --mode directed buys each way by itself", count)
	}
}

func readHops(row table.Row) int {
	hops, given := row.Limit("max_hops")
	if given && (hops < 1 || hops != math.Trunc(hops)) {
		row.Fault("max_hops", "%g is out of range; give a whole number from 1, or leave the cell empty", hops)
		return 0
	}
	return int(min(hops, strictjson.MaxInt))
}

// An amount is a figure that a row may lack.
type amount struct {
	value float64
	given bool
}

// or fills in a setting, where 0 supplies nothing.
func (m amount) or(setting float64) amount {
	if m.given {
		return m
	}
	return amount{setting, setting != 0}
}

// readTraffic returns a demand with the Source and Count of a row.
func (a *assembler) readTraffic(row table.Row) (demand model.Demand) {
	read := func(key string) (m amount) {
		if m.value, m.given = row.Number(key); m.value < 0 {
			row.Fault(key, "%q is negative; give a number from 0", row.Text(key))
		}
		return m
	}
	rate, peak, share, burst, count := read("rate"), read("peak"), read("utilization"), read("burst"), read("count")
	meanKey := "mean"
	if !row.Has(meanKey) {
		meanKey = "traffic"
	}
	mean := read(meanKey)
	bursty := peak.value != 0 || share.value != 0 || burst.value != 0
	switch {
	case row.Faulty():
	case share.value > 1:
		row.Fault("utilization", "%g is out of range; give a share from 0 to 1, or write a percentage with %% in the cell or the heading", share.value)
	case rate.value != 0 && (bursty || mean.value != 0):
		row.Fault("rate", "a demand has either a constant rate or a peak, utilization and burst; empty one, or call a mean rate mean")
	case rate.given && !bursty && mean.value == 0:
		demand.Source.Rate = rate.value
	case meanKey == "traffic" && mean.given && !bursty && a.given.Peak == 0 && a.given.Utilization == 0 && a.given.Burst == 0:
		demand.Source.Rate = mean.value
		a.Note(a.origins.tables["demands"], "the rates are read as constant; for the means of bursty traffic, pass --peak and --burst")
	default:
		demand = a.burstySource(row, meanKey, mean, peak, share)
		burst = burst.or(a.given.Burst)
		if demand.Source.Burst = burst.value; !burst.given && demand.Source.Utilization > 0 && demand.Source.Utilization < 1 {
			row.Lacks("burst", "a bursty source needs the mean length of its bursts; give a column burst, or pass --burst")
		}
	}
	if count.given && count.value == 0 {
		return model.Demand{} // a Count of 0 would mean one copy
	} else if count.given {
		demand.Count = count.value * amount{}.or(demand.Count).or(1).value
	}
	return demand
}

// burstySource works out the peak and utilization from any two of them and the mean.
func (a *assembler) burstySource(row table.Row, meanKey string, mean, peak, share amount) (demand model.Demand) {
	if mean.given && !peak.given && !share.given && a.given.Peak != 0 && a.given.Utilization != 0 && mean.value > 0 {
		source := capacity.Source{Peak: a.given.Peak, Utilization: a.given.Utilization}
		return model.Demand{Source: source, Count: mean.value / (source.Peak * source.Utilization)}
	}
	if !mean.given || !share.given {
		peak = peak.or(a.given.Peak)
	}
	if !mean.given || !peak.given {
		share = share.or(a.given.Utilization)
	}
	switch {
	case peak.given && share.given:
		if mean.given && math.Abs(mean.value-peak.value*share.value) > sameMean*mean.value {
			row.Fault(meanKey, "the mean is %g Mbit/s, but peak × utilization is %g; correct or remove one", mean.value, peak.value*share.value)
		}
	case mean.given && mean.value == 0, peak.given && peak.value == 0 && !mean.given:
	case mean.given && peak.given && mean.value > peak.value:
		row.Fault(meanKey, "the mean, %g Mbit/s, is above the peak, %g; raise the peak, or pass --peak with --utilization to read it as several sources",
			mean.value, peak.value)
	case mean.given && peak.given:
		share.value = mean.value / peak.value
	case mean.given && share.value > 0:
		peak.value = mean.value / share.value
	case peak.given:
		row.Lacks("utilization", "a source with a peak needs a utilization or a mean; give a column for one, or pass --utilization")
	case mean.given || share.given:
		row.Lacks("peak", "a bursty source needs a peak; give a column peak, pass --peak, or head constant traffic rate")
	default:
		row.Lacks("rate", "there is no traffic; give a column rate, mean or peak, or pass --peak, --utilization and --burst")
	}
	return model.Demand{Source: capacity.Source{Peak: peak.value, Utilization: share.value}}
}

func (a *assembler) setQuality() {
	bursty := slices.ContainsFunc(a.p.Demands, func(d model.Demand) bool { return d.Source.Peak != 0 })
	if !bursty && a.given.Peak != 0 && len(a.Faults) == 0 {
		a.Note("--peak", "not used, since the column rate holds constant rates; head it mean if they are means")
	}
	switch buffer, overflow := a.given.Buffer, a.given.Overflow; {
	case buffer != nil && overflow != nil:
		a.p.Quality = capacity.Quality{Buffer: *buffer, Overflow: *overflow}
	case bursty:
		a.Fault("--buffer and --overflow", "bursty demands need both, as in --buffer 1 --overflow 1e-5")
		a.p.Quality = capacity.Quality{Overflow: anyOverflow}
	}
}

// anyOverflow keeps Validate from reporting a missing quality a second time.
const anyOverflow = 0.1
