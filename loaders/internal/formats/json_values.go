package formats

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"piham/loaders/internal/text"
)

// jsonTuple reads a link as its two ends and perhaps its weight.
// An object may follow with the other values, as in networkx's edges(data=True).
func jsonTuple(values []any) (fields []Field) {
	roles := []string{"source", "target", "weight"}
	for i, value := range values {
		object, isObject := value.(map[string]any)
		switch {
		case isObject && i >= 2:
			fields = append(fields, jsonFields(object)...)
		case i < len(roles):
			fields = append(fields, Field{Name: roles[i], Text: jsonText(value)})
		}
	}
	return fields
}

var (
	// jsonWrappers hold an item's own values.
	jsonWrappers = text.Words(`data attributes metadata properties`)
	// These programs add keys for their own use. In any other file, the same keys are the user's.
	cytoscapeKeys = text.Words(`SUID selected shared_name shared_interaction`)
	elementKeys   = text.Words(`group classes selected selectable removed locked grabbable pannable`)
	d3Keys        = text.Words(`index vx vy fx fy`)
)

// isCytoscapeElement recognises a node or an edge that has all its own values under "data".
func isCytoscapeElement(object map[string]any) bool {
	_, wrapped := object["data"].(map[string]any)
	return wrapped && object["id"] == nil && object["source"] == nil
}

// jsonFields returns an object's values in the order of their names.
func jsonFields(object map[string]any) (fields []Field) {
	var bookkeeping map[string]bool
	switch _, simulated := object["source"].(map[string]any); {
	case isCytoscapeElement(object):
		bookkeeping = elementKeys
	case object["SUID"] != nil || object["shared_name"] != nil:
		bookkeeping = cytoscapeKeys
	case object["vx"] != nil || simulated:
		bookkeeping = d3Keys
	}
	for _, name := range slices.Sorted(maps.Keys(object)) {
		inner, nested := object[name].(map[string]any)
		switch {
		case bookkeeping[name]:
		case nested && jsonWrappers[name]:
			fields = append(fields, jsonFields(inner)...)
		case nested && name == "position":
			fields = append(fields, position(jsonText(inner["x"]), jsonText(inner["y"]))...)
		case !nested || name == "source" || name == "target":
			drawing := slices.Contains([]string{"x", "y", "color"}, name)
			fields = append(fields, Field{name, jsonText(object[name]), drawing})
		}
	}
	return fields
}

// jsonText writes a value as a cell. A list becomes "a; b", and an object, which d3 puts at a link's ends, its id.
func jsonText(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case map[string]any:
		return cmp.Or(jsonText(value["id"]), jsonText(value["index"]), jsonText(value["name"]))
	case []any:
		items := make([]string, len(value))
		for i, item := range value {
			items[i] = jsonText(item)
		}
		return strings.Join(items, "; ")
	}
	return text.Trim(fmt.Sprint(value))
}
