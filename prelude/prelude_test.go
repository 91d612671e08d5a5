package prelude_test

import (
	"slices"
	"strings"
	"testing"

	"falisp/lisp"
	"falisp/lisp/builtins"
	"falisp/prelude"
)

// A file is loaded only for a name that it defines, so it must do nothing but define
// names, where the index can see them, and no name may have two definitions.
func TestEachFormDefinesOneNewName(t *testing.T) {
	definers := []lisp.Symbol{"defun", "de", "defmacro", "define", "setq"}
	places := map[lisp.Value]lisp.Pos{}
	for _, file := range prelude.Files() {
		forms, err := lisp.ReadAll(&lisp.Source{Name: file.Name + ".lisp", Text: file.Text})
		if err != nil || file.Topic == "" {
			t.Fatalf("%s has the help topic %q, and the error %v", file.Name, file.Topic, err)
		}
		for _, form := range forms {
			items, _ := lisp.Items(form.Value)
			definer, _ := items[0].(lisp.Symbol)
			if !slices.Contains(definers, definer) || definer == "setq" && len(items) != 3 ||
				!strings.HasSuffix(form.Pos.String(), ":1") {
				t.Fatalf("%s: wanted one definition, in the first column", form.Pos)
			}
			name := items[1]
			if call, ok := name.(*lisp.Pair); ok {
				name = call.Car
			}
			if first, taken := places[name]; taken {
				t.Errorf("%s: %s is also defined at %s", form.Pos, name, first)
			}
			places[name] = form.Pos
			// Each name gets a new runtime, so that its file is the first to be loaded.
			rt := builtins.New(nil)
			var value lisp.Value
			_, err := rt.Run(t.Context(), func() lisp.Value {
				value, _ = rt.Lookup(name.(lisp.Symbol))
				return nil
			})
			if b, ok := value.(*lisp.Builtin); err != nil || ok && lisp.Symbol(b.Name) == name {
				t.Errorf("%s: %s is also a built-in, or fails to load: %v", form.Pos, name, err)
			}
		}
	}
}
