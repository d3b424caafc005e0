using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>What is expected of some variables before any line is seen, as further equations of unit variance.</summary>
/// <param name="Columns">For each variable, its coefficient in each equation.</param>
/// <param name="Centres">The values that satisfy them all.</param>
internal sealed record Prior(double[][] Columns, double[] Centres)
{
    /// <summary>How fast the Chebyshev coefficients of a smooth exponent may fall off. Fitted curves fall faster.</summary>
    private const double Falloff = 0.65;

    /// <summary>The share of itself by which a guess of De may be wrong.</summary>
    private const double OfDepth = 0.3;

    /// <summary>Larger than the terms of real adiabatic corrections, in cm-1, and than those of centrifugal ones.</summary>
    private const double OfAdiabatic = 100;

    private const double OfCentrifugal = 3e-3;

    public int Count => Columns.Length;

    /// <summary>Small corrections and, if the exponent is given a scale, a smooth exponent and a depth near the start's.</summary>
    public static Prior Of(FitVariable[] variables, ParameterSet start, double? exponentScale)
    {
        double[][] columns = Array.ConvertAll(variables, _ => new double[variables.Length]);
        double[] centres = Array.ConvertAll(variables, variable => variable.Term < 0 ? variable.In(start) : 0),
            chebyshev = [1];
        for (int j = 0; j < variables.Length; j++)
        {
            FitVariable variable = variables[j];
            if (Correction.Named(variable.Key) is { } correction)
                columns[j][j] = 1 / (correction.IsAdiabatic ? OfAdiabatic : OfCentrifugal);
            else if (exponentScale is not null && variable.Key == Parameter.De.Name)
                columns[j][j] = 1 / (OfDepth * centres[j]);
            else if (exponentScale is { } scale && variable is { Key: FitVariable.Exponent, Term: > 0 })
            {
                chebyshev = TimesY(chebyshev);
                for (int k = 1; k <= variable.Term; k++)
                    columns[j][j - variable.Term + k] = chebyshev[k] / (scale * Math.Pow(Falloff, k));
            }
        }

        return new(columns, centres);
    }

    public void WriteResiduals(double[] values, Span<double> into)
    {
        for (int j = 0; j < values.Length; j++)
            Curves.RidgeQr.AddTo(into, values[j] - Centres[j], Columns[j]);
    }

    /// <summary>By y T_k = (T_k+1 + T_|k-1|) / 2.</summary>
    private static double[] TimesY(double[] chebyshev)
    {
        var product = new double[chebyshev.Length + 1];
        for (int k = 0; k < chebyshev.Length; k++)
        {
            product[k + 1] += 0.5 * chebyshev[k];
            product[Math.Abs(k - 1)] += 0.5 * chebyshev[k];
        }

        return product;
    }
}
