namespace Reliability.Formulas;

/// <summary>Helpers that exported scripts define. No symbol of a formula has a name of more than one letter before its subscript.</summary>
internal static class Preludes
{
    /// <summary>Picks by index. Multiplying by 0 would let a division by zero in the other branch make the result NaN.</summary>
    public const string Choose = """
        overlay = @(at, a, b) subsasgn(b, at, subsref(a, at));
        pick = @(c, a, b, z) overlay(substruct('()', {c + z ~= 0}), a + z, b + z);
        choose = @(c, a, b) pick(c, a, b, zeros(size(c + a + b)));

        """;

    /// <summary>A function that stays a symbol until it is given a time and asked for digits. It has a derivative.</summary>
    public const string Chain = """"
        import functools
        import mpmath


        @functools.lru_cache(maxsize=64)
        def exponential(t, rates, bits):
            n = round(len(rates) ** 0.5)
            with mpmath.workprec(bits):
                numbers = [mpmath.mpf(sp.N(x, mpmath.mp.dps)) for x in (t, *rates)]
                rows = [numbers[1 + i * n : 1 + (i + 1) * n] for i in range(n)]
                return mpmath.expm(numbers[0] * mpmath.matrix(rows))


        class markov(sp.Function):
            """markov(t, i, j, *rates) is entry (i, j) of exp(t Q), where the rates are Q row by row."""

            is_real = True

            def _eval_evalf(self, prec):
                t, i, j, *rates = self.args
                if not t.is_number:
                    return None
                if t.is_zero:
                    return sp.Float(int(int(i) == int(j)), precision=prec)
                # The error is absolute, so a small entry needs more bits.
                for spare in (128, 512, 1280):
                    entry = exponential(t, tuple(rates), 128 * (prec // 128 + 1) + spare)[int(i), int(j)]
                    if entry > mpmath.ldexp(1, 64 - spare):
                        return sp.Float(entry, precision=prec)
                return sp.Float(0)

            def fdiff(self, argindex=1):
                t, i, j, *rates = self.args
                n = round(len(rates) ** 0.5)
                return sp.Add(*[markov(t, i, k, *rates) * rates[k * n + j] for k in range(n)])

            @staticmethod
            def _imp_(t, *rest):
                if getattr(t, "ndim", 0) > 0:
                    import numpy

                    return numpy.vectorize(lambda one: markov._imp_(one, *rest))(t)
                return float(markov(sp.Float(t), *rest).evalf())


        def chain(t, rows):
            rates = [rate for row in rows for rate in row]
            best = len(rows) - 1
            return {(best, j): markov(t, best, j, *rates) for j in range(len(rows))}

        """";
}
