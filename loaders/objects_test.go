package loaders

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"piham/loaders/internal/limit"
)

// savedByR returns a file that testdata/r/make.R wrote.
func savedByR(name string) string {
	return string(must(os.ReadFile(filepath.Join("testdata", "r", name))))
}

func fromR(name string) files { return only(savedByR(name)) }

func sheets(ties, nodes string) func(*Options) {
	return func(o *Options) { o.Sheet, o.NodeSheet = ties, nodes }
}

const (
	rNodes  = "ann|bo|cy|di\n"
	rTies   = " poisson: ann>bo=2 cy>di=100000 bo>cy=?"
	rPeople = "\nteam categorical: ?|blue|red|red\nage gaussian: 10|20|30|40.5"
	rHelp   = " bernoulli: ann>bo bo>cy cy>di"
	rChat   = " poisson: bo>ann=3 di>ann=?"
)

func TestEveryEncodingOfR(t *testing.T) {
	for _, name := range []string{"gzip.rds", "bzip2.rds", "ascii.rds", "native.rds", "xz.rda", "ascii.rda"} {
		checkReadings(t, []reading{{name, fromR(name), nil, rNodes + "t" + rTies, ""}})
	}
}

func TestObjectsOfR(t *testing.T) {
	const path = " bernoulli: ann-bo bo-cy cy-di"
	checkReadings(t, []reading{
		{"igraph 1", fromR("igraph1.rds"), nil, rNodes + "t" + rTies + rPeople, "colour of a drawing"},
		{"igraph 2", fromR("igraph2.rds"), nil, rNodes + "t" + rTies + rPeople, ""},
		{"list of graphs", fromR("igraphs.rds"), nil, rNodes + "kin bernoulli: ann-bo\nwork bernoulli: cy-di", ""},
		{"network", fromR("network.rds"), nil,
			rNodes + "t" + rHelp + " di>ann=?\nteam categorical: red|red|blue|blue", ""},
		{"network of two modes", fromR("network_two_modes.rds"), nil,
			"ann|bo / fair|gala|picnic\nt bernoulli: ann-fair ann-gala bo-gala bo-picnic", ""},
		{"strings and dates", fromR("cells.rds"), func(o *Options) { o.Slices = "month" },
			"1|2|José|Zoë \"Z\", #1\nt@2024-01 bernoulli: José>1\nt@2024-02 bernoulli: Zoë \"Z\", #1>2", ""},
		{"matrix of pairs", fromR("pairs.rds"), nil, "1|2|3\nt bernoulli: 1>2 2>3 3>1", ""},
		{"square data frame", fromR("square_frame.rds"), nil, rNodes + "t" + rHelp, ""},
		{"layers last", fromR("layers_last.rds"), nil, rNodes + "help" + rHelp + "\nchat" + rChat, ""},
		{"layers first", fromR("layers_first.rds"), nil,
			"1|2|3|4\nlayer1 bernoulli: 1>2 2>3 3>4\nlayer2 poisson: 2>1=3 4>1=?", ""},
		{"cross table", fromR("two_modes.rds"), nil,
			"ann|bo / fair|gala|picnic\nt bernoulli: ann-fair ann-gala bo-picnic", ""},
		{"triangle", fromR("triangle.rds"), nil, rNodes + "t" + path, "blank on one side"},
		{"distances", fromR("distances.rds"), nil,
			rNodes + "t gaussian: ann-bo ann-cy=3.5 ann-di=3.5 bo-cy=2.5 bo-di=2.5", "holds distances"},
		{"classes of Matrix", fromR("matrices.rds"), nil, rNodes + "columns" + rChat + "\nrows" + rChat +
			"\ntriplets" + rChat + "\ndense" + rChat + "\npattern" + path + "\npacked" + path, ""},
		{"workspace with code", fromR("workspace.RData"), nil, rNodes + "ties" + rTies + rPeople, `from "people"`},
		{"chosen objects", fromR("several.RData"), sheets("help", ""), rNodes + "help" + rHelp + rPeople,
			`ignored 1 object: "g"`},
		{"attributes in order", fromR("in_order.rds"), nil, rNodes + "Y" + rHelp + "\nage gaussian: 1.5|?|3|?",
			"nodes in their order"},
		{"chosen attributes", fromR("in_order.rds"), sheets("", "sex,X"),
			rNodes + "Y" + rHelp + "\nsex categorical: f|m|f|m\nage gaussian: 1.5|?|3|?", ""},
		{"nodes and features", files{
			"t": savedByR("gzip.rds"), "nodes": savedByR("nodes.rds"), "features": savedByR("features.rds"),
		}, nil, rNodes + "t" + rTies + rPeople + "\nfeatures: bo:jazz=4 di:folk", ""},
	})
}

