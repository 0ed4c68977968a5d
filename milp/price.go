package milp

import (
	"math"
	"slices"

	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
)

// A meter is a column that its rows keep at or above a quantity of each lane:
// the bandwidth of a duplex link, or the circuits after the first.
type meter struct {
	column int
	rows   []int
}

const (
	maxMeters = 2 // in one offer

	// meterRange is a continuous meter's reading when its link carries all
	// demands. Rows then look the same to a solver in any unit of traffic.
	meterRange = 1024
	// minCoefficient is the least that a meter's row holds: solvers mistake smaller ones.
	minCoefficient = 1e-6
	// maxCircuits is the most that are counted one by one. Beyond it, rounding
	// them up would add less than solvers' tolerances take away.
	maxCircuits = 1e5
)

// price charges an offer for the bandwidth that its lanes need. For the paper's
// tariff this is eq. (11): dᵢtₖ on y and dᵢsₚₖ on f.
func (p *Program) price(o *offer, rate charge.Rate, needs [][]Term) {
	for _, y := range o.y[0] {
		p.model.Columns[y].Cost = rate.PerCircuit
	}
	most := p.net.Total.Bandwidth(p.net.Alpha)
	switch {
	case p.net.Mode != model.Duplex:
		for _, term := range needs[0] {
			p.model.Columns[term.Column].Cost += rate.PerMbps * term.Coefficient
		}
	case rate.PerMbps*most > 0:
		unit := most / meterRange
		p.addMeter(o, Column{Cost: rate.PerMbps * unit, Upper: 2 * meterRange}, needs, unit, 0, 0)
	}
	circuits := rate.Circuits(most)
	if circuits == 1 || rate.PerCircuit == 0 {
		return
	}
	extra, unit := Column{Cost: rate.PerCircuit, Upper: circuits - 1, Integer: true}, rate.MaxMbps
	if circuits > maxCircuits {
		unit = most / meterRange
		extra = Column{Cost: rate.PerCircuit * unit / rate.MaxMbps, Upper: 2 * meterRange}
	}
	p.addMeter(o, extra, needs, unit, rate.MaxMbps, charge.Fit*most)
}

// addMeter adds a column that counts, in steps of unit, what the busier lane
// needs beyond included and slack. All three are in Mbit/s. Each rounding here
// lowers the reading, so that the bound holds.
func (p *Program) addMeter(o *offer, column Column, needs [][]Term, unit, included, slack float64) {
	m := meter{column: p.model.addColumn(column)}
	for lane, need := range needs {
		row := AtMost(slack/unit, Term{m.column, -1})
		for _, term := range need {
			if slices.Contains(o.y[lane], term.Column) {
				term.Coefficient -= included
			}
			// The price no longer falls with each Mbit/s added, so splitting a demand could pay.
			p.model.Columns[term.Column].Integer = true
			switch coefficient := term.Coefficient / unit; {
			case coefficient >= minCoefficient:
				// A term that alone takes the meter past its limit need say no more than that.
				row.Terms = append(row.Terms, Term{term.Column, math.Min(coefficient, column.Upper+2)})
			case coefficient < 0:
				row.Terms = append(row.Terms, Term{term.Column, math.Min(coefficient, -minCoefficient)})
			}
		}
		m.rows = append(m.rows, len(p.model.Rows))
		p.model.add(row)
	}
	o.meters = append(o.meters, m)
}

// read sets the meter in x, where it is 0, to the least that its rows allow.
func (m meter) read(in *Model, x []float64) {
	reading := 0.0
	for _, i := range m.rows {
		excess := -in.Rows[i].Upper
		for _, term := range in.Rows[i].Terms {
			excess += term.Coefficient * x[term.Column]
		}
		reading = max(reading, excess)
	}
	if in.Columns[m.column].Integer {
		reading = math.Ceil(reading)
	}
	x[m.column] = reading
}
