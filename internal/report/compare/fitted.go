package compare

import (
	"fmt"

	"piham/internal/base/agreement"
	"piham/model"
)

// FittedAs returns the name of the attribute under which the labels were part of
// the fit: one that had a say in it, and groups most of the labelled nodes in
// nearly the same way, whatever it calls them. If there is none, it returns "".
func FittedAs(data *model.Dataset, labels *Grouping) string {
	const nearlySame = 0.95
	own := agreement.NewTable(labels.Main, labels.Main)
	if len(own.Cells) < 2 {
		return ""
	}
	for _, attribute := range data.Attributes {
		if !attribute.HasSay() || !canGroup(&attribute) && labels.Numbers == nil {
			continue
		}
		table := agreement.NewTable(labels.Main, OfAttribute(&attribute).Main)
		if 2*table.Nodes > own.Nodes && table.AMI() >= nearlySame {
			return attribute.Name
		}
	}
	return ""
}

// FittedWarning says in a sentence what it means that labels were fitted as this attribute.
func FittedWarning(attribute string) string {
	return fmt.Sprintf("These labels helped to form the communities, as the attribute %s, "+
		"so their agreement is no independent evidence.", attribute)
}