func TestLoneArrays(t *testing.T) {
	checkReadings(t, []reading{
		{"matrix", only(npy("<f8", "False", "2, 2", []float64{math.Inf(1), 0.5, 0, 0})), nil,
			"0|1\nt gaussian: 0>1=0.5", ""},
		{"by columns", only(npy("|u1", "True", "2, 2", []byte{0, 1, 0, 0})), nil, "0|1\nt bernoulli: 1>0", ""},
		{"layers last", only(npy("|u1", "False", "3, 3, 2", []byte{2: 1, 7: 1, 17: 0})), nil,
			"0|1|2\nlayer0 bernoulli: 0>1\nlayer1 bernoulli: 1>0", ""},
		{"two modes", only(npy("|u1", "False", "2, 3", []byte{1, 0, 1, 0, 1, 0})), nil,
			"row1|row2 / column1|column2|column3\nt bernoulli: row1-column1 row1-column3 row2-column2", ""},
		{"edge index", only(npy("<i8", "False", "2, 3", []int64{0, 1, 2, 1, 2, 0})), nil,
			"0|1|2\nt bernoulli: 0>1 1>2 2>0", ""},
		{"attributes", files{
			"t": npy("|u1", "False", "2, 2", []byte{0, 1, 0, 0}), "nodes.npy": npy("<f4", "False", "2,",
				[]float32{2.5, 3.5}),
		}, nil, "0|1\nt bernoulli: 0>1\nnodes gaussian: 2.5|3.5", ""},
	})
}

// rStream writes integers as the items of an .rds file.
func rStream(integers ...int32) string {
	return string(must(binary.Append([]byte("X\n"), binary.BigEndian, append([]int32{2, 0, 0}, integers...))))
}

func TestBadObjects(t *testing.T) {
	const list, double, reference = 19, 14, 255
	whole := savedByR("native.rds")
	var nested []int32
	for range limit.NestingInR + 1 {
		nested = append(nested, list, 1)
	}
	block := []byte{2, 0, 0x21, 1, 40, 0, 0, 0} // its dictionary has 4 GiB
	block = binary.LittleEndian.AppendUint32(block, crc32.ChecksumIEEE(block))
	checkRefusals(t, []refusal{
		{fromR("model.rds"), nil, "class lm"},
		{fromR("several.RData"), sheets("net", ""), `there is no object "net"; the objects are "g", "help", "people"`},
		{fromR("workspace.RData"), sheets("model", ""), `"model" (class lm) does not fit`},
		{only(whole[:len(whole)/2]), nil, "damaged or cut short"},
		{only(rStream(double, math.MaxInt32)), nil, "damaged or cut short"},
		{only(rStream(7<<8 | reference)), nil, "a reference points nowhere"},
		{only(rStream(nested...)), nil, "nested deeper than the limit"},
		{only(savedByR("xz.rda")[:12] + string(block)), nil, "it unpacks to more than"},
		{only(npy("<f8", "False", "2, 2", []float64{0, math.Inf(1), 0, 0})), nil, `from "0" to "1" is +Inf`},
		{only(npy("|O", "False", "1,", []byte{1})), nil, "the array does not hold"},
	})
}

// unpackedR returns R's files without gzip, since changing a packed file's bytes only breaks its checksum.
func unpackedR() (contents []string) {
	for _, path := range must(filepath.Glob("testdata/r/*.[rR][dD]*")) {
		content := savedByR(filepath.Base(path))
		if strings.HasPrefix(content, "\x1f\x8b") {
			content = string(must(io.ReadAll(must(gzip.NewReader(bytes.NewBufferString(content))))))
		}
		contents = append(contents, content)
	}
	return contents
}

func FuzzObjects(f *testing.F) {
	for _, content := range append(unpackedR(), npy("<f4", "False", "2, 2", []float32{0, 1, 2, 0})) {
		f.Add(content, uint8(0))
	}
	f.Fuzz(func(t *testing.T, content string, role uint8) {
		given := []files{{"t": content}, {"t": content}, {"t": chain, "nodes": content},
			{"t": chain, "features": content}}
		surviveOptions(t, given[role%4].options(), int(role/4))
	})
}
