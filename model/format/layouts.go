package format

import (
	"slices"

	"github.com/leasenet/leasenet/model/format/internal/quantity"
	"github.com/leasenet/leasenet/model/format/internal/table"
)

// A column's key is that of the JSON file, so that a fault of the problem finds its cell.
var (
	layouts = []*table.Layout{siteLayout, demandLayout, linkLayout, priceLayout, ruleLayout}

	siteLayout = &table.Layout{
		Name: "sites", Sheets: "site node cities city location office 拠点",
		Needs: []string{"name code"}, Example: "name,lat,lon",
		Columns: []table.Column{
			{Key: "name", Names: "name sitename site nodename node label cityname city locationname location office branch pop town place 拠点名 拠点 名前 名称 都市名 都市"},
			{Key: "code", Names: "code sitecode siteid nodeid id"},
			{Key: "lat", Kind: quantity.Latitude, Names: "lat latitude 緯度"},
			{Key: "lon", Kind: quantity.Longitude, Names: "lon longitude lng long 経度"},
			{Key: "transit", Names: "transit allowtransit transitallowed"},
			{Key: "notransit", Names: "notransit"},
		},
	}

	demandLayout = &table.Layout{
		Name: "demands", Sheets: "demand traffic flow トラフィック 需要",
		Needs: []string{"from", "to"}, Example: "from,to,peak,utilization,burst", Value: "traffic",
		Columns: slices.Concat(endColumns, []table.Column{
			{Key: "rate", Kind: quantity.Rate, Names: "rate constantrate constant cbr"},
			{Key: "mean", Kind: quantity.Rate, Names: "mean meanrate average averagerate avg avgrate meantraffic averagetraffic 平均"},
			{Key: "traffic", Kind: quantity.Rate, Names: "traffic bandwidth demand load throughput bitrate datarate + 帯域 トラフィック", Unless: "rate mean"},
			{Key: "peak", Kind: quantity.Rate, Names: "peak peakrate peakbandwidth peaktraffic pcr ピーク"},
			{Key: "utilization", Kind: quantity.Share, Names: "utilization utilisation util activity dutycycle rho ρ 使用率 利用率"},
			{Key: "burst", Kind: quantity.Time, Names: "burst burstlength bursttime burstduration meanburst meanburstlength burstperiod バースト"},
			{Key: "count", Kind: quantity.Count, Names: "count copies sources quantity qty 本数"},
			{Key: "max_hops", Kind: quantity.Count, Names: "maxhops maximumhops hoplimit"},
			{Key: "protected", Names: "protected protect protection backup"},
			{Key: "unit", Names: "unit units"},
		}),
	}

	linkLayout = &table.Layout{
		Name: "links", Sheets: "link edge candidate distance 回線 距離",
		Needs: []string{"from", "to"}, Example: "from,to,distance", Value: "distance",
		Columns: slices.Concat(endColumns, ruleColumns, planColumns, []table.Column{
			{Key: "distance", Kind: quantity.Length, Names: "distance length dist linklength routelength + 距離"},
			{Key: "base", Kind: quantity.Money, Names: "base"},
			{Key: "name", Names: "plan planname"},
			{Key: "max_mbps", Kind: quantity.Rate, Names: "max+ maxspeed circuitspeed"},
			{Key: "unit", Names: "unit units"},
		}),
	}

	priceLayout = &table.Layout{
		Name: "prices", Sheets: "price pricing tariff plans 料金",
		Needs: []string{priceKeys}, Example: "name,base,per_km,per_mbps,per_km_mbps,max_mbps",
		Columns: slices.Concat(endColumns, planColumns, []table.Column{
			{Key: "base", Kind: quantity.Money, Names: "base price"},
			{Key: "name", Names: "name plan planname product service tier 品目"},
			{Key: "max_mbps", Kind: quantity.Rate, Names: "max+ maxspeed circuitspeed speed maxbandwidth bandwidth capacity upto+ + 速度"},
		}),
	}

	ruleLayout = &table.Layout{
		Name: "rules", Sheets: "rule require forbid",
		Needs: []string{"from", "to", "rule require forbid"}, Example: "from,to,rule",
		Columns: slices.Concat(endColumns, ruleColumns),
	}

	endColumns = []table.Column{
		{Key: "from", Names: "from source src origin nodea sitea citya aend enda fromsite fromnode fromcity sourcesite sourcenode site1 node1 a 始点 発"},
		{Key: "to", Names: "to destination dest dst target nodez nodeb sitez siteb cityz cityb zend bend endz endb tosite tonode tocity " +
			"destinationsite destinationnode targetnode site2 node2 z b 終点 着"},
	}
	ruleColumns = []table.Column{
		{Key: "rule", Names: "rule"},
		{Key: "require", Names: "require required"},
		{Key: "forbid", Names: "forbid forbidden"},
		{Key: "bothways", Names: "bothways twoway bidirectional"},
	}
	planColumns = []table.Column{
		{Key: "tariff", Names: "tariff pricelist quote"},
		{Key: "fixed", Kind: quantity.Count, Names: "fixed"},
		{Key: "per_km", Kind: quantity.Money, Names: "perkm"},
		{Key: "per_mbps", Kind: quantity.Money, Names: "permbps"},
		{Key: "per_km_mbps", Kind: quantity.Money, Names: "perkmmbps"},
		{Key: "over_km", Kind: quantity.Length, Names: "over+ above+ overdistance distanceover"},
		{Key: "min_km", Kind: quantity.Length, Names: "min+ from+ mindistance minlength distancefrom"},
		{Key: "max_km", Kind: quantity.Length, Names: "max+ upto+ to+ maxdistance maxlength distanceto distanceupto"},
	}
)

const priceKeys = "fixed base per_km per_mbps per_km_mbps"
