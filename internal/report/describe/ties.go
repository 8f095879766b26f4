package describe

import "piham/model"

// AllLayers asks for the ties of every layer together.
const AllLayers = -1

// EachTie visits every tie of one layer, or of [AllLayers], once.
func EachTie(data *model.Dataset, layer int, visit func(from, to int32)) {
	for _, layer := range chosenLayers(data, layer) {
		data.TiesOf(layer).Each(visit)
	}
}

func chosenLayers(data *model.Dataset, layer int) []int {
	if layer == AllLayers {
		return data.TieLayers()
	}
	return []int{layer}
}
