package contract

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"strings"
	"testing"
)

var publicPackages = []string{"piham/model", "piham/inference", "piham/loaders", "piham/ui", "piham/sample_data"}

// exportedNames returns a line for all that a program can use of the public packages.
func exportedNames(t *testing.T) (lines []string) {
	compiled := map[string]string{}
	args := append([]string{"-export", "-deps", "-f", "{{.ImportPath}}\t{{.Export}}"}, publicPackages...)
	for _, words := range goList(t, args...) {
		compiled[words[0]] = words[len(words)-1]
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) }
	packages := importer.ForCompiler(token.NewFileSet(), "gc", open)
	for _, path := range publicPackages {
		public, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range public.Scope().Names() {
			if token.IsExported(name) {
				lines = append(lines, describe(public.Scope().Lookup(name))...)
			}
		}
	}
	return lines
}

func describe(object types.Object) []string {
	name := object.Pkg().Name() + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, spell(object.Type()), object.Val())}
	case *types.TypeName:
		return describeType(name, object.Type())
	default:
		return []string{name + " " + spell(object.Type())}
	}
}

// describeType gives each field and method a line of its own, so that to add one changes no other line.
func describeType(name string, t types.Type) []string {
	var lines []string
	if fields, isStruct := t.Underlying().(*types.Struct); isStruct {
		lines = append(lines, name+" type struct")
		if types.Comparable(t) {
			lines = append(lines, name+" is comparable")
		}
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("%s.%s field %s", name, field.Name(), spell(field.Type())))
			}
		}
	} else {
		lines = append(lines, name+" type "+spell(t.Underlying()))
	}
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, fmt.Sprintf("%s.%s %s", name, method.Obj().Name(), spell(method.Type())))
		}
	}
	return lines
}

// spell leaves out the names of parameters, which no caller depends on.
func spell(t types.Type) string {
	signature, isFunc := t.(*types.Signature)
	if !isFunc {
		return types.TypeString(t, (*types.Package).Name)
	}
	list := func(tuple *types.Tuple) string {
		var spelled []string
		for variable := range tuple.Variables() {
			spelled = append(spelled, spell(variable.Type()))
		}
		return strings.Join(spelled, ", ")
	}
	params := list(signature.Params())
	if signature.Variadic() {
		params += "..."
	}
	return strings.TrimSpace(fmt.Sprintf("func(%s) %s", params, list(signature.Results())))
}
