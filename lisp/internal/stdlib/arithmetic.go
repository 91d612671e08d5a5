package stdlib

import (
	"math"
	"math/big"

	"falisp/lisp"
)

// An operator has a way to work on each kind of number.
type operator struct {
	identity lisp.Int
	inverts  bool // with one argument, it works on the identity and that
	small    func(a, b lisp.Int) lisp.Int
	exact    func(c lisp.Call, a, b *big.Int) lisp.Value
	inexact  func(a, b float64) float64
}

var (
	addition = operator{0, false, func(a, b lisp.Int) lisp.Int { return a + b },
		func(_ lisp.Call, a, b *big.Int) lisp.Value { return lisp.Integer(new(big.Int).Add(a, b)) },
		func(a, b float64) float64 { return a + b }}
	subtraction = operator{0, true, func(a, b lisp.Int) lisp.Int { return a - b },
		func(_ lisp.Call, a, b *big.Int) lisp.Value { return lisp.Integer(new(big.Int).Sub(a, b)) },
		func(a, b float64) float64 { return a - b }}
	multiplication = operator{1, false, func(a, b lisp.Int) lisp.Int { return a * b },
		func(c lisp.Call, a, b *big.Int) lisp.Value {
			c.FitInteger(a.BitLen() + b.BitLen() - 1)
			return lisp.Integer(new(big.Int).Mul(a, b))
		},
		func(a, b float64) float64 { return a * b }}
	division = operator{1, true, nil, divideExactly, func(a, b float64) float64 { return a / b }}
)

func (op *operator) fold(c lisp.Call) lisp.Value {
	var result lisp.Value = op.identity
	for i := range c.Args {
		if next := number(c.Arg(i)); i == 0 && (len(c.Args) > 1 || !op.inverts) {
			result = next
		} else {
			result = op.apply(c, result, next)
		}
	}
	return result
}

func (op *operator) apply(c lisp.Call, a, b lisp.Value) lisp.Value {
	// No sum or product of two 32-bit numbers overflows.
	m, isSmall := fits32Bits(a)
	n, alsoSmall := fits32Bits(b)
	if isSmall && alsoSmall && op.small != nil {
		return op.small(m, n)
	}
	if x, y := exact(a), exact(b); x != nil && y != nil {
		c.FitInteger(max(x.BitLen(), y.BitLen()))
		return op.exact(c, x, y)
	}
	return finite(c, op.inexact(inexact(a), inexact(b)))
}

func fits32Bits(v lisp.Value) (lisp.Int, bool) {
	n, ok := v.(lisp.Int)
	return n, ok && math.MinInt32 <= n && n <= math.MaxInt32
}

func divideExactly(c lisp.Call, a, b *big.Int) lisp.Value {
	if b.Sign() == 0 {
		c.Fail("division by zero")
	}
	if quotient, rest := new(big.Int).QuoRem(a, b, new(big.Int)); rest.Sign() == 0 {
		return lisp.Integer(quotient)
	}
	widen := func(n *big.Int) *big.Float { return new(big.Float).SetPrec(128).SetInt(n) }
	f, _ := new(big.Float).Quo(widen(a), widen(b)).Float64()
	return finite(c, f)
}

func divisor(c lisp.Call) *big.Int {
	d := integer(c.Arg(1))
	if d.Sign() == 0 {
		c.Fail("division by zero")
	}
	return d
}

func modulo(c lisp.Call) lisp.Value {
	n, isSmall := c.Args[0].(lisp.Int)
	if d, ok := c.Args[1].(lisp.Int); ok && isSmall && n >= 0 && d > 0 {
		return n % d
	}
	dividend, d := integer(c.Arg(0)), divisor(c)
	rest := new(big.Int).Rem(dividend, d)
	if rest.Sign()*d.Sign() < 0 {
		rest.Add(rest, d)
	}
	return lisp.Integer(rest)
}

func power(c lisp.Call) lisp.Value {
	a, b := number(c.Arg(0)), number(c.Arg(1))
	base, exponent := exact(a), exact(b)
	if base == nil || exponent == nil || exponent.Sign() < 0 {
		return finite(c, math.Pow(inexact(a), inexact(b)))
	}
	if base.BitLen() > 1 {
		baseBits := min(math.Log2(math.Abs(inexact(a))), float64(base.BitLen()))
		c.FitInteger(int(min(inexact(b)*baseBits, math.MaxInt32)))
	}
	return lisp.Integer(new(big.Int).Exp(base, exponent, nil))
}
