using BenchmarkDotNet.Attributes;
using Sweep.Engine;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Eigensolvers;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Engine.Vectors;

namespace Sweep.Benchmarks;

/// <summary>The work that is timed: "symmetric N", or "METHOD MOLECULE SIZE", as baseline.py names it too.</summary>
public unsafe class KernelBenchmarks
{
    private Func<double[]> work = null!;

    /// <summary>Each piece of work and its target, as times faster than the baseline.</summary>
    public static IReadOnlyList<(string Work, double? Target)> Cases { get; } =
    [
        ("symmetric 47", 3),
        ("symmetric 88", 3),
        ("symmetric 150", 3),
        ("symmetric 250", 2),
        ("symmetric 500", 2),
        ("symmetric 1000", 1.2),
        ("symmetric 2000", 1.2),
        ("slpm O2 88", 5),
        ("lpm O2 88", 2),
        ("pem O2 250", 2),
        ("dvr O2 500", null),
        ("auto B2", 15),
        ("auto O2", 15),
        ("auto F2", 15),
    ];

    public static IEnumerable<string> Names => Cases.Select(item => item.Work);

    [ParamsSource(nameof(Names))]
    public string Work { get; set; } = "";

    /// <summary>Gives eigenvalues or levels relative to the limit.</summary>
    public static Func<double[]> Prepare(string name)
    {
        string[] words = name.Split(' ');
        if (words[0] == "symmetric")
            return Lowest48(int.Parse(words[1]));

        MethodForm form = Catalogue.Method(words[0]);
        Method method = form.Create(words.Length > 2 ? int.Parse(words[2]) : null, form.Complete(ParameterSet.Empty));
        Molecule molecule = Molecule.BuiltIn(words[1]);
        return () => method.ComputeOrExplain(molecule).FromLimit;
    }

    [GlobalSetup]
    public void Setup() => work = Prepare(Work);

    [Benchmark]
    public double[] Run() => work();

    /// <summary>The lowest 48 eigenvalues of O2's DVR matrix. Like the baseline's, the time includes copying the matrix.</summary>
    private static Func<double[]> Lowest48(int n)
    {
        Molecule o2 = Molecule.BuiltIn("O2");
        double step = 4.5 * o2.Potential.Re / (n - 1),
            kinetic = o2.KineticScale / (step * step);
        double[][] rows =
        [
            .. Enumerable
                .Range(0, n)
                .Select(i =>
                    Enumerable
                        .Range(0, i + 1)
                        .Select(j =>
                            i == j
                                ? kinetic * Math.PI * Math.PI / 3 + o2.Effective(0.5 * o2.Potential.Re + i * step)
                                : 2 * kinetic * Math.Pow(-1, i - j) / ((i - j) * (i - j))
                        )
                        .ToArray()
                ),
        ];
        return [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization)]
        () =>
        {
            using var scratch = Scratch.Open();
            Matrix a = scratch.Matrix(n);
            for (int i = 0; i < n; i++)
                rows[i].CopyTo(new Span<double>(a[i], n));
            return Kernels.Best.Symmetric(a, Window.Lowest(48)).Real;
        };
    }
}
