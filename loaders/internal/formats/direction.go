package formats

import (
	"golang.org/x/text/unicode/norm"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

// A Direction is what a file says of a tie's direction.
type Direction uint8

// The directions.
const (
	Directed Direction = iota // or the file does not say
	Undirected
	UsuallyUndirected // by the format's convention; the tie keeps its orientation in case the user disagrees
)

func directedIf(directed bool) Direction {
	if directed {
		return Directed
	}
	return Undirected
}

// Gephi writes its column Type in the language of its menus. These are the words, as text.Key writes them.
var (
	directedWords = text.Words(`directed dirigé dirigée orienté dirigida dirigido direcionado direcionada gerichtet
		diretto orientato gericht řízené orientovaný skierowana skierowany orientată irányított yönlü
		ориентированное ориентированный направленное 有向 有向的`)
	undirectedWords = text.Words(`undirected mutual nondirigé nondirigée nonorienté nodirigida nodirigido nãodirigido
		nãodirigida nãodirecionado nãodirecionada ungerichtet nondiretto indiretto nonorientato ongericht neřízené
		neorientovaný nieskierowana nieskierowany neorientată irányítatlan yönsüz
		неориентированное неориентированный ненаправленное 无向 无向的 無向 無向的`)
)

// ParseDirection reads a declared direction. A mutual tie runs both ways, as an undirected one does.
func ParseDirection(word string, otherwise Direction, at diag.Place) (Direction, error) {
	switch word {
	case "":
		return otherwise, nil
	case "Directed", "directed":
		return Directed, nil
	case "Undirected", "undirected":
		return Undirected, nil
	}
	key := text.Key(norm.NFC.String(word))
	if !directedWords[key] && !undirectedWords[key] {
		return Directed, at.Errorf("%s is not a direction; write directed or undirected", diag.Quote(word))
	}
	return directedIf(directedWords[key]), nil
}
