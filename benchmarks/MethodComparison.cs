using Sweep.Engine.Catalogues;
using Sweep.Engine.Methods;
using Sweep.Engine.Methods.Ranges;
using Sweep.Engine.Quantities;
using Sweep.Infrastructure;
using Sweep.Reporting.Text;
using Sweep.Worker.Solving;

namespace Sweep.Benchmarks;

/// <summary>The paper's methods against numerov and mapped-dvr, each at the least size that meets one goal, for docs/paper.md.</summary>
internal static class MethodComparison
{
    /// <summary>Each size is this many times the last.</summary>
    private const double SizeStep = 1.02;

    private const int Rounds = 10;

    private static readonly Molecule[] Molecules = Array.ConvertAll(["B2", "O2", "F2", "model"], name => Molecule.BuiltIn(name));

    private static readonly (string Title, AccuracyGoal Goal)[] Goals =
    [
        ("All but the last two levels, to 0.01 cm⁻¹", new(0.01, ExceptLast: 2)),
        ("All levels, to 0.01 cm⁻¹", new(0.01)),
        ("All levels, to 1e-6 cm⁻¹", new(1e-6)),
    ];

    /// <summary>The first is the unit of time.</summary>
    private static readonly (string Name, string? Automatic, int Largest)[] Variants =
    [
        ("mapped-dvr", null, 500),
        ("numerov", null, 1_000_000),
        ("lpm", null, 500),
        ("slpm", null, 500),
        ("slpm", "beta", 500),
        ("pem", null, 500),
        ("pem", "z0", 500),
        ("dvr", null, 500),
        ("dvr", "range", 1500),
    ];

    public static void Print()
    {
        Console.WriteLine(Machine.Cpu);
        foreach (var (title, goal) in Goals)
            Print(title, goal);
    }

    private static void Print(string title, AccuracyGoal goal)
    {
        Method?[][] methods =
        [
            .. Variants.Select(variant => Array.ConvertAll(Molecules, molecule => Smallest(variant, goal, molecule))),
            Array.ConvertAll(Molecules, _ => new Auto(goal.Tolerance)),
        ];
        double[][] seconds = Time(methods);
        Markdown.Head(title, "B2", "O2", "F2", "`model`", "Time over `mapped-dvr`'s");
        foreach (var (row, found) in methods.Index())
        {
            string label = row == Variants.Length ? "`auto`" : Label(Variants[row].Name, Variants[row].Automatic);
            IEnumerable<string> sizes = found.Select((method, i) => method is null ? "none" : $"{method.SizeFor(Molecules[i]):#,#}");
            Markdown.Row([label, .. sizes, Span(seconds[row].Zip(seconds[0], (own, unit) => own / unit))]);
        }

        double[] choosing = Array.ConvertAll(Molecules, molecule => Turns.Least(0.05, () => WellProfile.Of(molecule, goal))[0]);
        Console.WriteLine($"\nmapped-dvr takes {string.Join(", ", seconds[0].Select(time => Words.Duration(time)))}.");
        foreach (int row in (int[])[0, 1, Variants.Length - 1])
            Console.WriteLine($"Choosing is {Span(choosing.Zip(seconds[row], (part, whole) => part / whole))} of {Variants[row].Name}.");
    }

    private static string Label(string name, string? automatic) => automatic is null ? $"`{name}`" : $"`{name}`, `{automatic} = \"auto\"`";

    private static string Span(IEnumerable<double> ratios) =>
        ratios.Where(double.IsFinite).Order().Select(ratio => Digits.To(ratio, ratio)).Distinct().ToArray() switch
        {
            [] => "",
            [var only] => only,
            [var least, .., var most] => $"{least} to {most}",
        };

    /// <summary>The first of three sizes in a row that meet the goal, as in a study; null if there is none.</summary>
    public static Method? Smallest((string Name, string? Automatic, int Largest) variant, AccuracyGoal goal, Molecule molecule)
    {
        MethodForm form = Catalogue.Method(variant.Name);
        ParameterSet options = form.Complete(variant.Automatic is { } key ? ParameterSet.Of((key, "auto")) : ParameterSet.Empty, goal);
        Spectrum reference = Auto.Finest(molecule).Solve(molecule);
        int wanted = reference.ExpectedCount - goal.ExceptLast;
        List<Method> run = [];
        for (int size = wanted; size <= variant.Largest && run.Count < 3; size = Math.Max(size + 1, (int)(SizeStep * size)))
        {
            run.Add(form.Create(size, options));
            double[] errors = run[^1].SolveUnchecked(molecule).MeasuredAgainst(reference).Errors!;
            if (errors.Length < wanted || errors.Take(wanted).Max(Math.Abs) > goal.Tolerance)
                run.Clear();
        }

        return run.FirstOrDefault();
    }

    /// <summary>The least of the thread's own times, as a worker takes them. The methods take turns, to share any disturbance.</summary>
    private static double[][] Time(Method?[][] methods)
    {
        double[][] least = Array.ConvertAll(methods, row => Array.ConvertAll(row, _ => double.PositiveInfinity));
        for (int round = 0; round < Rounds; round++)
        {
            foreach (var (row, i) in methods.Index().SelectMany(pair => pair.Item.Select((_, i) => (pair.Index, i))))
            {
                if (methods[row][i] is { } method)
                    least[row][i] = Math.Min(least[row][i], SolveTimer.Run(method, Molecules[i], repeats: 3).Seconds);
            }
        }

        return least;
    }
}
