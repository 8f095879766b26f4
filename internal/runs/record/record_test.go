package record

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

type inner struct {
	Name  string
	Flags []bool
}

type sample struct {
	Count   int
	Seed    uint64
	Share   float64
	Text    string
	Doubles []float64
	Singles []float32
	Indices []int32
	Shorts  []int16
	Words   []uint16
	Empty   []float64
	Absent  []float64
	Rows    [][]float64
	Inner   *inner
	Many    []inner
	Pair    [2]string
}

func filled(n int) *sample {
	rng := rand.New(rand.NewPCG(1, 2))
	s := &sample{
		Count: -7, Seed: math.MaxUint64, Share: 0.25, Text: strings.Repeat("é\x00", n), Empty: []float64{},
		Rows: [][]float64{{1}, nil, {}}, Inner: &inner{}, Many: []inner{{"a", []bool{true, false}}, {}},
		Pair: [2]string{"left", "right"},
	}
	for range n {
		s.Doubles, s.Singles = append(s.Doubles, rng.NormFloat64()), append(s.Singles, rng.Float32())
		s.Indices = append(s.Indices, -rng.Int32())
		s.Shorts = append(s.Shorts, int16(rng.Int32()))
		s.Words = append(s.Words, uint16(rng.Int32()))
	}
	return s
}

func encode[T any](t testing.TB, value *T) []byte {
	t.Helper()
	var buffer bytes.Buffer
	if err := Write(&buffer, "label", value); err != nil {
		t.Fatal(err)
	}
	return buffer.Bytes()
}

func decode[T any](data []byte) (*T, error) {
	return Read[T](bytes.NewReader(data), int64(len(data)), "label")
}

func TestValuesComeBack(t *testing.T) {
	for _, n := range []int{0, 1, chunk/8 + 1, chunk + 3} {
		want := filled(n)
		if got, err := decode[sample](encode(t, want)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("arrays of %d changed (error: %v)", n, err)
		}
	}
	unusual := sample{Share: math.Copysign(0, -1), Doubles: []float64{math.NaN(), math.Inf(-1)}}
	odd, err := decode[sample](encode(t, &unusual))
	if err != nil || !math.Signbit(odd.Share) || !math.IsNaN(odd.Doubles[0]) || !math.IsInf(odd.Doubles[1], -1) {
		t.Errorf("-0, NaN and -Inf came back as %+v (error: %v)", odd, err)
	}
}

func TestTheBytesAreAsDocumented(t *testing.T) {
	got := encode(t, &struct {
		Z    []int32
		Zero int
		A    uint
	}{Z: []int32{-2}, A: 300})
	want := "PIHAM\x00\x01\n" + "s\x05label" + "{\x02" + "s\x01A" + "u\xac\x02" + "s\x01Z" + "I\x01\xfe\xff\xff\xff"
	if string(got[:len(got)-4]) != want {
		t.Errorf("got %q, want %q and a checksum", got, want)
	}
}

func TestFieldsComeAndGo(t *testing.T) {
	type later struct {
		Added []string
		Count int
	}
	got, err := decode[later](encode(t, filled(9)))
	if err != nil || got.Count != -7 || got.Added != nil {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := decode[struct{ Count string }](encode(t, filled(9))); !errors.Is(err, ErrDamaged) {
		t.Errorf("a field of another type was read: %v", err)
	}
}

func TestAnyDamageIsNoticed(t *testing.T) {
	whole := encode(t, filled(3))
	damaged := [][]byte{append(bytes.Clone(whole), 0)}
	for at := range whole {
		damaged = append(damaged, whole[:at])
		for bit := range 8 {
			flipped := bytes.Clone(whole)
			flipped[at] ^= 1 << bit
			damaged = append(damaged, flipped)
		}
	}
	for _, data := range damaged {
		_, read := decode[sample](data)
		_, skipped := decode[struct{}](data)
		if !errors.Is(read, ErrDamaged) || !errors.Is(skipped, ErrDamaged) {
			t.Fatalf("%q gave %v when read and %v when skipped", data, read, skipped)
		}
	}
	if _, err := Read[sample](bytes.NewReader(whole), int64(len(whole)), "another"); !errors.Is(err, ErrDamaged) {
		t.Errorf("another label gave %v", err)
	}
}

func TestWhatCannotBeStoredIsRefused(t *testing.T) {
	if err := Write(new(bytes.Buffer), "", &struct{ Table map[int]int }{map[int]int{}}); err == nil {
		t.Error("a map was written")
	}
}

func FuzzRead(f *testing.F) {
	f.Add(encode(f, filled(2)))
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := decode[sample](data); err != nil && !errors.Is(err, ErrDamaged) {
			t.Error(err)
		}
	})
}

func TestACompactRecordHalvesOnlyWhatItCanKeepExactly(t *testing.T) {
	type columns struct{ Counts, Thirds []float64 }
	value := columns{Counts: make([]float64, 1000), Thirds: make([]float64, 1000)}
	for i := range value.Counts {
		value.Counts[i], value.Thirds[i] = float64(i), float64(i)/3
	}
	var plain, compact bytes.Buffer
	if err := errors.Join(Write(&plain, "x", &value), WriteCompact(&compact, "x", &value)); err != nil {
		t.Fatal(err)
	}
	if saved := plain.Len() - compact.Len(); saved != 4000 {
		t.Errorf("it saves %d bytes", saved)
	}
	got, err := Read[columns](&compact, int64(compact.Len()), "x")
	if err != nil || !reflect.DeepEqual(*got, value) {
		t.Errorf("it is read back differently (%v)", err)
	}
}
