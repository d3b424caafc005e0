using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Worker.Solving;

namespace Sweep.Tool.Tests;

/// <summary>Study files that several tests share.</summary>
public static class Studies
{
    /// <summary>The solves of <see cref="Lengthy"/>, each run once.</summary>
    public const string Brief = """
        name = "lengthy"
        [[molecule]]
        builtin = "F2"
        eta = { from = 1.2, to = 2.3, count = 20 }
        [[method]]
        name = "dvr"
        size = { from = 200, to = 400, step = 5 }
        """;

    public const int LengthySolves = 820;

    /// <summary>Every method and kind of potential, in a second or so.</summary>
    public const string Mixed = """
        name = "mixed"
        [[molecule]]
        builtin = "F2"
        potential = ["gmp", "morse"]
        [[molecule]]
        name = "table"
        atoms = ["H", "D"]
        potential = "table"
        r = [0.4, 0.55, 0.74, 1.0, 1.5, 2.1, 3.0, 4.0]
        energy = [42357, 8460, 0, 5841, 23256, 34445, 37884, 38162]
        j = [0, 3]
        [[method]]
        name = ["lpm", "slpm", "pem", "dvr"]
        size = { from = 20, to = 240, step = 20 }
        [[method]]
        name = ["auto", "analytic"]
        """;

    /// <summary>Every kind of result: sweeps that stop, a curve too long to stand in its row, and a list of over 8,192 lines.</summary>
    public static string WithAnalyses { get; } =
        $$"""
            name = "lists"
            quasibound = true
            properties = true
            [[molecule]]
            name = "hydride"
            atoms = ["H", "35Cl"]
            potential = "morse"
            de = [30000, 35000]
            re = 1.27
            alpha = 1.9
            j = [0, 30]
            dipole = [1.093, 0.947, 0.015]
            [[molecule]]
            name = "table"
            atoms = ["H", "D"]
            potential = "table"
            r = [{{string.Join(", ", Enumerable.Range(0, 50).Select(i => 0.3 * Math.Pow(1.06, i)))}}]
            energy = [{{string.Join(
                ", ",
                Enumerable.Range(0, 50).Select(i => 38000 * Math.Pow(1 - Math.Exp(-2 * (0.3 * Math.Pow(1.06, i) - 0.74)), 2))
            )}}]
            [[method]]
            name = "mapped-dvr"
            size = { from = 20, to = 300, step = 20, until = "converged" }
            [[lines]]
            """;

    /// <summary>A view's rows as text, in order, without what differs from run to run.</summary>
    public static string[] Rows(this Workspace site, string view, bool withTimings = false) =>
        site.Peek(session =>
            session
                .Each<dynamic>($"SELECT * FROM {view}")
                .Select(row =>
                    string.Join('|', ((IDictionary<string, object>)row).Where(cell => withTimings || cell.Key is not ("seconds" or "host")))
                )
                .Order(StringComparer.Ordinal)
                .ToArray()
        );

    private static readonly Lazy<Task<string>> UndisturbedLengthy = new(async () =>
    {
        using var workspace = new Workspace();
        (await workspace.Compute(workspace.Write("study.toml", Brief))).Succeeded();
        return workspace.Fingerprint("lengthy");
    });

    /// <summary>Some three core-seconds on this processor, in dozens of batches: long enough to disturb in the middle.</summary>
    public static string Lengthy { get; } = Repeated(Brief, RepeatsFor(3.0 / LengthySolves, size: 300));

    /// <summary>One solve, repeated for about this long on this processor.</summary>
    public static string Lasting(double seconds) => Repeated(Dense("slow", "800"), RepeatsFor(seconds, size: 800));

    public static string Repeated(string study, int repeats) => $"repeats = {repeats}\n{study}";

    /// <summary>The lengthy study is stored exactly once, with the levels of an undisturbed embedded run.</summary>
    public static async Task AssertLengthyIsWhole(this Workspace workspace)
    {
        Assert.Equal(LengthySolves, workspace.Count("solves WHERE study = 'lengthy'"));
        Assert.Equal(await UndisturbedLengthy.Value, workspace.Fingerprint("lengthy"));
        var status = await workspace.Status("lengthy");
        Assert.Equal(("done", LengthySolves, 0), ((string)status["state"], (int)status["done"], (int)status["failed"]));
    }

    /// <summary>Returns once some of the lengthy study is stored, and fails if all of it is.</summary>
    public static async Task Midway(this Workspace workspace)
    {
        await Running.Until(() => workspace.StoredSolves() > 0, () => "the first results");
        Assert.True(workspace.StoredSolves() < LengthySolves);
    }

    public static string Small(string name, string sizes, string method = "slpm") =>
        $"name = \"{name}\"\n[[molecule]]\nbuiltin = \"B2\"\n[[method]]\nname = \"{method}\"\nsize = {sizes}\n";

    /// <summary>A DVR that takes the time and memory of its whole matrix.</summary>
    public static string Dense(string name, string sizes) => Small(name, sizes, "dvr") + "solver = \"dense\"\n";

    private static int RepeatsFor(double seconds, int size) =>
        (int)
            Math.Clamp(
                Math.Round(seconds / SolveTimer.Run(new Dvr(size).WithDenseSolver(), Molecule.BuiltIn("F2"), repeats: 10).Seconds),
                1,
                1000
            );
}
