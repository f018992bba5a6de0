package value

import "math"

// Go's exponentials and logarithms can be wrong in their last bits, where C's
// are all but always correctly rounded. Programs notice: floor (log10 1000.0)
// must be 3 on every machine. So these work at twice the precision, and round once.

// wide is the exact sum of two floats, the second far smaller than the first.
type wide struct{ high, low float64 }

var (
	wideLn2    = wide{math.Ln2, 2.3190468138462996e-17}
	wideLog10E = wide{math.Log10E, 1.098319650216765e-17}
)

func (x wide) plus(y wide) wide {
	sum := x.high + y.high
	fromY := sum - x.high
	return renormalise(sum, (x.high-(sum-fromY))+(y.high-fromY)+x.low+y.low)
}

func (x wide) times(y wide) wide {
	product := float64(x.high * y.high) // the conversion forbids fusing
	return renormalise(product, math.FMA(x.high, y.high, -product)+x.high*y.low+x.low*y.high)
}

func renormalise(high, low float64) wide {
	sum := high + low
	return wide{sum, low - (sum - high)}
}

// wideExp gives e^x as (1 + excess) × 2^power.
func wideExp(x wide) (excess wide, power int) {
	const halvings = 8
	whole := math.Round(x.high * math.Log2E)
	r := x.plus(wideLn2.times(wide{high: -whole})).times(wide{high: 1.0 / (1 << halvings)})
	// Taylor's series. Past the square, its terms are too small to need the precision.
	h := r.high
	tail := h * h * h * (1.0/6 + h*(1.0/24+h*(1.0/120+h*(1.0/720+h/5040))))
	excess = r.plus(r.times(r).times(wide{high: 0.5})).plus(wide{high: tail})
	for range halvings {
		excess = excess.times(excess.plus(wide{high: 2}))
	}
	return excess, int(whole)
}

// wideLn corrects Go's logarithm of a positive, finite x by one step of Newton's method.
func wideLn(x float64) wide {
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = 2*fraction, exponent-1
	}
	guess := math.Log(fraction)
	excess, power := wideExp(wide{high: -guess})
	scaled := math.Ldexp(fraction, power)
	correction := excess.times(wide{high: scaled}).plus(wide{high: scaled - 1})
	return wideLn2.times(wide{high: float64(exponent)}).plus(wide{high: guess}).plus(correction)
}

// beyondExp is a magnitude past which e^x is 0 or infinite.
const beyondExp = 750

func roundedExp(x wide) float64 {
	excess, power := wideExp(x)
	return math.Ldexp(excess.plus(wide{high: 1}).high, power)
}

func hasLogarithm(x float64) bool { return x > 0 && x <= math.MaxFloat64 }

func exp(x float64) float64 {
	if math.Abs(x) < beyondExp {
		return roundedExp(wide{high: x})
	}
	return math.Exp(x)
}

func ln(x float64) float64 {
	if hasLogarithm(x) {
		return wideLn(x).high
	}
	return math.Log(x)
}

func log10(x float64) float64 {
	if hasLogarithm(x) {
		return wideLn(x).times(wideLog10E).high
	}
	return math.Log10(x)
}

func pow(x, y float64) float64 {
	if y == 2 {
		return x * x
	}
	if math.Abs(x) == 1 && math.IsInf(y, 0) {
		return math.NaN() // as the Basis has it; Go and C give 1
	}
	rough := math.Pow(x, y) // right in its sign, and in every special case
	if math.IsNaN(rough) || !hasLogarithm(math.Abs(x)) || math.Abs(x) == 1 {
		return rough
	}
	power := wideLn(math.Abs(x)).times(wide{high: y})
	if math.IsNaN(power.high) || math.Abs(power.high) >= beyondExp {
		return rough
	}
	return math.Copysign(roundedExp(power), rough)
}

// Go's hyperbolic functions halve e^x, which overflows before they should.
// So far from zero, e^-x adds nothing.
const nearOverflow = 700

func cosh(x float64) float64 {
	if size := math.Abs(x); size > nearOverflow && size < beyondExp {
		return roundedExp(wide{high: size}.plus(wideLn2.negated()))
	}
	return math.Cosh(x)
}

func sinh(x float64) float64 {
	if math.Abs(x) > nearOverflow {
		return math.Copysign(cosh(x), x)
	}
	return math.Sinh(x)
}
