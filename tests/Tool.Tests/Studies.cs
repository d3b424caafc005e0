namespace Sweep.Tool.Tests;

/// <summary>Study files that several tests share.</summary>
public static class Studies
{
    /// <summary>About four core-seconds in some 70 batches: long enough to disturb in the middle.</summary>
    public const string Lengthy = """
        name = "lengthy"
        repeats = 5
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

    private static readonly Lazy<Task<string>> UndisturbedLengthy = new(async () =>
    {
        using var workspace = new Workspace();
        (await workspace.Sweep("run", workspace.Write("study.toml", Lengthy.Replace("repeats = 5", "")))).Succeeded();
        return workspace.Fingerprint("lengthy");
    });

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
        await Running.Until(() => workspace.Count("result") > 0, () => "the first results");
        Assert.True(workspace.Count("result") < LengthySolves);
    }

    public static string Small(string name, string sizes) =>
        $"name = \"{name}\"\n[[molecule]]\nbuiltin = \"B2\"\n[[method]]\nname = \"slpm\"\nsize = {sizes}\n";
}
