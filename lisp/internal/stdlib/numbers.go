package stdlib

import (
	"cmp"
	"math"
	"math/big"

	"falisp/lisp"
)

// Numbers declares the functions on numbers.
func (l *Library) Numbers() []lisp.Builtin {
	return []lisp.Builtin{
		withOp(lisp.OpAdd, Declare("+", "N...", "The sum.", "(+ 1 2 3)", addition.fold)),
		withOp(lisp.OpSubtract, Declare("-", "N MORE...", "N less the others, or the negative of N alone.",
			"(- 10 3)",
			subtraction.fold)),
		Declare("*", "N...", "The product.", "(* 6 7)", multiplication.fold),
		Declare("/", "N MORE...", "N divided by the others: an integer if that is exact, and otherwise a float.",
			"(list (/ 6 3) (/ 7 2))",
			division.fold),
		comparison("=", lisp.OpEqual, "Whether the numbers are equal."),
		comparison("<", lisp.OpLess, "Whether the numbers increase."),
		comparison(">", lisp.OpGreater, "Whether the numbers decrease."),
		comparison("<=", lisp.OpLess|lisp.OpEqual, "Whether the numbers never decrease."),
		comparison(">=", lisp.OpGreater|lisp.OpEqual, "Whether the numbers never increase."),
		Declare("quotient", "N D", "The integer N divided by D, rounded towards zero.",
			"(quotient 7 2)",
			func(c lisp.Call) lisp.Value {
				return lisp.Integer(new(big.Int).Quo(integer(c.Arg(0)), divisor(c)))
			}),
		Declare("remainder", "N D", "What quotient leaves over. It has the sign of N.",
			"(remainder -7 2)",
			func(c lisp.Call) lisp.Value {
				return lisp.Integer(new(big.Int).Rem(integer(c.Arg(0)), divisor(c)))
			}),
		Declare("mod", "N D", "The integer N modulo D. It has the sign of D.", "(mod -7 2)", modulo),
		Declare("expt", "BASE POWER", "BASE to a POWER, exactly if both are integers and POWER is not negative.",
			"(expt 2 100)",
			power),
		floatFunction("sqrt", "The square root.", math.Sqrt),
		floatFunction("log", "The natural logarithm.", math.Log),
		floatFunction("float", "N as a float.", func(x float64) float64 { return x }),
		rounding("floor", "The greatest integer that is not above N.", math.Floor),
		rounding("ceiling", "The least integer that is not below N.", math.Ceil),
		rounding("round", "The nearest integer; halves go to the even one.", math.RoundToEven),
		Declare("set-seed", "SEED",
			"Starts the series that random draws from. SEED is an integer or a text.\n"+
				"The same SEED always gives the same series.",
			`(set-seed "week 3") (random 1000)`,
			func(c lisp.Call) lisp.Value {
				l.random = Seeded(c, c.Arg(0))
				return lisp.Void
			}),
		Declare("random", "N", "An integer from 0 up to N-1. Every run draws the same series, until set-seed.",
			"(< (random 6) 6)",
			func(c lisp.Call) lisp.Value {
				if c.Arg(0).Count() == 0 {
					c.Arg(0).Reject("an integer from 1 up")
				}
				return lisp.Int(l.random.IntN(c.Arg(0).Count()))
			}),
	}
}

func withOp(op lisp.IntOp, b lisp.Builtin) lisp.Builtin {
	b.Op = op
	return b
}

func number(a lisp.Arg) lisp.Value {
	switch a.Value.(type) {
	case lisp.Int, lisp.Big, lisp.Float:
	default:
		a.Reject("a number")
	}
	return a.Value
}

func integer(a lisp.Arg) *big.Int {
	n := exact(a.Value)
	if n == nil {
		a.Reject("an integer")
	}
	return n
}

// exact returns v if it is an integer, and otherwise nil.
func exact(v lisp.Value) *big.Int {
	switch n := v.(type) {
	case lisp.Int:
		return big.NewInt(int64(n))
	case lisp.Big:
		return n.Int
	}
	return nil
}

func inexact(number lisp.Value) float64 {
	if f, ok := number.(lisp.Float); ok {
		return float64(f)
	}
	f, _ := exact(number).Float64()
	return f
}

func finite(c lisp.Call, f float64) lisp.Value {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		c.Fail("the result is not a number that a float can hold")
	}
	return lisp.Float(f)
}

func compareNumbers(a, b lisp.Value) int {
	m, isSmall := a.(lisp.Int)
	if n, ok := b.(lisp.Int); ok && isSmall {
		return cmp.Compare(m, n)
	}
	widen := func(v lisp.Value) *big.Float {
		if n := exact(v); n != nil {
			return new(big.Float).SetInt(n)
		}
		return big.NewFloat(inexact(v))
	}
	return widen(a).Cmp(widen(b))
}

func comparison(name string, op lisp.IntOp, help string) lisp.Builtin {
	return withOp(op, Declare(name, "N MORE...", help, "("+name+" 1 2)", func(c lisp.Call) lisp.Value {
		outcomes := [...]lisp.IntOp{lisp.OpLess, lisp.OpEqual, lisp.OpGreater}
		all, previous := true, number(c.Arg(0))
		for i := 1; i < len(c.Args); i++ {
			next := number(c.Arg(i))
			outcome := outcomes[compareNumbers(previous, next)+1]
			all = all && op&outcome != 0
			previous = next
		}
		return lisp.Bool(all)
	}))
}

func floatFunction(name, help string, f func(float64) float64) lisp.Builtin {
	return Declare(name, "N", help,
		"("+name+" 1)",
		func(c lisp.Call) lisp.Value { return finite(c, f(inexact(number(c.Arg(0))))) })
}

func rounding(name, help string, round func(float64) float64) lisp.Builtin {
	return Declare(name, "N", help, "("+name+" 2.5)", func(c lisp.Call) lisp.Value {
		f, ok := number(c.Arg(0)).(lisp.Float)
		if !ok {
			return c.Args[0]
		}
		n, _ := big.NewFloat(round(float64(f))).Int(nil)
		return lisp.Integer(n)
	})
}
