package guess

import (
	"regexp"
	"slices"

	"piham/loaders/internal/text"
)

// This file has the words that people give to columns and sheets, as text.Key writes them. A word only
// proposes a reading, which the values must bear out. Prefer a test of the values to another word.

// The ends of a tie, and ids.
var (
	// sureEndWords name the two ends of a tie, and could not be the ids of a first tie.
	sureEndWords = [][2]string{
		{"source", "target"}, {"from", "to"}, {"ego", "alter"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"},
		{"src", "trg"}, {"source", "destination"}, {"source", "dest"}, {"origin", "destination"},
		{"sender", "receiver"}, {"sender", "recipient"},
		{"quelle", "ziel"}, {"von", "nach"}, {"absender", "empfänger"}, {"sender", "empfänger"},
		{"source", "cible"}, {"origine", "destination"}, {"expéditeur", "destinataire"},
		{"origen", "destino"}, {"origem", "destino"}, {"remitente", "destinatario"},
		{"origine", "destinazione"}, {"mittente", "destinatario"}, {"bron", "doel"}, {"van", "naar"},
		{"источник", "цель"},
	}
	// endWords are all the names of the two ends, the surest first.
	endWords = slices.Concat(sureEndWords, [][2]string{
		{"i", "j"}, {"u", "v"}, {"tail", "head"}, {"start", "end"},
		{"caller", "callee"}, {"citing", "cited"}, {"follower", "followee"}, {"follower", "followed"},
		{"nominator", "nominee"}, {"exporter", "importer"}, {"subject", "object"},
	})
	// endNames mark a column that describes one end, as source_type does.
	endNames = text.Words(`source target from to src dst ego alter sender receiver node`)
	// endStems are what two numbered ends are called, as in gene1 and gene2.
	endStems = text.Words(`protein gene author partner player team firm company country city station word`)
	// wordsEndingInID only look like the names of ids.
	wordsEndingInID = text.Words(`paid unpaid repaid prepaid aid bid valid invalid avoid fluid liquid solid acid grid
	hybrid raid said covid`)
	// labelWords head the nodes' names.
	labelWords = text.Words(`label name nodelabel nodename fullname displayname screenname username`)
	// fillerWords add nothing to a name such as wave_number or relation_code.
	fillerWords = text.Words(`id no nr num number code index survey study panel`)
)

// Layers, weights and signs.
var (
	// kindWords name the layer, whether the column holds a few words or a few whole numbers.
	kindWords = text.Words(`type kind relation relationship relationtype relationshiptype edgetype tietype linktype
		interactiontype rel reltype edgekind tiekind linkkind typ beziehung beziehungsart beziehungstyp
		tipo relación relacion relazione relação relatie тип`)
	// layerWords do so if it holds words, and codeWords if it holds numbers.
	layerWords  = text.Words(`layername layerlabel interaction predicate`)
	codeWords   = text.Words(`category code network net channel`)
	weightWords = text.Words(`weight weights w value amount count n total sum strength volume flow score rating
		frequency freq duration price sales revenue salary income cost distance population usd eur bytes
		poids peso gewicht betrag anzahl montant importe importo valor`)
	signNames = text.Words(`sign signs edgesign tiesign valence polarity sentiment stance
		vorzeichen signe signo segno`)
	positiveWords = text.Words(`+ positive pos plus friend friendly ally alliance like trust support
		positiv positif positivo`)
	negativeWords = text.Words(`- − – negative neg minus foe enemy hostile rival conflict dislike distrust oppose
		negativ négatif negativo`)
)

// Times.
var (
	// timeNames are times on their own. In a longer name, such as travel_time or days_known, they may be amounts.
	timeNames = text.Words(`time t year yr month day week quarter hour when ts onset terminus unix
		timestep timeslot tick frame stamp yearmonth yyyymm yyyymmdd
		zeit uhrzeit jahr monat temps heure année annee mois hora año mes anno mese ano jaar tijd rok год время`)
	// dateWords are times wherever they stand in a name.
	dateWords = text.Words(`date timestamp datetime unixtime epoch dob birthday birthdate born datum fecha
		zeitpunkt zeitstempel horodatage дата`)
	// eventWords make a time of a word of timeNames, or of "at": start_time, year_founded, created_at.
	eventWords = text.Words(`start end begin stop finish first last from to until since created sent posted
		published founded joined hired event step point fiscal calendar school publication pub`)
	// unitWords say how a time is counted, as in time_ms.
	unitWords = text.Words(`s sec secs seconds ms millis milliseconds us ns utc gmt local`)
	// dayNames may head a spreadsheet's counts of days.
	dayNames = text.Words(`day when created sent posted published founded joined hired data tag jour`)
	// secondsNames head the times of logs that count seconds, also from their own start.
	secondsNames = text.Words(`time t ts timestamp`)
	// waveWords name the waves of a study, and waveMarks do so inside a longer name, as in friend1_w2.
	waveWords = text.Words(`wave round period phase session semester term season snapshot timepoint
		welle erhebungswelle befragungswelle runde messzeitpunkt vague période periode ola ronda periodo onda ondata`)
	waveMarks = text.Words(`w t time year y`)
	// stepWords read well before a number, as waveWords do.
	stepWords = text.Words(`time day week month year hour step timestep`)
)

// Surveys.
var (
	// nomineeWords name those whom a respondent picks, where partner1 and partner2 would be the two ends of a row.
	nomineeWords = text.Words(`friend friends bestfriend alter choice nom nomination nominee advisor adviser advice
		contact neighbour neighbor like dislike pick target peer freund ami amigo`)
	ordinalWords = text.Words(`first second third fourth fifth sixth seventh eighth ninth tenth st nd rd th`)
	// egoWords and groupWords head the groups within which nodes may be numbered anew.
	egoWords   = text.Words(`ego egoid respondent respondentid respid participant interview case caseid`)
	groupWords = text.Words(`classroom class classid school schoolid village household hhid`)
)

// Attributes, features and sheets.
var (
	// categoryWords are parts of the names of codes.
	categoryWords = regexp.MustCompile(`class|department|dept|group|community|cluster|category|code|label|type|block`)
	// tagWords head a feature or a label.
	tagWords = text.Words(`feature features word words term token tag tags keyword keywords topic
	community communities label group cluster class circle department category`)
	// listWords head a column whose cells hold several words.
	listWords      = text.Words(`features words terms tokens tags hashtags`)
	nodeSheetWords = text.Words(`nodes node nodelist vertices attributes nodeattributes actors people
		attribute attr attrs covariates`)
	tieSheetWords = text.Words(`edges edge edgelist ties links arcs nominations`)
)
