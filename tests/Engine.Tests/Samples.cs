using Sweep.Engine.Fitting;

namespace Sweep.Engine.Tests;

/// <summary>The starter studies' points, in cm-1 and angstrom.</summary>
internal static class Samples
{
    public static CurvePoint[] Hydrogen => Read("H2-fci", 219474.6313632);

    public static CurvePoint[] Oxygen => Read("O2-etgp-samples", 219.4746313632);

    private static CurvePoint[] Read(string name, double unit) =>
        [
            .. Repository
                .Csv($"studies/data/{name}.csv")
                .Select(row => new CurvePoint(double.Parse(row.Values.First()), unit * double.Parse(row.Values.Last()))),
        ];
}
