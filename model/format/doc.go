// Package format reads and writes leasenet's files: problems and results as
// JSON, planners' tables as CSV, XLSX or GraphML, order sheets and GeoJSON.
// docs/files.md describes them all.
//
// Every fault of a file, also a missing one, is a [*model.InvalidError] that
// lists all that is wrong. The Save functions write a file whole or not at all.
package format
